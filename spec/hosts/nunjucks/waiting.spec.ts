import { expect } from 'chai';
import { Library } from 'easytag';
import { install } from 'easytag/nunjucks';
import { failure } from '../../support/render.js';
import { TAGS } from '../tags.js';
import {
  environment,
  nunjucks,
  nunjucks4,
  onBothVersions,
  plainEnvironment,
  render,
  renderAsync,
  renderOn,
} from './engine.js';

const templates = { waits: '{% soon x %}', outer: '{% for x in [1, 2] %}{% include "waits" %}{% endfor %}' };
const range = (length) => Array.from({ length }, (_, i) => i);

onBothVersions('waiting', (engine) => {
  const setup = { engine, templates };

  it('waits in a template that a tag that is not async renders', async () => {
    for (const asyncLoader of [false, true]) {
      expect(await renderAsync('<{% embedded "outer" %}>', {}, { ...setup, asyncLoader })).to.equal('<12>');
    }
  });

  it('waits for async filters and macros in arguments', async () => {
    const template = '{% macro m() %}{% soon 2 %}{% endmacro %}{% show 1 | tardy m() %}';
    expect(await renderAsync(template, {}, setup)).to.equal('1/2');
  });

  it("waits for a library's async filter, in a macro and in an argument too", async () => {
    const template = '{% macro m(a) %}{{ a | boldly | trim }}{% endmacro %}{{ m(1) }}{% show 2 | boldly %}';
    expect(await renderAsync(template, {}, setup)).to.equal('<b>1</b><b>2</b>/-');
  });

  it('runs 100,000 tags in a loop, whether they wait or not', async () => {
    const template =
      '{% for x in xs %}{% soon 1 %}{% endfor %}{% asyncEach x in xs %}{% same 2 %}{% endeach %}';
    const output = await renderAsync(template, { xs: range(100_000) }, setup);
    expect(output === '1'.repeat(100_000) + '2'.repeat(100_000)).to.equal(true);
  });

  it('runs thousands of async tags and includes in a row', async () => {
    const output = await renderAsync('{% soon 1 %}{% include "waits" %}'.repeat(2000), { x: 2 }, setup);
    expect(output).to.equal('12'.repeat(2000));
  });

  it('keeps overlapping renders apart', async () => {
    const source =
      '{% macro m(k=0) %}{% after k % 3, k %}:{{ k }}:{% whose %}:{% tally %}{% endmacro %}' +
      '{% if n % 2 %}{% group "inside" %}{{ m(n) }}{% endgroup %}{% else %}{{ m(n) }}{% endif %}';
    const template = new engine.Template(source, environment(setup));
    const start = (n) =>
      new Promise((resolve) => template.render({ n }, (error, text) => resolve(error ?? text)));
    const expected = range(1000).map((n) => `${n}:${n}:${n % 2 ? 'inside' : 'nobody'}:1`);
    expect(await Promise.all(range(1000).map(start))).to.deep.equal(expected);
  });

  it('lets an async tag await a macro', async () => {
    const env = environment(setup);
    install(env, [
      new Library().simpleTag(async (macro: (a: number) => string) => await macro(1), { name: 'apply' }),
    ]);
    const template = '{% macro m(a) %}<{% soon a %}>{% endmacro %}{% apply m %}';
    expect(await renderOn(env, template)).to.equal('<1>');
  });
});

describe('Nunjucks 3: where a tag can and cannot wait', () => {
  it('starts the rounds of asyncAll at once, each with its own variables', async () => {
    const started: number[] = [];
    const data = { start: (x) => void started.push(x), started };
    const template =
      '{% macro m(k=0) %}{% after k, k %}{{ k }}{% endmacro %}' +
      '{% asyncAll x in [3, 2, 1] %}{{ start(x) }}{{ m(x) }}{{ x }}{{ loop.index }}({{ started | length }}){% endall %}';
    expect(await renderAsync(template, data)).to.equal('3331(3)2222(3)1113(3)');
  });

  const SYNC_RENDERS = {
    render: (env) => env.render('outer'),
    renderString: (env) => env.renderString('{% wait %}'),
    'a compiled template': (env) => nunjucks.compile('{% wait %}', env).render(),
    'a macro': (env) => env.renderString('{% macro m() %}{% wait %}{% endmacro %}{{ m() }}'),
  };
  for (const [name, start] of Object.entries(SYNC_RENDERS)) {
    it(`refuses an async tag in a sync render of ${name}`, async () => {
      const error = await failure(() => start(environment({ templates })));
      expect(error.code).to.equal('async-in-sync-render');
      expect(error.message)
        .to.match(/'(soon|wait)' is async/)
        .and.include('callback');
    });
  }

  it('refuses a body that waits for a filter in a sync render', async () => {
    const error = await failure(() => render('{% pass %}{{ 1 | tardy }}{% endpass %}'));
    expect(error.code).to.equal('async-in-sync-render');
  });

  it('refuses an async tag in a sync render that an async one starts', async () => {
    const env = environment({ templates });
    const error = await failure(() => renderOn(env, '{{ nested() }}', { nested: () => env.render('waits') }));
    expect(error.code).to.equal('async-in-sync-render');
  });

  it('refuses an async tag in the body of a sync extension', async () => {
    const error = await failure(() => renderAsync('{% loud %}{% wait %}{% endloud %}'));
    expect(error.message).to.include("'wait' is async").and.include('extension');
  });

  it('refuses to make a string of a macro that waits', async () => {
    const template = '{% macro m() %}{% wait %}{% endmacro %}{{ quote(m) }}';
    const error = await failure(() => renderAsync(template, { quote: (macro) => `"${macro()}"` }));
    expect(error.code).to.equal('pending-rendering');
  });

  it('waits under a template that was compiled before install', async () => {
    const env = plainEnvironment({ templates });
    const early = nunjucks.compile(templates.outer, env, 'early', true);
    install(env, TAGS);
    expect(await renderOn(env, '{% include early %}', { early })).to.equal('12');
  });

  it('refuses an async tag under a template that was precompiled without EasyTag', async () => {
    const code = nunjucks.precompileString(templates.outer, {
      name: 'early',
      wrapper: ([one]) => one.template,
    });
    const early = new nunjucks.Template(
      { type: 'code', obj: new Function(code)() },
      environment({ templates }),
    );
    const error = await new Promise<Error>((resolve) => early.render({}, resolve));
    expect(error.message).to.include("'soon' is async").and.include('compiled without EasyTag');
  });

  it('waits in a macro that JavaScript took out of a template', async () => {
    const env = environment({ templates: { lib: '{% macro m(x) %}<{% soon x %}>{% endmacro %}' } });
    env.getTemplate('lib').getExported((_error, { m }) => env.addGlobal('m', m));
    expect(await renderOn(env, '{% for x in [1, 2] %}{{ m(x) }}{% endfor %}')).to.equal('<1><2>');
  });

  it('leaves a promise from a function alone', async () => {
    expect(await renderAsync('{{ f() }}', { f: async () => 1 })).to.equal('[object Promise]');
  });
});

describe('Nunjucks 4: promises', () => {
  it('returns a promise from a render with no callback', async () => {
    const env = environment({ engine: nunjucks4, templates });
    expect(await env.render('outer')).to.equal('12');
    expect(await env.renderString('{% loud %}{% soon f() %}{% endloud %}', { f: async () => 'a' })).to.equal(
      'A',
    );
    expect((await failure(() => env.renderString('{% boom %}'))).code).to.equal('handler-failed');
  });
});
