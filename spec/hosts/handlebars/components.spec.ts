import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { Component, html, renderParallel } from 'easytag/component';
import { install } from 'easytag/handlebars';
import { create } from 'express-handlebars';
import Handlebars from 'handlebars';
import { COMPONENTS } from '../../../lib/testing/cases/component-tags.js';
import { TAGS } from '../tags.js';
import { engineWith, precompiled } from './engine.js';

class Styled extends Component {
  static tagName = 'styled';
  static assets = [html`${'/* a\n b */'}`];
  view() {
    return 'S';
  }
}

class Scripted extends Component {
  static tagName = 'scripted';
  static assets = [html`<script>go()</script>`];
  view() {
    return 'S';
  }
}

class Price extends Component {
  static tagName = 'price';
  static assets = [html`<price>`];
  static fields = ['id'];
  async load() {
    if (this.id === 0) throw Object.assign(new Error('Gone'), { status: 404 });
    return this.id * 10;
  }
  view() {
    return this.loaded;
  }
}

const tags = [...TAGS, ...COMPONENTS, Styled, Price];
const SHELF = '{{#shelf}}{{#jar 1}}a{{/jar}}{{/shelf}}';
const layout = (content) => `{{#hoist}}<head></head>${content}{{/hoist}}`;
const partials = {
  layout: layout('{{> @partial-block}}'),
  slotted: layout('{{> content}}'),
  jars: '{{#each xs}}{{#jar this}}{{aisle}}{{/jar}}{{/each}}',
  signed: '{{#into "sign"}}{{> @partial-block}}{{/into}}',
  shelved: '{{#shelf}}{{> @partial-block}}{{/shelf}}',
  stylish: '{{styled}}\n',
  hamper:
    '{{#if lid}}{{lid}}{{else}}open{{/if}}{{#each jars}}({{label}}{{#if body}}{{body}}{{/if}}){{/each}}',
};

describe('Handlebars: components', () => {
  for (const [behaviour, source, output] of [
    ['hoist through a partial block', `{{#> layout}}${SHELF}{{/layout}}`, '<head><jar><shelf></head>[1:a]'],
    [
      'hoist through an inline partial',
      `{{#> slotted}}{{#*inline "content"}}${SHELF}{{/inline}}{{/slotted}}`,
      '<head><jar><shelf></head>[1:a]',
    ],
    ['hoist from an indented partial', layout('\n  {{> stylish}}\n.'), '<head>/* a\n b */</head>\n  S\n.'],
    [
      'take children and slots from partials',
      layout('{{#shelf}}{{> jars}}{{#> signed}}S{{/signed}}{{/shelf}}'),
      '<head><jar><shelf></head>S[1:7][2:7]',
    ],
    [
      'take children from a partial block',
      layout('{{#> shelved}}{{tin 1}}{{#into "sign"}}{{aisle}}{{/into}}{{/shelved}}'),
      '<head><shelf></head>7[tin 1]',
    ],
    [
      'give a template their slots and children',
      layout('{{#hamper}}{{#jar 1}}<b>{{/jar}}{{jar 2}}{{/hamper}}'),
      '<head><jar></head>open(1<b>)(2)',
    ],
  ]) {
    it(behaviour, () => {
      const handlebars = engineWith(partials, tags);
      expect(handlebars.compile(source)({ xs: [1, 2] })).to.equal(output);
      expect(precompiled(handlebars, source)({ xs: [1, 2] })).to.equal(output);
    });
  }

  it('load in renderParallel, whose key no template can list', async () => {
    const page = engineWith({ part: '{{price n}}' }, tags).compile(
      '{{#each this}}{{@key}}{{/each}}{{> part}}',
    );
    expect(await renderParallel(page, { n: 2 })).to.equal('<price>n20');
  });
});

describe('Handlebars: components on express-handlebars', () => {
  let views: string;
  before(() => {
    views = mkdtempSync(join(tmpdir(), 'views-'));
    for (const [name, text] of Object.entries({
      'layouts/main': layout('{{> menu}}{{{body}}}'),
      'partials/menu': SHELF,
      styled: `{{styled}}${SHELF}`,
      scripted: '{{scripted}}<script>own()</script>',
      priced: '{{price n}}',
    })) {
      mkdirSync(dirname(join(views, name)), { recursive: true });
      writeFileSync(join(views, `${name}.handlebars`), text);
    }
  });
  after(() => rmSync(views, { recursive: true }));

  const view = (name) => (data) =>
    create({ handlebars: engineWith({}, tags) }).renderView(join(views, `${name}.handlebars`), {
      ...data,
      settings: { views },
    });

  it('hoist from a view and from its layout, which are two renders', async () => {
    expect(await view('styled')({})).to.equal('<head><jar><shelf>/* a\n b */</head>[1:a]S[1:a]');
  });

  it('give the nonce to the assets of both renders, once', async () => {
    const handlebars = Handlebars.create();
    install(handlebars, [...tags, Scripted], { nonce: ({ nonce }) => nonce });
    const data = { nonce: 'abc', settings: { views } };
    expect(await create({ handlebars }).renderView(join(views, 'scripted.handlebars'), data)).to.equal(
      '<head><jar><script nonce="abc">go()</script><shelf></head>[1:a]S<script>own()</script>',
    );
  });

  it('load in renderParallel', async () => {
    const handlebars = engineWith({}, tags);
    const render = (data) => create({ handlebars }).renderView(join(views, 'priced.handlebars'), data);
    const page = await renderParallel(render, { n: 3, settings: { views } });
    expect(page).to.equal('<head><jar><price><shelf></head>[1:a]30');
    const error = await renderParallel(render, { n: 0, settings: { views } }).catch((thrown) => thrown);
    expect(error).to.include({ status: 404 });
  });
});
