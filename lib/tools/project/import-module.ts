import { createJiti } from 'jiti';
import * as adapter from '../../adapter.js';
import * as component from '../../component/index.js';
import * as django from '../../django/index.js';
import * as engine from '../../engine/index.js';
import * as core from '../../index.js';
import * as node from '../../node/index.js';
import { transpile } from './transpile.js';

/** Imports JavaScript or TypeScript, as an ES module or as CommonJS, with all that it imports. */
export function importModule(path: string): Promise<unknown> {
  const options = { fsCache: false, tsconfigPaths: true };
  const plain = createJiti(path, options);
  return createJiti(path, {
    ...options,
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
      const source = isPlain ? file.source : transpile(file.source, file.filename!);
      return { code: plain.transform({ ...file, source, ts: false }) };
    },
  }).import(path);
}
