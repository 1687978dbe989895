import { resolve } from 'node:path';
import { expect } from 'chai';
import { importModule } from '../../lib/tools/project/import-module.js';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';

describe("an import of './a.js' in a project's TypeScript", () => {
  inTemporaryFolder();

  for (const [beside, expected] of [
    ['b.ts', 'a.ts'],
    ['a.js', 'a.js'],
    ['a.mjs', 'a.ts'],
    ['a/index.ts', 'a.ts'],
  ]) {
    it(`means ${expected}, where a.ts stands beside ${beside}`, async () => {
      write(Object.fromEntries(['a.ts', beside].map((name) => [name, `export const name = '${name}';`])));
      write({
        'main.ts': `import { name } from './a.js'; import { Gone } from './types.js';
          export * from './a.js'; export const imported: Gone = name;`,
      });
      const { name, imported } = await importModule(resolve('main.ts'));
      expect([name, imported]).to.deep.equal([expected, expected]);
    });
  }
});
