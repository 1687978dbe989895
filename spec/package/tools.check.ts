// Runs the README's class under each tool and setting of the table in docs/tags.md.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { checkout, once, prepared, projectWith, tarball } from './consumer.js';

const [readme, manual] = ['README.md', 'docs/tags.md'].map((page) =>
  readFileSync(join(checkout, page), 'utf8'),
);

function blockOf(page: string, info: string): string {
  const blocks = [...page.matchAll(/^```(.*)\n([^]*?)^```$/gm)];
  return blocks.find((block) => block[1] === info)![2]!;
}

const TEMPLATE = '{% card "Tea" %}Hot{% into "footer" %}Us{% endinto %}{% endcard %}';
const PAGE = '<h2>Tea</h2>Hot<footer>Us</footer>';
const FILES = {
  'tags.ts': `${blockOf(readme!, 'ts file=card.ts')}
    export { Card };
    console.log(new Engine({ builtins: [Card] }).renderString('${TEMPLATE}'));`,
  'tags.test.js': `import { test } from 'vitest';
    test('loads', () => import('./tags.ts').catch((error) => console.log(String(error))));`,
  'eleventy.config.js': blockOf(manual!, 'js file=eleventy.config.js'),
  'index.liquid': `Built: ${TEMPLATE}`,
};

const SETTINGS = [{}, { target: 'es2022' }, JSON.parse(`{ ${blockOf(manual!, 'json')} }`)];

/** The commands of each row. The last one prints the page, or the error. */
const COMMANDS: Record<string, string[]> = {
  '`tsc`': ['tsc', 'node out/tags.js'],
  '`tsx`': ['tsx tags.ts'],
  '`esbuild`': ['esbuild tags.ts --outdir=out', 'node out/tags.js'],
  '`esbuild --target=es2022 --minify`': [
    'esbuild tags.ts --outdir=out --target=es2022 --minify',
    'node out/tags.js',
  ],
  'Vite 8.4.6': ['vite build --ssr tags.ts --outDir out', 'node out/tags.js'],
  'vitest 5, with that Vite': ['vitest --clearCache', 'vitest run'],
  "Node's type stripping": ['node tags.ts'],
  'Eleventy with `tsx`': ['eleventy --input=index.liquid --to=json'],
};

const rows = [...manual!.matchAll(/^\| (.*?) +\| (yes|no) +\| (yes|no) +\| (yes|no) +\|$/gm)];

describe("the manual's table of tools and settings", () => {
  const project = prepared(
    once(() => {
      const folder = projectWith('tools', tarball(), 'vite@8.4.6', 'vitest@5', 'tsx@4', '@11ty/eleventy@3');
      folder.run(join(folder.path, 'node_modules/.bin/tsc'), '--init');
      return folder.write({
        ...FILES,
        'init.json': readFileSync(join(folder.path, 'tsconfig.json'), 'utf8'),
      });
    }),
  );

  function outcome(commands: string[], settings: object): string {
    const compilerOptions = { outDir: 'out', ...settings };
    project().write({
      'tsconfig.json': JSON.stringify({ extends: './init.json', compilerOptions, files: ['tags.ts'] }),
    });
    let printed = '';
    for (const command of commands) {
      const [name, ...args] = command.split(' ');
      const program = name === 'node' ? name : join(project().path, 'node_modules/.bin', name!);
      const { status, stdout, stderr } = project().spawn(program, args);
      printed = stdout + stderr;
      if (printed.includes('SyntaxError: Invalid or unexpected token')) return 'no';
      if (status !== 0) return printed;
    }
    return printed.includes(commands[0]!.startsWith('eleventy') ? `Built: ${PAGE}` : PAGE) ? 'yes' : printed;
  }

  it('has a row for each tool', () => {
    expect(rows.map(([, tool]) => tool)).to.deep.equal(Object.keys(COMMANDS));
  });

  for (const [, tool, ...cells] of rows) {
    it(`is right about ${tool}`, function () {
      if (tool!.includes('type stripping') && !Reflect.get(process.features, 'typescript')) this.skip();
      expect(SETTINGS.map((settings) => outcome(COMMANDS[tool!]!, settings))).to.deep.equal(cells);
    });
  }
});
