// What the conformance kit can't spell: each host's own ways to print, to capture, and to end a render.
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { EasyTag, type Markup } from 'easytag';
import { Component, html, renderParallel } from 'easytag/component';
import { install as installOnEdge } from 'easytag/edge';
import { install as installOnHandlebars } from 'easytag/handlebars';
import { install as installOnLiquid } from 'easytag/liquid';
import { install as installOnNunjucks } from 'easytag/nunjucks';
import { conformanceTests, loadHost } from 'easytag/testing';
import { install as installOnTwig } from 'easytag/twig';
import { install as installOnVento } from 'easytag/vento';
import { Edge } from 'edge.js';
import Handlebars from 'handlebars';
import { Context, Liquid } from 'liquidjs';
import Twig from 'twig';
import vento from 'ventojs';
import { liquidHost } from '../../lib/hosts/liquid/driver.js';
import { showsEnd } from '../../lib/testing/conformance.js';
import { failure } from '../support/render.js';
import { nunjucks, nunjucks4, renderOn } from './nunjucks/engine.js';
import { TAGS } from './tags.js';

const CSS = '<style>i{}</style>';
const HEAD = '<head></head>';
const PAGE = `<head>${CSS}</head><i></i>`;

class Chip extends Component {
  static tagName = 'chip';
  static assets = [html`<style>i{}</style>`];
  view() {
    return html`<i></i>`;
  }
}

class Seek extends Component {
  static tagName = 'seek';
  static fields = ['id'];
  async load() {
    if (this.id === 0) throw new Error('Unreachable');
    return 'found';
  }
  view() {
    return this.loaded;
  }
}

let kept: Markup;

class Keep extends EasyTag {
  static tagName = 'keep';
  static endTag = true;
  keep(context, nodelist) {
    kept = nodelist.render(context);
  }
}

const tags = [Chip, Seek, Keep];

function installed<Engine>(engine: Engine, install, more: unknown[] = [], options = {}): Engine {
  install(engine, [...tags, ...more], options);
  return engine;
}

/** For each host, a function that renders a template's text, with the host's own escaping on or off. */
const HOSTS = {
  nunjucks: (source, data, autoescape) =>
    renderOn(installed(new nunjucks.Environment([], { autoescape }), installOnNunjucks), source, data),
  'nunjucks, sync': (source, data, autoescape) =>
    installed(new nunjucks.Environment([], { autoescape }), installOnNunjucks).renderString(source, data),
  'nunjucks 4': (source, data, autoescape) =>
    installed(new nunjucks4.Environment([], { autoescape }), installOnNunjucks).renderString(source, data),
  liquid: (source, data, escapes) =>
    installed(new Liquid(escapes ? { outputEscape: 'escape' } : {}), installOnLiquid).parseAndRender(
      source,
      data,
    ),
  handlebars: (source, data, escapes) =>
    installed(Handlebars.create(), installOnHandlebars).compile(source, { noEscape: !escapes })(data),
  twig: (source, data, autoescape) =>
    installed(Twig.factory(), installOnTwig)
      .twig({ data: source, autoescape, rethrow: true })
      .renderAsync(data),
  vento: async (source, data, autoescape) =>
    (await installed(vento({ autoescape }), installOnVento).runString(source, data)).content,
  edge: (source, data) => installed(Edge.create(), installOnEdge).renderRaw(source, data),
};
const perHost = (table: object) =>
  Object.entries(HOSTS).flatMap(([name, render]) =>
    [table[/\w+/.exec(name)![0]] ?? []].flat().map((source) => ({ name, render, source })),
  );

describe('Markup that an earlier render has left', () => {
  before(() => HOSTS.handlebars('{{#keep}}{{chip}}{{/keep}}', {}, true));

  for (const { name, render, source } of perHost({
    nunjucks: [
      '{{ m }}',
      '{{ m | safe }}',
      '{{ get() }}',
      '{{ all | join | safe }}',
      '{% set a = o.m %}{{ a }}',
    ],
    liquid: ['{{ m }}', '{{ m | raw }}', '{% echo o.m %}', '{{ all | join: "" | raw }}', '{{ get }}'],
    handlebars: ['{{m}}', '{{{m}}}', '{{{get}}}', '{{#each all}}{{this}}{{/each}}', '{{o.m}}'],
    twig: ['{{ m }}', '{{ m|raw }}', '{{ get() }}', '{{ all|join|raw }}'],
    vento: ['{{ m }}', '{{ m |> safe }}', '{{ m |> escape |> safe }}', '{{ get() }}', '{{ echo o.m }}'],
    edge: ['{{ m }}', '{{{ m }}}', '{{{ get() }}}'],
  })) {
    it(`brings its assets to ${source} on ${name}`, async () => {
      for (const escapes of [true, false]) {
        const data = { m: kept, o: { m: kept }, all: ['', kept], get: () => kept };
        expect(String(await render(HEAD + source, data, escapes))).to.equal(PAGE);
      }
    });
  }
});

