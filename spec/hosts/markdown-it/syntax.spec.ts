import { expect } from 'chai';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { runs } from '../../support/property-runs.js';
import { markdown } from './tags.js';

const render = (source, env = {}) => markdown({ html: true }).render(source, env);

function prints(name, source, expected, env = {}) {
  it(name, () => expect(render(source, env)).to.equal(expected));
}

function failure(source, env = {}) {
  try {
    render(source, { path: 'page.md', ...env });
  } catch (error) {
    return error;
  }
  expect.fail('There was no error.');
}

describe('Markdown: a tag alone on its line', () => {
  prints(
    'has a body of blocks',
    '{% note "T" %}\n# A\n\n- b\n{% endnote %}\nc',
    '<aside>T<h1>A</h1>\n<ul>\n<li>b</li>\n</ul>\n</aside>\n<p>c</p>\n',
  );
  prints('ends a paragraph', 'a\n{% say 1 %}\nb', '<p>a</p>\n1\n<p>b</p>\n');
  prints(
    'prints nothing for as',
    '{% note as n %}\n*a*\n{% endnote %}\n{% say n %}',
    '<aside><p><em>a</em></p>\n</aside>\n',
  );
  prints(
    'has sections',
    '{% note %}\na\n{% more %}\n> b\n{% endnote %}',
    '<aside><p>a</p>\n</aside><footer><blockquote>\n<p>b</p>\n</blockquote>\n</footer>\n',
  );
  prints(
    'keeps a list whole and tight',
    '1. a\n   {% note %}\n   b\n\n   c\n   {% endnote %}\n2. d',
    '<ol>\n<li>a<aside><p>b</p>\n<p>c</p>\n</aside>\n</li>\n<li>d</li>\n</ol>\n',
  );
  prints(
    'stands in a quotation, over several lines',
    '> {% note\n>   title=t\n> %}\n> a\n> {% endnote %}',
    '<blockquote>\n<aside>T<p>a</p>\n</aside>\n</blockquote>\n',
    { t: 'T' },
  );
  prints(
    'nests with any indentation',
    '{% note %}\n    {% note %}\n        a\n    {% endnote %}\nb\n{% endnote %}',
    '<aside><aside><p>a</p>\n</aside>\n<p>b</p>\n</aside>\n',
  );
  prints(
    'keeps indented code after a blank line',
    '{% note %}\n\n    a\n{% endnote %}',
    '<aside><pre><code>a\n</code></pre>\n</aside>\n',
  );
  prints('has no indented code with dedent', '{% outdent %}\n\n    # a\n{% endoutdent %}', '<h1>a</h1>\n');
  prints(
    'does not end at an end tag in a fence',
    '{% note %}\n```\n{% endnote %}\n```\n{% endnote %}',
    '<aside><pre><code>{% endnote %}\n</code></pre>\n</aside>\n',
  );
  prints(
    'is found inside and after an HTML block',
    '<div>\n{% note %}\n*a*\n\n<hr>\n{% endnote %}\n</div>',
    '<div>\n<aside><p><em>a</em></p>\n<hr>\n</aside>\n</div>',
  );
  prints(
    'gives a raw body without the markers around it',
    '> - {% listing %}\n>   *a* {% say %}\n>\n>     b\n>   {% endlisting %}',
    '<blockquote>\n<ul>\n<li>\n<pre>\n\n*a* {% say %}\n\n  b\n</pre>\n</li>\n</ul>\n</blockquote>\n',
  );
  prints(
    "gives a body's source without them",
    '> {% written %}\n> *a*\n> {% endwritten %}',
    '<blockquote>\n<samp>\n*a*\n</samp>\n</blockquote>\n',
  );
  prints('closes itself', '{% note "T" / %}\n{% note/%}', '<aside>T</aside>\n<aside></aside>\n');
  prints(
    'takes a BOM, CRLF and trim marks',
    '\ufeff{%- note -%} \r\na\r\n{%- endnote -%}\r\n',
    '<aside><p>a</p>\n</aside>\n',
  );

  for (const [body, marker] of [
    ['- a\n- b', '  '],
    ['> a', '> '],
    ['1. a\n   - b', '     '],
  ]) {
    it(`ends at an end tag that is written as a part of ${JSON.stringify(body)}`, () => {
      const page = (before) => `{% note %}\n${body}\n${before}{% endnote %}\n\n- c\n`;
      expect(render(page(marker))).to.equal(render(page('')));
    });
  }
});

