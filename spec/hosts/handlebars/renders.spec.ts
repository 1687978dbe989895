import { expect } from 'chai';
import { EasyTag, Library } from 'easytag';
import { install } from 'easytag/handlebars';
import Handlebars from 'handlebars';
import { joining, Render } from '../../../lib/run/render.js';
import { engineWith, precompiled, renders } from './engine.js';

const next = ({ renderContext }) =>
  renderContext.set('count', (renderContext.get('count') ?? 0) + 1).get('count');
const counting = new Library()
  .simpleTag(next, { name: 'count', takesContext: true, args: [] })
  .filter('counted', next, { takesContext: true });

describe('Handlebars: a render', () => {
  const listing = '{{#each this}}{{@key}}{{/each}},{{#each @root}}{{@key}}{{/each}}';

  for (const source of [`${listing}:{{count}}`, `${listing}:{{> part}}`, `${listing}:{{counted 0}}`]) {
    it(`joins a given render, and hides the key by which it does, in ${source}`, () => {
      const handlebars = engineWith({ part: '{{count}}' }, [counting]);
      const data = Object.freeze(joining(new Render(), Object.freeze({ a: 1 })));
      expect(handlebars.compile(source)(data)).to.equal('a,a:1');
      expect(precompiled(handlebars, source)({ ...data, b: 2 })).to.equal('ab,ab:2');
    });
  }

  it('is apart from one that a helper starts', () => {
    const handlebars = engineWith({}, [counting]);
    const inner = handlebars.compile('({{count}}{{counted 0}})');
    handlebars.registerHelper('inner', () => inner({}));
    expect(handlebars.compile('{{counted 0}}{{inner}}{{count}}{{counted 0}}')({})).to.equal('1(12)23');
  });

  it('takes any value as its context', () => {
    const template = engineWith({}, [counting]).compile('{{count}}{{this}}');
    expect(['a', 0, null, undefined].map((value) => template(value))).to.deep.equal(['1a', '10', '1', '1']);
  });

  it('runs a precompiled template that was loaded before install', () => {
    const handlebars = Handlebars.create();
    const template = precompiled(engineWith({}, [counting]), '{{count}}{{count}}', {}, handlebars);
    install(handlebars, [counting]);
    expect(template({}) + template({})).to.equal('1212');
  });
});

describe('Handlebars: stored Markup', () => {
  const stored = (body, use) => `{{#pass as p}}${body}{{/pass}}${use}`;
  renders(
    {
      'is false when empty': [stored('', '{{#if p}}a{{else}}b{{/if}}{{#with p}}c{{/with}}'), 'b'],
      'is false when empty in a subexpression': ['{{#if (pass)}}a{{else}}b{{/if}}', 'b'],
      'is false when empty in a scope': ['{{#given p=(pass)}}{{#if p}}a{{else}}b{{/if}}{{/given}}', 'b'],
      'has a length': [stored('<b>', '{{p.length}}{{p}}'), '3<b>'],
      'is no list': [stored('ab', '{{#each p}}{{this}}{{else}}none{{/each}}'), 'none'],
      'names a partial': [stored('part', '{{> (itself p)}}'), 'found'],
      'is a key': [stored('k', '{{lookup o p}}'), '1'],
      'has the methods of a string': [stored(' a ', '{{loud p}}'), 'A'],
      'is still Markup to a tag': [stored('<b>', '{{same p}}'), '<b>'],
    },
    { o: { k: 1 } },
    {
      partials: { part: 'found' },
      helpers: { itself: (value) => value, loud: (text) => text.trim().toUpperCase() },
    },
  );
});

describe('Handlebars: the source of a precompiled body', () => {
  const seen: string[] = [];
  const reading = (tagName, endTag) =>
    class extends EasyTag {
      static tagName = tagName;
      static endTag = endTag;
      [tagName](context, nodelist) {
        seen.push(nodelist.source);
        return nodelist.render(context);
      }
    };
  const tags = [reading('read', true), reading('bare', { raw: true }), reading('flat', { dedent: true })];

  it('is right in nested, raw and dedented bodies, and in an inline partial', () => {
    const inner = '{{#bare}}{{ <{{/bare}}{{#flat}}\n  a\n   b\n{{/flat}}';
    seen.length = 0;
    const source = `{{#*inline "own"}}{{#read}}own{{/read}}{{/inline}}{{#read}}${inner}{{/read}}{{> own}}`;
    precompiled(engineWith({}, tags), source)({});
    const whenPrecompiled = seen.splice(0);
    expect(whenPrecompiled).to.deep.equal([inner, '{{ <', '\na\n b\n', 'own']);
  });

  it('is stored once, however many tags stand around it', () => {
    const body = 'Twelve kilobytes of text.\n'.repeat(460);
    const sizeAround = (text) =>
      engineWith({}, tags).precompile(`${'{{#read}}\n'.repeat(10)}${text}${'{{/read}}\n'.repeat(10)}`).length;
    expect(sizeAround(body) - sizeAround('')).to.be.below(2.2 * body.length);
  });
});