describe('a list that holds itself', () => {
  for (const { name, render, source } of perHost({
    nunjucks: '{{ xs }}',
    twig: '{{ xs|length }}',
    vento: '{{ xs }}',
    edge: '{{{ xs }}}',
  })) {
    it(`is not searched for assets on ${name}`, async () => {
      const xs: unknown[] = [2];
      xs.push(xs);
      expect(String(await render(source, { xs }, false))).to.match(/^2,?$/);
    });
  }
});

describe("a host's own capture", () => {
  for (const { name, render, source } of perHost({
    nunjucks: '{% set a %}{% chip %}{% endset %}{% set b %}{% chip %}{% endset %}{{ b }}',
    liquid: '{% capture a %}{% chip %}{% endcapture %}{% capture b %}{% chip %}{% endcapture %}{{ b }}',
    twig: '{% set a %}{% chip %}{% endset %}{% set b %}{% chip %}{% endset %}{{ b }}',
    vento: '{{ set a }}{{ chip }}{{ /set }}{{ set b }}{{ chip }}{{ /set }}{{ b }}',
  })) {
    it(`loses no asset on ${name}`, async () => {
      expect(String(await render(HEAD + source, {}, false))).to.equal(PAGE);
    });
  }

  for (const { name, render, source } of perHost({
    nunjucks: '{% set a %}{% seek 1 %}{% endset %}{% if a %}{{ a }}{% else %}{% seek 0 %}{% endif %}',
    liquid:
      '{% capture a %}{% seek 1 %}{% endcapture %}{% if a != "" %}{{ a }}{% else %}{% seek 0 %}{% endif %}',
    twig: '{% set a %}{% seek 1 %}{% endset %}{% if a != "" %}{{ a }}{% else %}{% seek 0 %}{% endif %}',
    vento: '{{ set a }}{{ seek 1 }}{{ /set }}{{ if a }}{{ a }}{{ else }}{{ seek 0 }}{{ /if }}',
  })) {
    it(`leads to a failed load that counts for nothing, since the last pass doesn't reach it, on ${name}`, async () => {
      expect(String(await renderParallel((data) => render(source, data, false)))).to.equal('found');
    });
  }
});

describe("a template's name that says XML", () => {
  const SOURCE = '<item>{% chip %}</item>';
  for (const [hostName, source] of Object.entries({
    nunjucks: SOURCE,
    liquid: SOURCE,
    twig: SOURCE,
    handlebars: '<item>{{chip}}</item>',
    vento: '<item>{{ chip }}</item>',
    edge: '<item>\n@chip()\n</item>',
  })) {
    it(`keeps assets out on ${hostName}`, async () => {
      const engine = (await loadHost(hostName as never)).create({ tags, load: () => source });
      const render = async (name) => (engine.renderAsync ?? engine.render)!(name, {});
      expect(await render('items.xml'))
        .to.include('<i>')
        .and.not.include(CSS);
      expect(await render('items.html')).to.include(CSS);
    });
  }
});

describe('the end of a render', () => {
  it("comes after Edge's stacks are filled, and before its output is processed", async () => {
    const edge = Edge.create();
    edge.processor.process('output', ({ output }) => output.replaceAll('\n', '').toUpperCase());
    installed(edge, installOnEdge);
    const source = `@stack('top')\n@pushTo('top')\n${HEAD}\n@end\n@chip()`;
    expect(await edge.renderRaw(source)).to.equal(PAGE.toUpperCase());
  });

  it('comes on Vento when a script returns early', async () => {
    expect(await HOSTS.vento(`${HEAD}{{ chip }}{{> return __exports }}late`, {}, true)).to.equal(PAGE);
  });

  it("comes for each render with a Liquid context of the program's own", async () => {
    const liquid = installed(new Liquid(), installOnLiquid);
    const context = new Context({}, liquid.options);
    for (let round = 0; round < 2; round++) {
      expect(await liquid.parseAndRender(`${HEAD}{% chip %}`, context)).to.equal(PAGE);
    }
  });

  it("gives the page the assets of a file that Twig's use has rendered", () => {
    const twig = installed(Twig.factory(), installOnTwig);
    twig.twig({ id: 'blocks', data: '{% block b %}{% chip %}{% endblock %}' });
    const page = twig.twig({ data: `{% use "blocks" %}${HEAD}{{ block("b") }}`, allowInlineIncludes: true });
    expect(page.render()).to.equal(PAGE);
  });

  it("gives a bad nonce's error to Nunjucks' callback, once", async () => {
    const env = installed(new nunjucks.Environment([]), installOnNunjucks, [], { nonce: () => undefined });
    const errors: unknown[] = [];
    env.renderString('{% chip %}', {}, (error) => errors.push(error.code));
    await new Promise((resolve) => setTimeout(resolve, 5));
    expect(errors).to.deep.equal(['bad-option']);
  });

  it('throws that error on Twig, whatever rethrow says', async () => {
    const page = installed(Twig.factory(), installOnTwig, [], { nonce: () => '' }).twig({
      data: '{% chip %}',
    });
    expect(await failure(() => page.render())).to.include({ code: 'bad-option' });
    expect(await failure(() => page.renderAsync())).to.include({ code: 'bad-option' });
  });
});

