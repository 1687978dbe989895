import {
  chmodSync,
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { attempt, UsageError } from '../../tools/project/usage-error.js';

/** Writing over one of the `inputs` is a slip, which would destroy a source. */
function checkNoneIsInput(paths: readonly string[], inputs: readonly string[]): void {
  const realPath = (path: string) => existsSync(path) && realpathSync(path);
  const sources = new Set(inputs.map(realPath).filter(Boolean));
  const input = paths.find((path) => sources.has(realPath(path)));
  if (input) throw new UsageError(`--out would overwrite ${input}, which is an input.`);
}

/** Writes each text beside its file first, and replaces no file until all are written whole. */
export function writeFiles(files: ReadonlyMap<string, string | Uint8Array>, inputs: readonly string[]): void {
  checkNoneIsInput([...files.keys()], inputs);
  const drafts = new Map<string, string>();
  try {
    for (const [path, text] of files) {
      attempt(`write ${path}`, () => {
        const earlier = statSync(path, { throwIfNoEntry: false });
        // A device or a pipe can't be replaced, and a folder refuses.
        if (earlier && !earlier.isFile()) return writeFileSync(path, text);
        const target = earlier ? realpathSync(path) : path;
        const draft = join(dirname(target), `.easytag-${process.pid}-${drafts.size}.tmp`);
        mkdirSync(dirname(target), { recursive: true });
        drafts.set(draft, target);
        writeFileSync(draft, text);
        if (earlier) chmodSync(draft, earlier.mode);
      });
    }
    for (const [draft, target] of drafts) attempt(`write ${target}`, () => renameSync(draft, target));
  } finally {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
  }
}
