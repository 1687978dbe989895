import { expect } from 'chai';
import { describeTag } from 'easytag';
import { componentsFrom } from 'easytag/engine';
import { readComponentFile } from '../../lib/component-files/reader.js';
import { TemplateSource } from '../../lib/errors/source.js';
import { failure } from '../support/render.js';
import { render } from './support.js';

const BUTTON = `{# A button, or a link that looks like one. #}
{% types "../model.ts" %}
{% args
  /** Where it leads. */ href?: string,
  kind: "primary" | "plain" = "primary",
  wide: boolean = false,
  /**
   * Shown in order, as {% icon %} shows them.
   * May be empty.
   */
  icons: Icon[] = [],
%}
{% slots /** After the text. */ end %}
<a{% attrs attributes href=href class=["button", kind, { wide: wide }] %}>{{ body }}{{ end }}</a>
`;

const read = (text) => readComponentFile(new TemplateSource(text, 'a.html'));
const described = (text) => describeTag(componentsFrom({ 'a.html': text }).get('a'));

describe("a component's declarations", () => {
  it('describe its tag', () => {
    const { description, args, component } = described(BUTTON);
    expect(description).to.equal('A button, or a link that looks like one.');
    const value = { kind: 'value', required: false };
    expect(args).to.deep.equal([
      { ...value, name: 'href', type: 'string', typeSource: 'string', description: 'Where it leads.' },
      {
        ...value,
        name: 'kind',
        type: 'string',
        typeSource: '"primary" | "plain"',
        choices: ['primary', 'plain'],
        default: 'primary',
      },
      { name: 'wide', kind: 'flag', required: false, typeSource: 'boolean', default: false },
      {
        ...value,
        name: 'icons',
        typeSource: 'Icon[]',
        default: [],
        description: 'Shown in order, as {% icon %} shows them.\nMay be empty.',
      },
      { name: 'attributes', kind: 'keywords', required: false },
    ]);
    expect(component.slots).to.deep.equal([{ name: 'end', required: false, description: 'After the text.' }]);
  });

  it('are the same with a byte-order mark and CRLF, and so is the page', () => {
    const saved = `\ufeff${BUTTON.replace('{{ body }}', '\n{{ body }}').replaceAll('\n', '\r\n')}`;
    expect(described(saved)).to.deep.equal(described(BUTTON));
    expect(
      render({ 'a.html': saved, 'a.css': '\ufeffa {\r\n}\r\n' }, '{% a "/" wide %}Go{% enda %}'),
    ).to.equal('<style>a {\n}</style><a href="/" class="button primary wide">\nGo</a>');
  });

  it('keep the offsets of the text as it was given', () => {
    const text = `\ufeff${BUTTON.replaceAll('\n', '\r\n')}`;
    const { args, types, start } = read(text);
    expect(types).to.deep.equal([{ specifier: '../model.ts', start: text.indexOf('"../') }]);
    expect(args[3]).to.deep.include({
      start: text.indexOf('icons:'),
      type: { text: 'Icon[]', start: text.indexOf('Icon[]') },
    });
    expect(start).to.equal(text.indexOf('<a'));
  });

  for (const [type, options] of [
    ['number', { type: Number }],
    ["\n  | 'a, b'\n  | 'c=\\'d'", { type: String, choices: ['a, b', "c='d"] }],
    ['1 | -2.5', { type: Number, choices: [1, -2.5] }],
    ['"auto" | false | null', { type: undefined, choices: ['auto', false, null] }],
    ['string | number', {}],
    ['Map<string, Array<{ a?: 1, b: [x: 2, y: "}"] }>>', {}],
    ['(a: number, b) => void', {}],
    ['keyof typeof icons', {}],
    ['readonly Shop.Item["tags"][]', {}],
    ['T extends string ? 1 : 2', {}],
    ['{ /** A, b. */ a: `x-${string}` }', {}],
  ]) {
    it(`find the end of the type ${type.trim()}`, () => {
      for (const rest of [', z', ' z', ' /** Z. */ z', ',z,']) {
        const [first, second] = read(`{% args a: ${type}${rest}%}`).args;
        expect([first.type.text, first.options, second.name]).to.deep.equal([type.trim(), options, 'z']);
      }
    });
  }

  it('take the first comment, in any of its forms, as the description', () => {
    const sources = [
      '{#\n  A\n  b.\n#}{# No. #}',
      '{% comment %}A\nb.{% endcomment %}',
      '{# @data x #}{% args a %}{# A\nb. #}',
    ];
    for (const source of sources) expect(read(source).description).to.equal('A\nb.');
    expect(read('<p>{# No. #}').description).to.equal(undefined);
  });

  it('show whether a file reads its body', () => {
    const sources = ['{% a [body] %}', '{% a { b:body } %}', '{% a ...body %}', '{% a { body: 1 } %}'];
    expect(sources.map((source) => read(source).usesBody)).to.deep.equal([true, true, true, false]);
  });

  for (const [source, column, reason] of [
    ['{% args a: %}', 10, "A type is missing after ':'"],
    ['{% args a: "x" | %}', 16, "A type is missing after '|'"],
    ['{% args a: Map<string %}', 15, 'This < is never closed'],
    ['{% args a: ["x] %}', 13, 'This " is never closed'],
    ['{% args a: string] %}', 18, 'This ] closes nothing'],
    ['{% args a: string; b %}', 18, 'Write a comma'],
    ['{% args a: "x" "y" %}', 16, 'Write a comma'],
    ['{% args a: “x” %}', 12, 'curly quote'],
    ['{% args a: "x" | "y" = "z" %}', 9, 'has a default that must be one of "x", "y"'],
    ['{% args a: number = "2" %}', 9, "'a' is a number, but its default"],
    ['{% args a: boolean = 1 %}', 9, 'default'],
    ['{% args a = [b] %}', 14, "The default of 'a' must be"],
    ['{% args a = "x"|upper %}', 16, "can't read this"],
    ['{% args a = %}', 13, "The default of 'a' must be"],
    ['{% args a?, b %}', 13, "'b' is required, so it belongs before 'a'"],
    ['{% args a,, b %}', 11, 'takes names'],
    ['{% args a-b aB %}', 13, "'aB' is declared twice"],
    ['{% args a, /** Lost. */ %}', 25, 'A description stands before'],
    ['{% args a, b', 1, "'args' is never closed"],
    ['{% slots a: Markup %}', 11, 'A slot has no default and no type'],
    ['{% types "a" b %}', 14, 'in quotes'],
    ['<p>{% types "a" %}', 4, "'types' belongs at the top"],
  ]) {
    it(`refuse ${source}`, async () => {
      const error = await failure(() => componentsFrom({ './ui/a.html': `{# A. #}\r\n${source}` }));
      expect(error).to.include({ name: 'TemplateSyntaxError', templateName: './ui/a.html', line: 2, column });
      expect(error.reason).to.include(reason);
    });
  }
});

