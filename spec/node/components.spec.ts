import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { Library, TagDefinitionError } from 'easytag';
import { findTemplateError } from 'easytag/adapter';
import { Hoist } from 'easytag/component';
import { Engine } from 'easytag/engine';
import { loadComponents } from 'easytag/node';
import { renderOnHosts } from 'easytag/testing';
import { collect } from '../../lib/library/contents.js';
import { HOST_NAMES } from '../../lib/tools/load-host.js';
import { failure } from '../support/render.js';
import { inTemporaryFolder, write } from './temporary-folder.js';

const CARD = `{% args title level=2 %}{% slots footer %}
<article{% attrs attributes class="card" %}><h{{ level }}>{{ title }}</h{{ level }}>{{ body }}{{ footer }}</article>
`;

const FOLDER = {
  'card.html': CARD,
  'badge.html': '{% args text %}\n<b>{{ text }}</b>\n',
  'badge.css': 'b { color: red }\n',
  'badge.js': 'ready();\n',
  'notice.html':
    '{% card "Notice" %}{{ body }}{% into "footer" %}{% badge "new" %}{% endinto %}{% endcard %}',
  'tree.html': '{% args node %}{{ node.name }}({% for child in node.children %}{% tree child %}{% endfor %})',
  'framed.html':
    '{% args text %}\n{% extends "_frame.html" %}{% block body %}{% include "parts/text.html" %}{% endblock %}',
  '_frame.html': '[{% block body %}{% endblock %}]',
  'parts/text.html': '{{ text }}',
  'greeting.html': '{{ user }}/{{ other }}/{% shop %}',
};
const ASSETS = '<style>b { color: red }</style><script type="module">ready();</script>';
const shop = new Library().simpleTag((context) => context.services.shop, {
  name: 'shop',
  takesContext: true,
});

function load(files, options?) {
  write(files);
  return loadComponents('.', options);
}

const RESULTS = [
  [
    'takes arguments, attributes, a body and a slot',
    '{% card title class="wide" id="a" %}Hi{% into "footer" %}Bye{% endinto %}{% endcard %}',
    '<article class="card wide" id="a"><h2>&lt;T&gt;</h2>HiBye</article>',
  ],
  [
    "prints a component's assets once",
    '{% badge "a" %}{% badge title %}',
    `${ASSETS}<b>a</b><b>&lt;T&gt;</b>`,
  ],
  [
    'hoists the assets of one that another uses',
    '{% hoist %}<head></head>{% notice %}Hi{% endnotice %}{% endhoist %}',
    `<head>${ASSETS}</head><article class="card"><h2>Notice</h2>Hi<b>new</b></article>`,
  ],
  ['lets one use itself', '{% tree root %}', 'a(b(c())d())'],
  ['extends and includes from the folder', '{% framed title %}', '[&lt;T&gt;]'],
  ["gives a template the caller's services and shared variables alone", '{% greeting %}', 'Us//Tea'],
  [
    'works under a prefix',
    '{% ui_notice %}{% ui_tree leaf %}{% endui_notice %}',
    `${ASSETS}<article class="card"><h2>Notice</h2>z()<b>new</b></article>`,
  ],
];

for (const host of HOST_NAMES) {
  describe(`a folder of components on ${host}`, () => {
    inTemporaryFolder();
    const render = async (template, files = {}) => {
      const library = load({ ...FOLDER, ...files }, { builtins: [shop] });
      const root = { name: 'a', children: [{ name: 'b', children: [{ name: 'c' }] }, { name: 'd' }] };
      const data = { title: '<T>', root, leaf: { name: 'z' }, user: 'Us', other: 'hidden' };
      const tags = [template.includes('ui_') ? library.prefixed('ui_') : library, Hoist];
      const sample = { tags, template, data, shared: ['user'], services: { shop: 'Tea' } };
      return (await renderOnHosts([host], sample))[host];
    };

    for (const [behaviour, template, result] of RESULTS) {
      it(behaviour, async () => expect(await render(template)).to.equal(result));
    }

    it("places a failure in the component's own file", async () => {
      const files = { 'link.html': '{% args to %}\n<a\n  {% attrs onclick=to %}>' };
      const error = findTemplateError(await failure(() => render('{% link "go()" %}', files)));
      expect(error).to.include({ templateName: resolve('link.html'), line: 3, column: 3 });
    });

    it('refuses a keyword that nothing would print', async () => {
      const error = findTemplateError(await failure(() => render('{% badge "a" id="b" %}')));
      expect(error.reason).to.include("'badge' has no argument 'id'.");
    });
  });
}

