import { expect } from 'chai';
import { EasyTag } from 'easytag';
import { TAGS } from '../tags.js';
import { engineWith, render, renders, thrownBy } from './engine.js';

const people = Object.freeze([
  Object.freeze({ name: 'Ann', home: { city: 'Oslo' } }),
  Object.freeze({ home: {} }),
]);
const data = Object.freeze({ u: 'out', xs: ['a', 'b'], people, o: { k: 1 } });
const partials = {
  plain: '{{u}}',
  deep: '{{#each xs}}{{this}}{{u}}{{/each}}',
  assigns: '{{keep "mine" as u}}{{u}}',
  person: '{{name}}',
  layout: '{{#group "g"}}{{#given u="layout"}}{{> @partial-block}}{{/given}}{{/group}}',
};

const SHARED = {
  'reads a variable in each and with': [
    '{{#given u="in"}}{{#each people}}{{#with home}}{{u}}{{/with}}{{/each}}{{/given}}',
    'inin',
  ],
  'reads a variable in paths, arguments and sections': [
    '{{#given p=o list=xs}}{{p.k}}{{#if p}}!{{/if}}{{lookup p "k"}}{{#list}}{{.}}{{/list}}{{/given}}',
    '1!1ab',
  ],
  'lets a context further in keep its own properties': [
    '{{#given name="?"}}{{#each people}}{{name}}{{/each}}{{/given}}',
    'Ann?',
  ],
  'hides the properties of the context that it is given in': [
    '{{#each people}}{{#given name="?"}}{{name}}{{/given}}{{/each}}',
    '??',
  ],
  'leaves this, ../ and @ alone': [
    '{{#each xs}}{{#given u="in"}}{{this}}{{@index}}{{../u}}{{@root.u}}{{#each ../xs}}{{@../index}}{{/each}}{{/given}};{{/each}}',
    'a0outout00;b1outout11;',
  ],
  'reads the data through this': ['{{#given u="in"}}{{this.u}}{{./u}}{{/given}}', 'outout'],
  'assigns over a block parameter, for one round': [
    '{{#each xs as |x i|}}{{x}}{{keep i as x}}{{x}}{{peek "x"}}{{/each}}',
    'a00b11',
  ],
  'keeps an assignment after if and after a tag': [
    '{{#if xs}}{{keep 1 as a}}{{/if}}{{#pass}}{{keep 2 as b}}{{/pass}}{{a}}{{b}}',
    '12',
  ],
  'assigns a name with a hyphen': ['{{keep 1 as my-var}}{{my-var}}{{same my-var}}', '11'],
  'ends an assignment with each': ['{{#each xs}}{{keep 1 as u}}{{u}}{{/each}}{{u}}', '11out'],
  'reads a variable in a partial': [
    '{{> plain}}{{#given u="in"}}{{> plain}}{{> deep}}{{/given}}{{> plain}}',
    'outinainbinout',
  ],
  "ends a partial's assignment with it": ['{{> assigns}}{{u}}', 'mineout'],
  "lets a partial's arguments hide a variable": [
    '{{#given u="in"}}{{> plain u="hash"}}{{> plain other=1}}{{/given}}',
    'hashin',
  ],
  "lets a partial's context keep its properties": [
    '{{#given name="?"}}{{#each people}}{{> person}}{{> person other=1}}{{/each}}{{/given}}',
    'AnnAnn??',
  ],
  'reads a variable in an inline partial': [
    '{{#each xs as |x|}}{{#given u=x}}{{#*inline "p"}}{{u}}{{/inline}}{{> p}}{{x}}{{/given}}{{/each}}',
    'aabb',
  ],
  "shows a partial block the layout's tags": ['{{#> layout}}{{u}}{{whose}}{{/layout}}', 'layoutg'],
  'shows context.get the data from any context': [
    '{{#each xs}}{{peek "u"}}{{peek "this"}}{{peek "@index"}}{{/each}}',
    'outa0outb1',
  ],
};

describe('Handlebars: variables', () => renders(SHARED, data, { partials }));
describe('Handlebars: variables in strict mode', () => {
  renders(SHARED, data, { partials, strict: true });

  it('still refuses a missing name, at its place', () => {
    const error = thrownBy(() => render('{{#given u=1}}\n{{u}} {{nope}}{{/given}}', {}, { strict: true }));
    expect(error.message).to.match(/"nope" not defined .* 2:8/);
  });
});
describe('Handlebars: variables in compat mode', () => {
  renders(SHARED, data, { partials, compat: true });
  renders(
    {
      'looks in the contexts between': [
        '{{#given name="?"}}{{#each people}}{{#with home}}{{name}}{{peek "name"}}{{u}}{{/with}}{{/each}}{{/given}}',
        'AnnAnnout??out',
      ],
    },
    data,
    { compat: true },
  );
});

describe('Handlebars: variables and helpers', () => {
  it('works with no data and with knownHelpersOnly', () => {
    const source = '{{#given u=1}}{{u}}{{> p}}{{/given}}';
    expect(render(source, null, { data: false, knownHelpersOnly: true, partials: { p: '{{u}}' } })).to.equal(
      '11',
    );
  });

  it('passes through a helper that makes its own data', () => {
    const helpers = { own: (options) => options.fn({}, { data: { k: 1 } }) };
    const source = '{{#group "g"}}{{#given u=2}}{{#own}}{{@k}}{{u}}{{whose}}{{/own}}{{/given}}{{/group}}';
    expect(render(source, {}, { helpers })).to.equal('12g');
  });

  it('keeps its variables when a helper renders the same template', () => {
    const handlebars = engineWith();
    const template = handlebars.compile(
      '{{#given u=n}}{{#if n}}{{again}}{{/if}}{{#if true}}{{u}}{{tally}}{{/if}}{{/given}}',
    );
    handlebars.registerHelper('again', function () {
      return template({ n: this.n - 1 });
    });
    expect(template({ n: 2 })).to.equal('011121');
  });

  it('calls a function from a scope, which renders the body again', () => {
    class Recursive extends EasyTag {
      static tagName = 'recursive';
      static endTag = true;
      recursive(context, nodelist, root) {
        const again = (node) => nodelist.render(context, { node, again });
        return again(root);
      }
    }
    const source = '{{#recursive t}}<{{node.id}}{{#each node.kids}}{{again this}}{{/each}}>{{/recursive}}';
    const t = { id: 1, kids: [{ id: 2, kids: [{ id: 3 }] }, { id: 4 }] };
    expect(engineWith({}, [...TAGS, Recursive]).compile(source)({ t })).to.equal('<1<2<3>><4>>');
  });

  it('renders a compiled template, an inline partial and one given at run time', () => {
    const handlebars = engineWith();
    const source = '{{#*inline "a"}}{{k}}{{/inline}}{{embedded "a" k=1}}{{embedded "b" k=2}}{{use t}}';
    class Use extends EasyTag {
      static tagName = 'use';
      use(context, nodelist, template) {
        return context.renderTemplate(template, { k: 3 });
      }
    }
    const template = engineWith({}, [...TAGS, Use]).compile(source);
    expect(template({ t: handlebars.compile('{{@root.k}}') }, { partials: { b: '{{k}}' } })).to.equal('123');
  });
});