describe('componentsFrom', () => {
  const files = {
    'a.html': '{% b %}{% include "parts/c.svg" %}',
    'b/b.html': 'B',
    'b/b.css': 'b {}',
    'parts/c.svg': 'C',
  };
  const under = (root, wrap = (text) => text as unknown) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [root + name, wrap(text)]));

  it('takes names in the folder, a Map, or what import.meta.glob gives', () => {
    for (const given of [
      files,
      new Map(Object.entries(files)),
      under('./'),
      under('../src/ui/'),
      under('/b/', (text) => ({ default: text })),
    ]) {
      expect(render(given, '{% a %}')).to.equal('<style>b {}</style>BC');
    }
  });

  it("tells a component's own folder from that of all components", () => {
    expect(
      render({ './ui/b/b.html': '{% include "b/_c.html" %}', './ui/b/_c.html': 'C' }, '{% b %}'),
    ).to.equal('C');
    expect(render({ './menu/menu.html': '{% item %}', './menu/item.html': 'I' }, '{% menu %}')).to.equal('I');
  });

  it('passes over examples', () => {
    expect(
      render({ ...files, 'a.examples.html': '{% example %}', 'b/b.examples.html': '' }, '{% b %}'),
    ).to.include('B');
  });

  for (const [given, message, options] of [
    [{ 'a.html': () => '' }, "{ query: '?raw', eager: true }"],
    [{}, 'has no components'],
    ['ui', "takes the files' text by name"],
    [{ 'a.html': '', 'a/a.html': '' }, "a/a.html can't be a component, since 'a' is a.html already"],
    [files, "has no option 'reload'", { reload: true }],
    [files, "'mergeClass' must be a function", { mergeClass: true }],
  ]) {
    it(`refuses with: ${message}`, () => expect(() => componentsFrom(given, options)).to.throw(message));
  }
});
