import { join } from 'node:path';
import { transformSync } from '@swc/core';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { bareProject, prepared } from './consumer.js';
import { decoratedTag, PAGE, PRINT_PAGE } from './samples.js';

const DIALECTS = [
  { name: 'standard decorators on a component', legacy: false, place: 'component' },
  { name: 'experimentalDecorators on a component', legacy: true, place: 'component' },
  { name: 'standard decorators on fields', legacy: false, place: 'fields' },
  { name: 'experimentalDecorators on fields', legacy: true, place: 'fields' },
  { name: 'standard decorators', legacy: false, place: 'stacked' },
  { name: 'experimentalDecorators', legacy: true, place: 'stacked' },
  { name: 'experimentalDecorators on parameters', legacy: true, place: 'parameters' },
] as const;

for (const { name, legacy, place } of DIALECTS) {
  describe(`a tag with ${name}`, () => {
    const project = prepared(bareProject);
    const source = `import { Engine } from 'easytag/engine';${decoratedTag(place)}\n${PRINT_PAGE}`;
    const run = (file: string, code: string) =>
      project()
        .write({ [file]: code })
        .run('node', file);

    it('compiles under tsc, as an ES module and as CommonJS', () => {
      const compilerOptions = {
        strict: true,
        target: 'es2022',
        module: 'node16',
        types: [],
        skipLibCheck: true,
        experimentalDecorators: legacy,
        emitDecoratorMetadata: legacy,
      };
      const config = JSON.stringify({ compilerOptions, files: ['main.mts', 'main.cts'] });
      project().write({ 'tsc/tsconfig.json': config, 'tsc/main.mts': source, 'tsc/main.cts': source });
      project().tool('tsc', '-p', 'tsc');
      expect(['tsc/main.mjs', 'tsc/main.cjs'].map((file) => project().run('node', file))).to.deep.equal([
        PAGE,
        PAGE,
      ]);
    });

    for (const minify of [false, true]) {
      it(`works when esbuild ${minify ? 'bundles and minifies' : 'bundles'} it for a browser`, () => {
        project().write({ 'esbuild/main.ts': source });
        const { outputFiles } = buildSync({
          entryPoints: [join(project().path, 'esbuild/main.ts')],
          tsconfigRaw: { compilerOptions: { experimentalDecorators: legacy } },
          target: 'es2022',
          bundle: true,
          minify,
          write: false,
        });
        expect(/terms\d*\.reduce\(\(sum/.test(outputFiles[0]!.text)).to.equal(!minify);
        expect(run('esbuild/main.cjs', outputFiles[0]!.text)).to.equal(PAGE);
      });

      it(`works when swc ${minify ? 'minifies' : 'compiles'} it`, () => {
        const { code } = transformSync(source, {
          swcrc: false,
          minify,
          jsc: {
            target: 'es2022',
            parser: { syntax: 'typescript', decorators: true },
            transform: legacy
              ? { legacyDecorator: true, decoratorMetadata: true }
              : { decoratorVersion: '2022-03' },
            minify: minify ? { compress: true, mangle: true } : undefined,
          },
        });
        expect(/terms\d*\.reduce\(\(sum/.test(code)).to.equal(!minify);
        expect(run('swc/main.mjs', code)).to.equal(PAGE);
      });
    }
  });
}
