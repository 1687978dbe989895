// Whatever the values, and however a template reaches them, parse5 must find the same elements and attributes,
// and each value must arrive as data.
import { expect } from 'chai';
import fc from 'fast-check';
import { TemplateError } from 'easytag';
import { djangoTags } from 'easytag/django';
import { componentsFrom, Engine } from 'easytag/engine';
import {
  callsOf,
  dataOf,
  joined,
  outlineOf,
  parse,
  runsCode,
  scheme,
  shapeOf,
  text,
} from '../support/browser-view.js';
import { runs } from '../support/property-runs.js';

/** The ways to print the variable `$`. Each leaves a value as it is. */
const ROUTES = [
  '{{ $ }}',
  '{% if no %}{% elif yes %}{{ $ }}{% else %}{{ no }}{% endif %}',
  '{% for item in "a" %}{{ $ }}{% empty %}{{ no }}{% endfor %}',
  '{% with same=$ %}{{ same }}{% endwith %}',
  '{% block $ %}{% endblock %}',
  '{% block super_$ %}{{ $ }}{% endblock %}',
  '{% include "_value" with value=$ only %}',
  '{% cycle $ no %}',
  '{% ifchanged no %}{{ $ }}{% endifchanged %}',
  '{% blocktranslate %}{{ $ }}{% endblocktranslate %}',
  '{{ nothing|default:$|default_if_none:$ }}',
];
/** These print the text of a value. */
const TEXT_ROUTES = [
  '{{ $|stringformat:"s"|slice:":" }}',
  '{% firstof $ %}',
  '{% firstof $ as kept %}{{ kept }}',
];

const { libraries } = djangoTags();
const PARTIAL = { _value: '{{ value }}' };
const BLOCKS = ['a', 'b'].map(
  (name) =>
    `{% block ${name} %}{{ ${name} }}{% endblock %}{% block super_${name} %}{{ block.super }}{% endblock %}`,
);
const CHILD = `{% extends "_base" %}${BLOCKS.join('')}`;

/** Gives a function from the values `a` and `b` to HTML. */
function compile(source, inFile) {
  const templates = { ...PARTIAL, _base: `{% load i18n %}${source}`, _child: CHILD };
  const sources = {
    ...templates,
    'item.html': '{% args a b %}{% include "_child" with yes=True no=False %}',
  };
  const template = inFile
    ? new Engine({ builtins: [componentsFrom(sources, { libraries })] }).fromString('{% item a b %}')
    : new Engine({ templates, libraries }).getTemplate('_child');
  return ([a, b]) => template.render({ a, b, yes: true, no: false });
}

/** Each `§` of `shape` is a value. */
function check(shape, value, count, verify, routes = [...ROUTES, ...TEXT_ROUTES]) {
  it(shape, () => {
    const holes = shape.split('§').length - 1;
    const route = fc.constantFrom(...routes);
    fc.assert(
      fc.property(route, route, fc.boolean(), fc.tuple(value, value), (first, second, inFile, values) => {
        const source = shape
          .replace('§', () => first.replaceAll('$', 'a'))
          .replace('§', () => second.replaceAll('$', 'b'));
        const render = compile(`${source}<hr>`, inFile);
        const page = render(values);
        expect(shapeOf(page), page).to.deep.equal(shapeOf(render(['x', 'x'])));
        verify(dataOf(page), values.slice(0, holes));
      }),
      runs(count),
    );
  });
}

