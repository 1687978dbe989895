import { expect } from 'chai';
import { markSafe } from 'easytag';
import Handlebars from 'handlebars';
import { render, renders } from './engine.js';

const data = { v: '<', xs: ['a', 'b'], o: { 'a b': 1, k: 2 }, größe: 3, fn: () => 'called' };
const helpers = { up: (text) => text.toUpperCase(), join: (a, b, { hash }) => a + (hash.by ?? '') + b };

describe('Handlebars: arguments', () => {
  renders(
    {
      'takes every kind of path': [
        '{{#each xs}}{{unquoted this . ./length ../o/k @index @root.o.[a b] ../größe}}{{/each}}',
        '[a,a,1,2,0,1,3][b,b,1,2,1,1,3]',
      ],
      'takes literals': [
        `{{unquoted 1 -2.5 true null undefined 'a\\'b' "}}"}}`,
        '[1,-2.5,true,null,null,a&#x27;b,}}]',
      ],
      "takes the host's helpers": ['{{show (up "a") b=(join (up "b") "c" by="+")}}', 'A/B+c'],
      'takes commas, and spaces around =': ['{{show "x", b = "y"}}', 'x/y'],
      'takes flags and as after keywords': ['{{#panel "a" level=1 wide as n}}{{/panel}}{{n}}', 'a:1:wide()='],
      'takes a key in brackets': ['{{pairs [@click]=1 x:y=2}}', '@click=1;x:y=2;'],
      'tells a spread from a parent path': [
        '{{#with o}}{{pairs ...../o z=../größe}}{{/with}}',
        'a b=1;k=2;z=3;',
      ],
      'takes tabs and CRLF': ['{{show\t"x"\r\n\tb=größe}}', 'x/3'],
    },
    data,
    { helpers },
  );
});

describe('Handlebars: forms of a tag', () => {
  renders(
    {
      'gives a subexpression its own value': [
        '{{#each (listed 1 2)}}<{{this}}>{{/each}}{{#if (same 0)}}no{{/if}}{{up (same "a")}}',
        '<1><2>A',
      ],
      'nests subexpressions': ['{{show (sum 1 (sum 2 3)) b=(up (keep "x"))}}', '6/X'],
      'escapes a subexpression once': ['{{show (bold v) b=(same v)}}', '<b>&lt;</b>/&lt;'],
      'shows a subexpression its parent': ['{{#group "g"}}{{up (whose)}}{{/group}}', 'G'],
      'gives a block with no body as a subexpression': ['{{show (wrap)}}', '[]/-'],
      'leaves a returned string alone in triple braces': ['{{same v}}{{{same v}}}{{&same v}}', '&lt;<<'],
      'still escapes inside html in triple braces': ['{{{bold v}}}', '<b>&lt;</b>'],
      'takes a block with no # as empty': ['{{wrap}}{{#wrap / }}{{wrap /}}', '[][][]'],
      'closes a tag with a custom end name by its own': ['{{#repeat 2}}{{i}}{{/repeat}}', '01'],
      'chains a block to else': [
        '{{#if no}}a{{else panel "p"}}b{{else footer}}c{{/if}}!',
        'p:2(b)footer(c)=footer!',
      ],
      'takes ^ for else': ['{{#match 1}}{{^}}none{{/match}}', 'none'],
      "leaves the host's else chain to the host": [
        '{{#pass}}{{#if no}}1{{else if no}}2{{else}}3{{/if}}{{else more}}4{{/pass}}',
        '34',
      ],
      'reads a raw body in plain braces too': [
        '{{#listing}}{{a}} {{#if}} {{"{{/listing}}!',
        '{{a}} {{#if}} {{"!',
      ],
      'keeps a nested raw block': [
        '{{{{listing}}}}{{{{a}}}}{{{{/a}}}}{{{{/listing}}}}',
        '{{{{a}}}}{{{{/a}}}}',
      ],
      'takes an empty raw body': ['{{{{listing}}}}{{{{/listing}}}}', ''],
      'ignores tags in comments and escapes': [
        '{{! {{show }}{{!-- {{show}} --}}\\{{show}} \\\\{{show 1}}',
        '{{show}} \\1/-',
      ],
      'lets a block parameter hide a tag': ['{{#each xs as |show|}}{{show}}{{/each}}{{show 1}}', 'ab1/-'],
      'gives a body as source': ['{{#written}}{{show v b=1}}{{/written}}', '{{show v b=1}}'],
      'keeps code in a body and a literal as text': [
        '{{#written}}\\"\u2028</script>{{/written}}{{{same "\\\u2028\'); }"}}}',
        "\\&quot;\u2028&lt;/script&gt;\\\u2028'); }",
      ],
    },
    data,
    { helpers },
  );

  it('has a thousand sections', () => {
    const sections = Array.from({ length: 1000 }, (_, i) => `{{else when ${i}}}${i}`).join('');
    expect(render(`{{#match 999}}${sections}{{/match}}`)).to.equal('999');
  });
});

describe('Handlebars: whitespace', () => {
  renders({
    'drops the lines of standalone tags and sections': [
      'a\n  {{#pass}}\n  b\n  {{else more}}\n  c\n  {{else more}}\n  d\n  {{/pass}}\ne',
      'a\n  b\n  c\n  d\ne',
    ],
    'obeys ~ on every section': [
      'a {{~#pass~}} b {{~else more}} c {{else more~}} d {{~/pass~}} e',
      'ab c de',
    ],
    'obeys ~ on an inline tag': ['a {{~show 1~}} b {{~{same 2}~}} c', 'a1/-b2c'],
  });

  it('dedents nested blocks and partials', () => {
    const source = '{{#outdent}}\n    a\n    {{#if x}}\n      b\n    {{/if}}\n    {{> p}}\n{{/outdent}}';
    expect(render(source, { x: true }, { partials: { p: 'c\nd\n' } })).to.equal('a\n  b\nc\nd');
  });
});

describe('Handlebars: escaping', () => {
  it('escapes what a tag returns under noEscape, and leaves the body to the host', () => {
    expect(render('{{#wrap}}{{v}}{{same v}}{{/wrap}}', data, { noEscape: true })).to.equal('[<&lt;]');
  });

  it("takes a helper's SafeString as markup, and gives it markup", () => {
    const safe = {
      italic: (text) => new Handlebars.SafeString(`<i>${Handlebars.escapeExpression(text)}</i>`),
    };
    expect(render('{{bold (italic (bold v))}}', data, { helpers: safe })).to.equal(
      '<b><i><b>&lt;</b></i></b>',
    );
  });

  it('prints markup in triple braces', () => {
    expect(render('{{#wrap}}{{{m}}}{{/wrap}}', { m: markSafe('<i>') })).to.equal('[<i>]');
  });

  it("prints data that has a filter's name", () => {
    expect(render('{{shout}} {{shout shout "?"}}', { shout: 'a' })).to.equal('a A?');
  });
});
