// Bundles a site that has a folder of components, and runs it where there is neither that folder nor Node.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { build } from 'esbuild';
import { bareProject, prepared } from './consumer.js';

const SITE = {
  'bundled/ui/menu/menu.html':
    '{% args items: string[] %}\r\n<ul>{% for item in items %}{% include "./_item.html" %}{% endfor %}</ul>\r\n',
  'bundled/ui/menu/_item.html': '<li>{% badge item %}',
  'bundled/ui/menu/menu.css': 'ul { margin: 0 }',
  'bundled/ui/menu/menu.examples.html': '{% example "Left out" %}{% endexample %}',
  'bundled/ui/badge.html': '{% args text: string %}<b>{{ text }}</b>',
  'bundled/main.js': `import { Engine } from 'easytag/engine';
    import ui from './ui.js';
    report(new Engine({ builtins: [ui] }).renderString('{% menu ["Tea", drink] %}', { drink: 'G&T' }));`,
};

describe('a folder of components in a bundle', () => {
  const project = prepared(bareProject);

  it('has no import from Node, and renders with the folder deleted', async () => {
    project()
      .write(SITE)
      .run('npx', '--no', '--', 'easytag', 'build', 'bundled/ui', '--out', 'bundled/ui.js');
    const folder = join(project().path, 'bundled');
    const outfile = join(folder, 'out.js');
    // An import from Node would stay in the bundle, where the test can see it.
    await build({ entryPoints: [join(folder, 'main.js')], outfile, bundle: true, external: ['node:*'] });
    const bundle = readFileSync(outfile, 'utf8');
    rmSync(folder, { recursive: true });

    expect(bundle)
      .not.to.match(/["']node:/)
      .and.not.include('Left out');
    const pages: string[] = [];
    runInNewContext(bundle, { report: (page: string) => pages.push(page) });
    expect(pages).to.deep.equal(['<style>ul { margin: 0 }</style><ul><li><b>Tea</b><li><b>G&amp;T</b></ul>']);
  });
});