describe('{{ }}, for any value', () => {
  describe('keeps text as it is in', () => {
    for (const shape of [
      '<p>§§</p>',
      '<title>§§</title>',
      '<textarea>\n§§</textarea>',
      '<svg><title>§§</title></svg>',
      '<p title="§§">',
      "<p title='§§'>",
      '<p title=§§ id=a>',
      '<p title=§/>',
      '<my-range data="§§">',
    ]) {
      check(shape, text, 20, (data, values) => expect(data).to.equal(values.join('')));
    }
    for (const shape of ['<textarea>§</textarea>', '<pre>§</pre>']) {
      check(shape, joined(['\n', 'a', '<'], 3), 40, (data, [value]) => expect(data).to.equal(value));
    }
    check('<!--§§-->', text, 20, (data) => expect(data).to.equal(''));
    check('<!-- <a b=§> -->', text, 20, (data) => expect(data).to.equal(''));
  });

  describe('makes no URL that runs code in', () => {
    for (const shape of [
      '<a href="§">',
      '<a href=§§>',
      '<form action="§:§">',
      '<iframe src=" &#x6a;ava§"></iframe>',
      '<a href="§&Tab;§">',
      '<a href="&§§">',
      '<a {{ "href" }}="§§">',
      '<a href="{% if yes %}§§"{% else %}#" hidden{% endif %}>',
      '{% if yes %}<a href="§{% else %}<a href="/{% endif %}§">',
      '<svg><a xlink:href="§§"></a></svg>',
    ]) {
      const value = fc.oneof(
        scheme,
        text,
        fc.constantFrom('javascript:f()', 'java', 'script:f()', '#106;avascript:'),
      );
      check(shape, value, 40, (data) => expect(runsCode(data), data).to.equal(false));
    }
  });

  describe('gives a script a value in', () => {
    // Such text is printed as the value that it spells.
    const word = text.filter((value) => !/^-?\d+$/.test(value));
    const keyed = fc
      .tuple(fc.oneof(text, fc.constant('__proto__')), text)
      .map((entry) => Object.fromEntries([entry]));
    const value = fc.oneof(word, keyed, fc.array(text), fc.integer(), fc.boolean(), fc.constant(null));
    for (const shape of [
      '<script>f(§)</script>',
      '<svg><script>f(§)</script></svg>',
      `<script>/["'/]/; // it's\nf(§)</script>`,
      `<script>{% if yes %}if (n) {% endif %}/'/.test(n); f(§)</script>`,
      '<script><!--\nf(§)\n//--></script>',
      '<script>`${f(§)}`</script>',
      '<a onclick="f(§)">',
      '<a onclick=f(§)>',
    ]) {
      check(
        shape,
        value,
        15,
        (code, values) => expect(callsOf(code)).to.equal(JSON.stringify(values)),
        ROUTES,
      );
    }
  });

  describe('gives a script a string in', () => {
    const routes = [...ROUTES, ...TEXT_ROUTES, '{{ $|escapejs }}', '{{ $|escapejs|safe }}'];
    const arrives = (code, values) => expect(callsOf(code)).to.equal(JSON.stringify([values.join('')]));
    for (const shape of [
      '<script>f("§§")</script>',
      "<script>f('§§')</script>",
      '<script>f(`§§`)</script>',
      `<script>(n) / 2, n / 2, f('§§'), n / 2</script>`,
      `<a onclick="f('§§')">`,
      '<a onclick="f(&quot;§§&#34;)">',
    ]) {
      check(shape, text, 15, arrives, routes);
    }
    const url = fc.oneof(text, fc.constant('%27);f(%27'));
    check(
      `<a href="javascript:f('§§')">`,
      url,
      15,
      (href, values) => arrives(decodeURIComponent(href), values),
      routes,
    );
    check(
      '<script>// §\nf(1) /* § */</script>',
      text,
      15,
      (code) => expect(callsOf(code)).to.equal('[1]'),
      routes,
    );
    check('<script>f(/^§$/.source && /^§$/.source > "")</script>', text, 15, (code) =>
      expect(callsOf(code)).to.equal('[true]'),
    );
  });

  describe('ends no declaration or rule in', () => {
    for (const [shape, outline] of [
      ['<style>p { top: §§; left: 0 }</style>', '{;}'],
      [`<style>p { a: "§" url(§); }</style>`, '{;}'],
      ['<p style="top: calc(§ * 2); left: §;">', ';;'],
    ]) {
      check(shape, text, 40, (css) => expect(outlineOf(css), css).to.equal(outline));
    }
  });

  it('refuses a name, or writes only the attribute that it names', () => {
    const source =
      '<a{% for name, value in all.items %} {{ name }}{% if value %}="{{ value }}"{% endif %}{% endfor %}>';
    const template = new Engine().fromString(source);
    const name = fc.oneof(text, fc.constantFrom('href', 'HREF', 'onclick', 'srcdoc', 'title'));
    let accepted = 0;
    fc.assert(
      fc.property(name, fc.oneof(text, scheme).filter(Boolean), (name, value) => {
        const page = unlessRefused(() => template.render({ all: new Map([[name, value]]) }));
        if (page === undefined) return;
        accepted++;
        const [found, ...others] = parse(page)[0].attrs;
        expect([found.name, others]).to.deep.equal([name.toLowerCase(), []]);
        expect(found.name).not.to.be.oneOf(['onclick', 'srcdoc']);
        if (found.name === 'href') expect(runsCode(found.value)).to.equal(false);
        else expect(found.value).to.equal(value);
      }),
      runs(300),
    );
    expect(accepted).to.be.above(50);
  });

  it('refuses a template, or keeps its elements and attributes', () => {
    const pieces =
      `{{a}} {{a}} {{b}} {{b}} <a <a b= href= onclick= style= =" " ' > > /> </ <! <!-- --> - & \\ / * <script> </script>
      <style> </style> <title> </title> <svg> </svg> <![CDATA[ ]]>`.split(/\s+/);
    const run = joined([...pieces, ' ', ' ', ' ', '<a href="', '<a b="', '<a onclick="f(', '">'], 4);
    const part = fc.oneof(
      run,
      fc
        .tuple(fc.constantFrom('yes', 'no'), run, run)
        .map(([test, a, b]) => `{% if ${test} %}${a}{% else %}${b}{% endif %}`),
      run.map((body) => `{% for i in "ab" %}${body}{% endfor %}`),
      fc.constant('{% include "part" %}'),
    );
    const value = fc.oneof(text, scheme);
    let accepted = 0;
    fc.assert(
      fc.property(fc.array(part, { maxLength: 4 }), run, value, value, (parts, included, a, b) => {
        const engine = new Engine({ templates: { part: included } });
        const render = (values) =>
          unlessRefused(() => engine.renderString(`${parts.join('')}'"><hr>`, { yes: true, ...values }));
        const [page, usual] = [render({ a, b }), render({ a: 'qq', b: 'qq' })];
        if (page === undefined || usual === undefined) return;
        const elements = (html) => parse(html).filter((node) => node.nodeName !== '#text');
        // A value in the name of an element or an attribute changes that by design.
        if (/qq/.test(JSON.stringify(shapeOf(usual)))) return;
        accepted++;
        expect(shapeOf(page), page).to.deep.equal(shapeOf(usual));
        const links = elements(page).flatMap(
          (node) => node.attrs?.filter(({ name }) => name === 'href') ?? [],
        );
        expect(
          links.some(({ value }) => runsCode(value)),
          page,
        ).to.equal(false);
      }),
      runs(600),
    );
    expect(accepted).to.be.above(200);
  });
});

function unlessRefused(render) {
  try {
    return render();
  } catch (error) {
    expect(error).to.be.instanceOf(TemplateError).that.includes({ code: 'unsafe-value' });
    return undefined;
  }
}
