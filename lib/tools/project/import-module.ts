import { dirname } from 'node:path';
import { createJiti, type TransformOptions } from 'jiti';
import * as adapter from '../../adapter.js';
import * as component from '../../component/index.js';
import * as django from '../../django/index.js';
import * as engine from '../../engine/index.js';
import * as core from '../../index.js';
import * as node from '../../node/index.js';
import { dialectIn, transpile, type Dialect } from './transpile.js';

/** All that a file's code depends on, as JSON, with that code. */
export type Compiled = [input: string, code: string][];

const OPTIONS = { fsCache: false, tsconfigPaths: true };
const compiled = new Map<string, string>();
let inherited = new Map<string, string>();

/** Imports JavaScript or TypeScript, as an ES module or as CommonJS, with all that it imports. */
export function importModule(path: string): Promise<unknown> {
  const dialects = new Map<string, Dialect>();
  return createJiti(path, {
    ...OPTIONS,
    // The file may stand where no easytag is installed, as with npx.
    virtualModules: {
      easytag: core,
      'easytag/adapter': adapter,
      'easytag/component': component,
      'easytag/django': django,
      'easytag/engine': engine,
      'easytag/node': node,
    },
    transform(file) {
      const isPlain = !file.ts && !/^\s*(export\s+)?@/m.test(file.source);
      const folder = dirname(file.filename!);
      if (!isPlain && !dialects.has(folder)) dialects.set(folder, dialectIn(folder));
      const dialect = isPlain ? undefined : dialects.get(folder);
      const input = JSON.stringify({ file, dialect });
      const code = inherited.get(input) ?? compile({ file, dialect });
      compiled.set(input, code);
      return { code };
    },
  }).import(path);
}

/** A file with no `dialect` is plain JavaScript. */
function compile({ file, dialect }: { file: TransformOptions; dialect?: Dialect }): string {
  const source = dialect ? transpile(file.source, file.filename!, dialect) : file.source;
  return createJiti(import.meta.url, { fsCache: false }).transform({ ...file, source, ts: false });
}

export function compiledModules(): Compiled {
  return [...compiled];
}

/**
 * Takes over what an earlier process has compiled, so that only an edited file costs time.
 * `warmUps` of the files are compiled again, to load the compilers.
 */
export function inheritModules(earlier: Compiled, warmUps = 0): void {
  inherited = new Map(earlier);
  for (const [input] of earlier.slice(0, warmUps)) compile(JSON.parse(input));
}
