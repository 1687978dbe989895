import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { describeTag } from 'easytag';
import { build } from 'esbuild';
import { tags } from '../../demo/tags/index.js';

const root = resolve(import.meta.dirname, '../..');

describe("the demo's tags, with standard decorators and minified", () => {
  it('declare the same as with experimentalDecorators', async () => {
    mkdirSync(join(root, 'spec/tmp'), { recursive: true });
    const folder = mkdtempSync(join(root, 'spec/tmp/demo-'));
    // The extension lets the specs' loader resolve 'easytag'.
    const outfile = join(folder, 'tags.ts');
    try {
      await build({
        entryPoints: [join(root, 'demo/tags/index.ts')],
        outfile,
        bundle: true,
        minify: true,
        format: 'esm',
        target: 'es2022',
        external: ['easytag', 'easytag/*'],
        tsconfigRaw: { compilerOptions: { experimentalDecorators: false } },
      });
      const standard = (await import(pathToFileURL(outfile).href)).tags;
      // Only standard decorators leave a metadata object.
      expect(standard[0][Reflect.get(Symbol, 'metadata')]).to.be.an('object');
      expect(standard.map((tag) => describeTag(tag))).to.deep.equal(tags.map((tag) => describeTag(tag)));
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