describe('Markdown: a tag within a line', () => {
  prints(
    'has an inline body',
    'a {% mark %}*b*\nc{% endmark %} d',
    '<p>a <mark><em>b</em>\nc</mark> d</p>\n',
  );
  prints(
    'keeps emphasis from crossing it',
    '*a {% mark %}b* c{% endmark %}',
    '<p>*a <mark>b* c</mark></p>\n',
  );
  prints('keeps a link from crossing it', '{% mark %}[a{% endmark %}](u)', '<p><mark>[a</mark>](u)</p>\n');
  prints(
    'keeps an image from crossing it',
    '![a{% mark %}b](u){% endmark %}',
    '<p>![a<mark>b](u)</mark></p>\n',
  );
  prints('stands in emphasis and in a link', '[*{% say "]" %}*](u)', '<p><a href="u"><em>]</em></a></p>\n');
  prints('stands in a heading', '# {% say v|upper %}', '<h1>A</h1>\n', { v: 'a' });
  prints(
    "is text in an image's description",
    '![{% mark %}a & \\\\{% endmark %}](u)',
    '<p><img src="u" alt="a &amp; \\"></p>\n',
  );
  prints('has a raw body', 'a {% listing %}`*b{% endlisting %}`', '<p>a <pre>`*b</pre>`</p>\n');
  prints('keeps its paragraph', '{% mark %}a{% endmark %}', '<p><mark>a</mark></p>\n');
  prints(
    'has no <p> around an element that is a block',
    '{% note %}*a*{% endnote %}',
    '<aside><em>a</em></aside>\n',
  );
  prints('leaves no empty paragraph', '{% say 1 as a %} {% say 2 as b %}\n\nc', '<p>c</p>\n');
  prints(
    'stands in HTML, but not in its comments and code',
    '<div id="{% say v %}">{% mark %}*a*{% endmark %}<!-- {% boom %} --><code>{% boom %}</code></div>\n\nb <a href="{% say v %}">',
    '<div id="&lt;"><mark>*a*</mark><!-- {% boom %} --><code>{% boom %}</code></div>\n<p>b <a href="&lt;"></p>\n',
    { v: '<' },
  );

  it("takes a filter in a table's cell", () => {
    expect(render('| a |\n| - |\n| {% say "b"\\|upper %} |')).to.include('<td>B</td>');
  });
});

describe("Markdown: a tag's output", () => {
  prints(
    'is not read again',
    '{% sample %}\n\n- {% say "[x](y) *z*" %}!',
    '<pre>a\n\n    *b*</pre>\n<ul>\n<li>[x](y) *z*!</li>\n</ul>\n',
  );

  it('is HTML with html: false, while an argument and the body stay text', () => {
    const md = markdown({ html: false, linkify: true, typographer: true });
    expect(md.render('{% note v %}\n<i>\n{% endnote %}', { v: '<b> -- example.com' })).to.equal(
      '<aside>&lt;b&gt; -- example.com<p>&lt;i&gt;</p>\n</aside>\n',
    );
  });
});

