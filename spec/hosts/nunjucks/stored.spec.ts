// Never make these fixtures again: they stand for the templates that people have stored.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { EasyTag, html } from 'easytag';
import { install } from 'easytag/nunjucks';
import { environment, nunjucks, nunjucks4, onBothVersions, renderOn } from './engine.js';

class Quote extends EasyTag {
  static tagName = 'quote';
  static endTag = { dedent: true };
  quote(context, nodelist) {
    return html`${nodelist.source}=${nodelist.render(context)}`;
  }
}

const NESTED =
  '{% quote %}  a{% quote %}b{% code %}{{ c }}{% endcode %}{% endquote %}{% endquote %}{% quote %}d{% endquote %}';
const LONG = `${'{% pass %}'.repeat(10)}${'x'.repeat(12_000)}${'{% endpass %}'.repeat(10)}`;

function withStored(engine, file) {
  const stored = JSON.parse(readFileSync(new URL(file, import.meta.url), 'utf8'));
  const env = environment({ engine });
  env.loaders[0].getSource = (path) => ({
    src: { type: 'code', obj: new Function(stored[path].code)() },
    path,
  });
  return (name) => renderOn(env, `{% include "${name}" %}`, { v: '<', o: { a: 1 } });
}

describe('Nunjucks: templates that release 0.1 precompiled', () => {
  const page = '&lt; [1010][2020] <i>&lt;</i>:2:wide()1(3)=tab a=1;b=3; ({{ raw }}) <i>&lt;</i>';

  it('run on version 3', async () => {
    const render = withStored(nunjucks, 'stored-0.1.json');
    expect(await render('page')).to.equal(page);
    expect(await render('callbacks')).to.equal('12A');
  });

  it('run on version 4', async () => {
    expect(await withStored(nunjucks4, 'stored-0.1-v4.json')('page')).to.equal(page);
  });
});

describe('Nunjucks: templates that release 0.2 precompiled', () => {
  const page = '&lt; [1010][2020] <i>&lt;</i>:2:wide()1(3)=tab a=1;b=3; ({{ raw }}) <i>&lt;</i>';

  it('run on version 3', async () => {
    const render = withStored(nunjucks, 'stored-0.2.json');
    expect(await Promise.all(['page', 'callbacks', 'plain'].map(render))).to.deep.equal([
      page,
      '12A',
      '&lt;',
    ]);
  });

  it('run on version 4', async () => {
    const render = withStored(nunjucks4, 'stored-0.2-v4.json');
    expect(await Promise.all(['page', 'plain'].map(render))).to.deep.equal([page, '&lt;']);
  });
});

onBothVersions('precompiling', (engine) => {
  const env = environment({ engine });
  install(env, [Quote]);
  const precompile = (source) =>
    engine.precompileString(source, { env, name: 'page', wrapper: ([one]) => one.template });

  it("stores a body's source once, however many tags are around it", () => {
    expect(precompile(LONG).length).to.be.below(2 * 12_000 + 10_000);
  });

  it('keeps the source of nested, raw and dedented bodies', async () => {
    const page = new engine.Template({ type: 'code', obj: new Function(precompile(NESTED))() }, env);
    const output = await renderOn(env, '{% include page %}', { page });
    expect(output)
      .to.equal(await renderOn(env, NESTED))
      .and.include('b{% code %}{{ c }}{% endcode %}=b({{ c }})d=d');
  });
});
