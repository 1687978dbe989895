// A template that uses no tag and no filter behaves as it does without EasyTag.
import { expect } from 'chai';
import { Library, markSafe } from 'easytag';
import { install } from 'easytag/handlebars';
import fc from 'fast-check';
import Handlebars from 'handlebars';
import { runs } from '../../support/property-runs.js';
import { TAGS } from '../tags.js';
import { precompiled } from './engine.js';

const filters = new Library().filter('title', (text) => `${text}!`).filter('strong', () => markSafe('<b>'));

// Filters, a section, and names that start with a tag's.
const name = fc.constantFrom('title', 'strong', 'more', 'wrapper', 'show-all', 'pass.word', './show', 'v');
const leaf = name.chain((word) =>
  fc.constantFrom(
    `{{${word}}}`,
    `{{{${word}}}}`,
    `{{~&${word} ~}}`,
    `{{"${word}"}}`,
    `{{lookup . "${word}"}}`,
    `{{echo ${word} show=wrap}}`,
    `{{> part ${word}}}`,
    '{{> part title=v}}',
    `{{! {{#wrap ${word} }}`,
    '\\{{wrap}}',
    '\n.wrap{show:0}\n',
    '{{> nowhere}}',
    '{{#if}}',
  ),
);
const { template } = fc.letrec((tie) => ({
  template: fc.array(fc.oneof({ maxDepth: 2 }, leaf, tie('block')), { maxLength: 3 }).map((a) => a.join('')),
  block: fc
    .tuple(name, tie('template'), tie('template'))
    .chain(([word, a, b]) =>
      fc.constantFrom(
        `{{#${word}}}${a}{{.}}{{else}}${b}{{/${word}}}`,
        `{{^${word}}}${a}{{/${word}}}`,
        `{{#if v}}${a}{{else ${word}}}${b}{{/if}}`,
        `{{#each rows as |wrap|}}{{wrap.v}}${a}{{/each}}`,
        `{{#with ${word}}}${a}{{/with}}`,
        `{{#> frame}}${a}{{/frame}}`,
        `{{#*inline "part"}}{{${word}}}{{/inline}}${b}`,
      ),
    ),
}));
const value = fc.constantFrom(undefined, null, false, true, 0, '', '<i>', [], ['<'], { v: 1 }, () => '<f>');
const data = fc.record({ title: value, strong: value, more: value, wrapper: value, v: value });
const options = fc.constantFrom({}, { compat: true }, { strict: true }, { noEscape: true }, { data: false });
const helpers = fc.constantFrom({}, { title: () => '<h>' }, { wrapper: () => 'w', more: () => 'm' });

function instance(tags?) {
  const handlebars = Handlebars.create();
  handlebars.registerHelper('echo', (given) => given);
  handlebars.registerPartial({
    part: '{{title}}{{#strong}}{{.}}{{/strong}}',
    frame: '({{> @partial-block}})',
  });
  if (tags) install(handlebars, tags);
  return handlebars;
}

function outcome(render) {
  try {
    return render();
  } catch ({ name, message, lineNumber }) {
    // The engine's own message quotes generated code.
    return name === 'TypeError' ? { name } : { name, message, lineNumber };
  }
}

describe('Handlebars: a template with no tags', () => {
  it('gives the same output or error as before install', () => {
    const property = fc.property(template, data, options, helpers, (source, values, given, helpers) => {
      const context = { ...values, rows: [{ v: 1 }, { title: 'row' }], pass: { word: 'p' }, show: 's' };
      for (const compile of [(on) => on.compile(source, given), (on) => precompiled(on, source, given)]) {
        const on = (handlebars) => outcome(() => compile(handlebars)(context, { helpers }));
        expect(on(instance([...TAGS, filters]))).to.deep.equal(on(instance()));
      }
    });
    fc.assert(property, runs(120));
  });

  it("reads data of a filter's name, even if it was precompiled without EasyTag", () => {
    const source = '{{#title}}<h1>{{.}}</h1>{{/title}}{{^strong}}none{{/strong}} {{title}}';
    for (const title of ['<i>', () => '<i>']) {
      const page = precompiled(instance(), source, {}, instance([filters]));
      expect(page({ title })).to.equal('<h1>&lt;i&gt;</h1>none &lt;i&gt;');
    }
  });

  it("is parsed once, though it has a tag's name as a word", () => {
    const handlebars = instance(TAGS);
    const { parse } = handlebars;
    let parses = 0;
    handlebars.parse = (...args) => (parses++, parse(...args));
    const page = handlebars.compile('<p class="wrap">{{wrapper}} more {{echo pass.word}}</p>');
    expect(page({ wrapper: 'a', pass: { word: 'b' } })).to.equal('<p class="wrap">a more b</p>');
    expect(parses).to.equal(1);
  });

  it('finds no helper for a tag', () => {
    const added = Object.keys(instance([...TAGS.slice(-2, -1), filters]).helpers);
    expect(added).to.have.members([...Object.keys(instance().helpers), '@easytag/1', 'title', 'strong']);
  });
});

describe('Handlebars: a filter that is written as a block', () => {
  for (const source of [
    '{{#title v}}a{{/title}}',
    '{{^title v}}a{{/title}}',
    '{{{{title v}}}}a{{{{/title}}}}',
  ]) {
    it(`is an error in ${source}`, () => {
      const page = instance([filters]).compile(`\n${source}`);
      expect(() => page({ v: '<' }))
        .to.throw('Write {{title value}}.')
        .that.includes({ code: 'not-a-block', line: 2 });
    });
  }
});
