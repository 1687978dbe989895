// Publishes the pack of docs/packs.md as a tarball, and uses it in another project.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { checkout, Folder, once, prepared, projectWith, tarball } from './consumer.js';

const manual = readFileSync(join(checkout, 'docs/packs.md'), 'utf8');
const files = [...manual.matchAll(/^```\w+ file=(?:pack\/)?(\S+)\n([^]*?)^```$/gm)];

const TEMPLATE = '{% offer "Tea" 2 %}{% card "Jam" id="jam" %}{% price "3" %}{% endcard %}';
const PAGE =
  '<style>.card { padding: 1em }</style>' +
  '<article class="card"><h2>Tea</h2><b>2.00</b></article>' +
  '<article class="card" id="jam"><h2>Jam</h2><b>3.00</b></article>';

describe('a pack of components, installed from a tarball', () => {
  const project = prepared(
    once(() => {
      const pack = new Folder('pack').write({
        ...Object.fromEntries(files.map(([, name, text]) => [name, text])),
        'components/offer.html': '{% args name amount %}{% card name %}{% price amount %}{% endcard %}',
      });
      const packed = join(pack.path, pack.run('npm', 'pack', '--silent'));
      const user = projectWith('pack-user', tarball());
      user.run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', packed);
      return user.borrow('nunjucks', 'liquidjs');
    }),
  );
  const run = (file: string, source: string) =>
    project()
      .write({ [file]: source })
      .run('node', file);

  it('renders on Nunjucks', () => {
    const source = `import ui from 'tea-ui'; import nunjucks from 'nunjucks'; import { install } from 'easytag/nunjucks';
      const environment = new nunjucks.Environment();
      install(environment, [ui]);
      console.log(environment.renderString('${TEMPLATE}', {}));`;
    expect(run('nunjucks.js', source)).to.equal(PAGE);
  });

  it('renders on Liquid, under a prefix', () => {
    const source = `import ui from 'tea-ui'; import { Liquid } from 'liquidjs'; import { install } from 'easytag/liquid';
      const liquid = new Liquid();
      install(liquid, [ui.prefixed('tea_')]);
      console.log(await liquid.parseAndRender('${TEMPLATE.replace(/\{% (end)?/g, '$&tea_')}'));`;
    expect(run('liquid.js', source)).to.equal(PAGE);
  });

  it("shows a user's replacement inside its other components, and keeps the original for itself", () => {
    project().write({
      'ours/card.html':
        '{% args title %}<section>{% card title level=3 wide %}{{ body }}{% endcard %}</section>',
    });
    const source = `import ui from 'tea-ui'; import nunjucks from 'nunjucks'; import { install } from 'easytag/nunjucks';
      import { loadComponents } from 'easytag/node';
      for (const library of [ui.with([loadComponents('ours')]), ui]) {
        const environment = new nunjucks.Environment();
        install(environment, [library]);
        console.log(environment.renderString('{% offer "Tea" 2 %}', {}));
      }`;
    expect(run('replaced.js', source).split('\n')).to.deep.equal([
      '<style>.card { padding: 1em }</style><section><article class="card wide"><h3>Tea</h3><b>2.00</b></article></section>',
      '<style>.card { padding: 1em }</style><article class="card"><h2>Tea</h2><b>2.00</b></article>',
    ]);
  });

  it("is found by the command under the package's name", () => {
    const command = ['--no', '--', 'easytag', 'render', 'page.html', '--tags', 'tea-ui'];
    expect(
      project()
        .write({ 'page.html': TEMPLATE })
        .run('npx', ...command),
    ).to.equal(PAGE);
  });
});
