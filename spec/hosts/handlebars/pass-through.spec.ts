import { expect } from 'chai';
import Handlebars from 'handlebars';
import { render } from './engine.js';

const data = {
  title: '<T>',
  n: 0,
  xs: ['a', 'b'],
  rows: [
    { id: 1, tags: ['x', 'y'] },
    { id: 2, tags: [] },
  ],
  o: { k: 1, 'a b': 2, inner: { deep: 3 } },
  map: new Map([['k', 'v']]),
  which: 'item',
  lambda() {
    return this.title;
  },
};
const partials = {
  item: '({{id}}{{label}})',
  lines: 'a\nb\n',
  frame: '<{{> @partial-block}}>',
  slots: '{{> top}}|{{> rest}}',
};
const helpers = {
  twice(options) {
    return options.fn(this) + options.fn(this);
  },
  pair: (a, b, options) => options.fn({}, { blockParams: [a, b] }),
  remember: (value, options) => void (options.data.memo = value),
  verbatim: (options) => options.fn(),
};

const TEMPLATES = [
  '{{title}} {{{title}}} {{&title}} {{n}} {{o.k}} {{o/inner/deep}} {{o.[a b]}} {{"title"}} {{lambda}} {{this.n}}',
  '{{{n}}}',
  '{{#if n}}a{{else if title}}b{{else}}c{{/if}}{{#unless n}}d{{/unless}}{{#if n includeZero=true}}e{{/if}}',
  '{{#each rows}}{{@index}}{{@first}}{{id}}{{#each tags}}{{.}}{{../id}}{{@../index}}{{else}}-{{/each}}{{/each}}',
  '{{#each rows as |row i|}}{{#each row.tags as |tag|}}{{i}}{{row.id}}{{tag}}{{@root.title}}{{/each}}{{/each}}',
  '{{#each o}}{{@key}}{{/each}}{{#each map}}{{this}}{{/each}}',
  '{{#with o as |p|}}{{k}}{{#with inner}}{{deep}}{{p.k}}{{../../title}}{{/with}}{{/with}}',
  '{{#rows}}{{id}}{{/rows}}{{#o}}{{k}}{{/o}}{{^xs}}none{{else}}some{{/xs}}{{^n}}{{title}}{{^}}zero{{/n}}',
  '{{lookup o "k"}}{{lookup (lookup rows 0) "id"}}',
  '{{#each rows}}{{> item}}{{> item label="!"}}{{> (lookup @root "which")}}{{/each}}{{> item rows.[1]}}',
  'x\n  {{> lines}}\ny',
  '{{#> frame}}{{title}}{{#> frame}}{{n}}{{/frame}}{{/frame}}{{#> missing}}fallback{{/missing}}',
  '{{#> slots}}{{#*inline "top"}}{{title}}{{/inline}}{{#*inline "rest"}}r{{/inline}}{{/slots}}',
  '{{#*inline "own"}}{{this}}{{/inline}}{{#each xs}}{{> own}}{{/each}}',
  '{{#twice}}{{title}}{{/twice}}{{#pair 1 2 as |a b|}}{{b}}{{a}}{{/pair}}',
  '{{#with o}}{{remember k}}{{/with}}{{@memo}}',
  'a {{~title~}} b {{#if title~}} c {{~else~}} d {{~/if}}\n{{#each xs}}\n  {{.}}\n{{/each}}\nz',
  'a{{! one }}{{!-- {{#two}} --}}\\{{three}} \\\\{{n}}',
  '{{{{verbatim}}}}{{#wrap}} {{else}}{{{{/verbatim}}}}',
];

const OPTIONS = [{}, { compat: true, preventIndent: true, trackIds: true }, { ignoreStandalone: true }];

describe('Handlebars: a pass-through tag', () => {
  for (const source of TEMPLATES) {
    it(`changes nothing in ${JSON.stringify(source)}`, () => {
      for (const options of OPTIONS) {
        const plain = Handlebars.create();
        plain.registerPartial(partials);
        const output = plain.compile(source, options)(data, { helpers });
        const wrappings = [
          source,
          `{{#pass}}${source}{{/pass}}`,
          `{{#pass}}{{else more}}{{#given unused=1}}${source}{{/given}}{{/pass}}`,
          source.replace(/(?<![{\\])\{\{[\w.@/]+\}\}/g, (text) =>
            /else|^\{\{\//.test(text) ? text : `{{#pass}}${text}{{/pass}}`,
          ),
        ];
        for (const wrapped of wrappings) {
          expect(render(wrapped, data, { partials, helpers, ...options }), wrapped).to.equal(output);
        }
      }
    });
  }
});