describe('Markdown: what is no tag', () => {
  const PIECES = [
    ...[
      '\n',
      '\n\n',
      ' ',
      '    ',
      '- ',
      '> ',
      '1. ',
      '# ',
      '*',
      '**',
      '[',
      '](u)',
      '![',
      '|',
      '| - |',
      '---',
      '\\',
    ],
    ...[
      '<div>',
      '</div>',
      '<!--',
      '-->',
      '<b>',
      'a',
      '{',
      '%',
      '%}',
      '{{ say }}',
      '{% if a %}',
      '{% more %}',
    ],
    ...['{% notes %}', '{% note-x %}', '{% %}', '{%', '[a]: u', '[a]', '\n\n```\n{% x %}\n```\n'],
  ];

  it('is printed as by markdown-it alone', () => {
    const [plain, installed] = [new MarkdownIt({ html: true }), markdown({ html: true })];
    const page = fc.array(fc.constantFrom(...PIECES), { maxLength: 30 }).map((pieces) => pieces.join(''));
    fc.assert(
      fc.property(page, (source) => void expect(installed.render(source)).to.equal(plain.render(source))),
      runs(500),
    );
  });

  for (const source of [
    '`{% boom %}`',
    '    {% boom %}',
    '~~~\n{% boom %}\n~~~',
    '\\{% boom %}',
    '<!--\n{% note %}\n-->',
    '<pre>\n{% note %}\n</pre>',
  ]) {
    prints(`includes ${JSON.stringify(source)}`, source, new MarkdownIt({ html: true }).render(source));
  }
});

describe('Markdown: an error', () => {
  for (const [where, source, place, mark] of [
    ['in a list in a quotation', 'a\n\n> - b\n>   {% say 1 x=2 %}', '4:5', '4:14'],
    ['in the second line of an item', '1. a\n   b `{%` {% say 1 x=2 %}', '2:11', '2:20'],
    ['in a tag over several lines', '> {% say 1\n>    x=2 %}', '1:3', '2:6'],
    ['in an inline tag over several lines', '> a {% say 1\n>    “x” %}', '1:5', '2:6'],
    ['in the second cell', '| a | b |\n| - | - |\n| {% say 1 %} | {% say 1\\|upper x=2 %} |', '3:17', '3:33'],
    ['in a heading', '## a {% boom %}', '1:6', '1:6'],
    ['in an HTML block', '- <div>\n  <p>{% boom %}', '2:6', '2:6'],
    ["in an image's description", '{% say 1 %}\n\n![a {% boom %}](u)', '3:5', '3:5'],
    ['after a tab and CRLF', 'a\r\n\r\n-\tb\r\n\t{% boom %}', '4:2', '4:2'],
  ]) {
    it(`has its place ${where}`, () => {
      const error = failure(source);
      expect(`${error.templateName}:${error.line}:${error.column}`).to.equal(`page.md:${place}`);
      expect(`${error.mark.line}:${error.mark.column}`).to.equal(mark);
    });
  }

  for (const [source, code, says] of [
    ['{% note %}\na {% endnote %}', 'unclosed-block', 'alone on its line'],
    ['- {% note %}\n  a\n{% endnote %}', 'unclosed-block', 'in the same list item'],
    ['{% note %} a\n\nb {% endnote %}', 'unclosed-block', 'in the same paragraph'],
    ['{% note %}\n{% mark %}\n{% endnote %}', 'unclosed-block', "'mark' is never closed"],
    ['a {% endnote %}', 'stray-end-tag', "no 'note' to close"],
    ['{% note %}\na {% more %}\n{% endnote %}', 'stray-section', "belongs inside 'note'"],
    ['| a |\n| - |\n| {% say v|upper %} |', 'unclosed-tag', "write '\\|'"],
    ['{% later 1 %}', 'async-in-sync-render', 'renderAsync(md, source, env)'],
    [`${'{% note %}\n'.repeat(150)}a`, 'limit-exceeded', 'maxNesting'],
  ]) {
    it(`says "${says}"`, () => {
      expect(failure(source)).to.include({ code }).and.to.have.property('reason').that.includes(says);
    });
  }
});