describe('where a host shows no end, an asset stands at its first use', () => {
  const FIRST_USE = `${HEAD}${CSS}<i></i><i></i>`;

  it('in a Handlebars template that was loaded before install', () => {
    const code = installed(Handlebars.create(), installOnHandlebars).precompile(`${HEAD}{{chip}}{{chip}}`);
    const handlebars = Handlebars.create();
    const page = handlebars.template(new Function(`return ${code}`)());
    installed(handlebars, installOnHandlebars);
    expect(page({})).to.equal(FIRST_USE);
  });

  it('in an exported macro of Nunjucks', async () => {
    const env = installed(new nunjucks.Environment([]), installOnNunjucks);
    const template = new nunjucks.Template(`{% macro m() %}${HEAD}{% chip %}{% chip %}{% endmacro %}`, env);
    const { m } = await new Promise<{ m(): unknown }>((resolve) =>
      template.getExported((_, found) => resolve(found)),
    );
    expect(String(m())).to.equal(FIRST_USE);
  });

  it('in an exported function of Vento, at each call', async () => {
    const env = installed(vento(), installOnVento);
    const { f } = (await env.runString(
      `{{ export function f }}${HEAD}{{ chip }}{{ chip }}{{ /export }}`,
    )) as unknown as { f(): string };
    expect([f(), f()]).to.deep.equal([FIRST_USE, FIRST_USE]);
  });

  describe("in Liquid's stream", () => {
    class Streaming extends Liquid {
      renderFile = async (name, data) => text(await this.renderFileToNodeStream(name, data));
    }
    const host = liquidHost({ Liquid: Streaming } as never);
    it('which the kit knows', async () => expect(await showsEnd(host, 'async')).to.equal(false));
    for (const { name, run } of conformanceTests(host)) {
      if (/^(assets|components|attempt):.*\(async\)$/.test(name)) it(name, run);
    }
  });
});

describe('stored templates of format 1', () => {
  /** Their tag `sum` has since become a component. */
  class Sum extends Component {
    static tagName = 'sum';
    static as = true;
    static fields = ['a', 'b', { name: 'c', default: 0 }];
    static assets = [html`<style>i{}</style>`];
    view() {
      return this.a + this.b + this.c;
    }
  }
  const read = (file: string) => readFileSync(new URL(file, import.meta.url), 'utf8');
  const withSum = (engine, install) => (install(engine, TAGS), install(engine, [Sum]), engine);
  const data = { v: '<', o: { a: 1 }, xs: ['<'] };

  for (const [name, render] of Object.entries({
    nunjucks() {
      const stored = JSON.parse(read('nunjucks/stored-0.1.json'));
      const getSource = (path) => ({ src: { type: 'code', obj: new Function(stored[path].code)() }, path });
      return renderOn(
        withSum(new nunjucks.Environment({ getSource }), installOnNunjucks),
        '{% include "page" %}',
        data,
      );
    },
    handlebars() {
      const { page, part } = new Function(`return ${read('handlebars/stored-0.1.txt')}`)();
      const handlebars = withSum(Handlebars.create(), installOnHandlebars);
      handlebars.registerPartial('part', handlebars.template(part));
      return handlebars.template(page)(data);
    },
    twig: () =>
      withSum(Twig.factory(), installOnTwig)
        .twig({ data: JSON.parse(read('twig/stored-0.1.json')).tokens })
        .renderAsync(data),
    async vento() {
      const stored = JSON.parse(read('vento/stored-0.1.json'));
      const load = async (path) => (env) => new Function('__env', `return ${stored[path].code}`)(env);
      const env = withSum(vento({ includes: { load, resolve: (_, file) => file } }), installOnVento);
      return (await env.run('variables', data)).content;
    },
  })) {
    it(`give a page its assets on ${name}`, async () => {
      expect(String(await render()).split(CSS)).to.have.length(2);
    });
  }
});
