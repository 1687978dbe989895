import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export type Files = Record<string, string | Uint8Array>;

export function writeInto(folder: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** Runs each test of the enclosing suite in an empty working directory, outside the checkout. */
export function inTemporaryFolder(): void {
  let before: string;
  let folder: string;
  beforeEach(() => {
    before = process.cwd();
    folder = realpathSync(mkdtempSync(join(tmpdir(), 'easytag-')));
    process.chdir(folder);
  });
  afterEach(() => {
    process.chdir(before);
    rmSync(folder, { recursive: true });
  });
}

export function write(files: Files): void {
  writeInto('.', files);
}