describe('loadComponents', () => {
  inTemporaryFolder();
  const render = (files, template, options?) =>
    new Engine({ builtins: [load(files, options)] }).renderString(template);
  const isBlock = (source) => collect([load({ 'a.html': source })]).tags.get('a').end !== undefined;

  it('takes a file URL, and tells tools where each component is', () => {
    write({ 'ui/card.html': CARD, 'ui/._card.html': '\0', 'ui/_part.html': '', 'ui/index.js': '' });
    const { tags } = collect([loadComponents(pathToFileURL('ui'))]);
    expect([...tags.keys()]).to.deep.equal(['card', 'into']);
    expect(tags.get('card').file).to.equal(resolve('ui/card.html'));
  });

  it('reads each kind of default, hyphenated names and the names of members', () => {
    const source = `{% args parent, scope="<" aria-label='a b' n=-1.5 on=True off=None %}{% slots view %}
      {{ parent }} {{ scope }} {{ ariaLabel }} {{ n }} {{ on }} {{ off }} {{ view }}`;
    expect(render({ 'a.html': source }, '{% a 1 %}{% into "view" %}v{% endinto %}{% enda %}')).to.equal(
      '1 &lt; a b -1.5 True  v',
    );
  });

  it('reads a file with a byte-order mark, CRLF, comments and wrapped declarations', () => {
    const source =
      '\ufeff{# A. #}\r\n{% comment %}\r\n{% args no %}{% endcomment %}\r\n{% args\r\n  a\r\n  b=2\r\n%}\r\n\r\n<i>{{ a }}{{ b }}</i>\r\n';
    const files = { 'a.html': source, 'a.css': Buffer.from('\ufeffi {}\r\n', 'utf16le'), 'a.js': '\r\n' };
    expect(render(files, '{% a 1 %}')).to.equal('<style>i {}</style><i>12</i>');
  });

  it('makes a block of a component that has slots or reads its body', () => {
    const blocks = [
      '{{ body|upper }}',
      '{% if body %}{% endif %}',
      '{% include "_b" with text=body %}',
      '{% slots a %}',
    ];
    const others = [
      '',
      '<body>',
      '{{ post.body }}',
      '{{ a|add:"body" }}',
      '{% with body=1 %}{% endwith %}',
      '{# {{ body }} #}',
      '{% verbatim %}{{ body }}{% endverbatim %}',
      '{% block body %}{% endblock body %}',
      '{% args body %}{{ body }}',
    ];
    expect([...blocks, ...others].filter(isBlock)).to.deep.equal(blocks);
  });

  it("lets the caller's attributes win, and defuses a URL that runs code", () => {
    const files = { 'a.html': '<a{% attrs attributes rel="next" href="/" %}>' };
    expect(render(files, '{% a rel="up" href="javascript:go()" %}')).to.equal(
      '<a rel="up" href="about:invalid">',
    );
  });

  it("escapes in a component, whatever the caller's setting", () => {
    expect(
      render({ 'a.html': '{% args b %}{{ b }}' }, '{% autoescape off %}{% a "<" %}{% endautoescape %}'),
    ).to.equal('&lt;');
  });

  it('keeps an asset inside its element', () => {
    const files = { 'a.html': '', 'a.css': '/* </STYLE> */', 'a.js': 'say("<!--<script></script>")' };
    expect(render(files, '{% a %}')).to.equal(
      '<style>/* <\\/STYLE> */</style><script type="module">say("\\x3C!--<script><\\/script>")</script>',
    );
  });

  it('gives an absent body or slot as empty text, also with strictVariables', () => {
    const files = { 'a.html': '{% slots b %}[{{ body }}{{ b }}{{ b|default:"none" }}]' };
    expect(render(files, '{% a %}{% enda %}', { strictVariables: true })).to.equal('[none]');
  });

  it('waits for an async tag in a template', async () => {
    const builtins = [new Library().simpleTag(async () => 'late', { name: 'wait' })];
    const engine = new Engine({ builtins: [load({ 'a.html': '[{% wait %}]' }, { builtins })] });
    expect(await engine.fromString('{% a %}').renderAsync()).to.equal('[late]');
  });

  it('stops a recursion with no end', async () => {
    expect(await failure(() => render({ 'a.html': '{% a %}' }, '{% a %}'))).to.include({
      code: 'limit-exceeded',
    });
  });

  for (const [source, line, column, reason] of [
    ['{% args "title" %}', 1, 9, 'takes names that start with a letter, with no quotes'],
    ['\n{% args a %}{% slots a %}', 2, 22, "'a' is declared twice"],
    ['{% args a=1 b %}', 1, 13, "'b' is required, so it belongs before 'a'"],
    ['{% args a=b %}', 1, 11, "The default of 'a' must be a string in quotes"],
    ['{% args a=“b” %}', 1, 11, 'quote'],
    ['{% slots a="b" %}', 1, 11, 'A slot has no default'],
    ['<p>\n  {% args a %}', 2, 3, "'args' belongs at the top"],
    ['{% args a %}\n{% comment %}', 2, 1, "'comment' is never closed"],
    ['{% args a %}\n\n <p>{% crad "x" %}', 3, 5, "Did you mean 'card'?"],
    ['{% card %}{% endcard %}', 1, 1, "'card' needs the argument 'title'"],
  ]) {
    it(`refuses ${JSON.stringify(source)} at its place`, async () => {
      const error = await failure(() => load({ 'card.html': CARD, 'a.html': source }));
      expect(error).to.include({
        name: 'TemplateSyntaxError',
        templateName: resolve('a.html'),
        line,
        column,
      });
      expect(error.reason).to.include(reason);
    });
  }

  for (const [files, message, options] of [
    [{ 'parts/card.html': '' }, 'has no components'],
    [{ 'card copy.html': '' }, "card copy.html can't be a component, since 'card copy' is not one word"],
    [{ 'attrs.html': '' }, "'attrs' is taken"],
    [{ 'a.html': '' }, "has no option 'builtin'. Did you mean 'builtins'?", { builtin: [] }],
  ]) {
    it(`refuses a folder with: ${message}`, () => {
      expect(() => load(files, options)).to.throw(TagDefinitionError, message);
    });
  }
});
