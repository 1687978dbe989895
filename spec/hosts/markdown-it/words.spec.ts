import { expect } from 'chai';
import { EasyTag, html, Library, markSafe } from 'easytag';
import { Attempt, attrs, Component, renderParallel } from 'easytag/component';
import { renderAsync } from 'easytag/markdown-it';
import MarkdownIt from 'markdown-it';
import anchor from 'markdown-it-anchor';
import toc from 'markdown-it-table-of-contents';
import { markdown, TAGS } from './tags.js';

describe('Markdown: an inline tag counts as a word', () => {
  const options = { html: true, typographer: true, linkify: true };
  const [md, plain] = [markdown(options), new MarkdownIt(options)];

  for (const text of [
    '**X**s, green**X**, *X*pot, ~~X~~s and a_X_',
    `"X" and X's 'X'`,
    '[a](X) [a](/X/X?q=X "X and X") [a](<a X>) ![X](X.png (X))',
    '[a][r] and ![b][r]\n\n[r]: /X "X"',
    '> [r]: /u\n>   "X"\n\n[r]',
    '<https://a.example/X> and https://a.example/X',
    'a <b title="X" class=X>',
  ]) {
    it(`in ${JSON.stringify(text)}`, () => {
      expect(md.render(text.replaceAll('X', '{% say "tea" %}'))).to.equal(
        plain.render(text.replaceAll('X', 'tea')),
      );
    });
  }

  it("is put back as it is written where a plugin's token takes it for code", () => {
    const math = markdown();
    math.inline.ruler.push('math', (state) => {
      const [whole, content] = /^\$(.*?)\$/.exec(state.src.slice(state.pos)) ?? [];
      return (
        Boolean(whole) &&
        Boolean((Object.assign(state.push('code_inline', '', 0), { content }), (state.pos += whole!.length)))
      );
    });
    expect(math.renderInline('${% boom %}$')).to.equal('<code>{% boom %}</code>');
  });
});

describe("Markdown: a tag in a link's URL", () => {
  const md = markdown();

  it('gives a URL that is encoded once, and a title that is escaped once', async () => {
    const env = { url: '/a b?c=1&d=é%20', title: '"A" & \\*' };
    expect(await renderAsync(md, '[a]({% later url %} "{% say title %}")', env)).to.equal(
      '<p><a href="/a%20b?c=1&amp;d=%C3%A9%20" title="&quot;A&quot; &amp; \\*">a</a></p>\n',
    );
  });

  for (const text of ['[*a*](X)', '![a](X "b")', '[a](X "b")']) {
    it(`is refused in ${text} as a written one is`, () => {
      const written = md.render(text.replace('X', 'javascript:go()'));
      expect(written).not.to.match(/href|src/);
      expect(md.render(text.replace('X', '{% say url %}'), { url: 'javascript:go()' })).to.equal(written);
      expect(md.render(text.replace('X', '{% say "java" %}script{% say ":" %}go()'))).to.equal(written);
    });
  }

  it('is refused in a definition and in an autolink', () => {
    const env = { url: ' JavaScript:go()' };
    expect(md.render('[a] <javascript:{% say "go()" %}>\n\n[a]: {% say url %}', env)).not.to.include('href');
  });

  it("goes through the instance's own checks, once and finished", () => {
    const own = markdown();
    own.normalizeLink = (url) => url.replace(/^\//, 'https://a.example/');
    own.validateLink = (url) => url.startsWith('https://a.example/');
    expect(own.renderInline('[a]({% say "/b" %}) [c]({% say "//d" %}) [e]({% say "f" %})')).to.equal(
      '<a href="https://a.example/b">a</a> <a href="https://a.example//d">c</a> [e](f)',
    );
  });

  it('leaves no definition in an env that is used again', () => {
    const env = {};
    const pages = [1, 2].map((n) => md.render(`[a]\n\n[a]: /{% say ${n} %}`, env));
    expect(pages).to.deep.equal(['<p><a href="/1">a</a></p>\n', '<p><a href="/2">a</a></p>\n']);
  });
});

describe('Markdown: a tag in a heading', () => {
  let count = 0;
  beforeEach(() => (count = 0));

  class Given extends EasyTag {
    static tagName = 'given';
    static endTag = true;
    given(context, nodelist, value) {
      return value ? nodelist.render(context, { value }) : '';
    }
  }
  class Price extends Component {
    static tagName = 'price';
    static assets = [html`<style>b{}</style>`];
    async load() {
      return 5;
    }
    view() {
      return html`<b>${this.loaded}</b>`;
    }
  }
  const library = new Library()
    .simpleTag(() => ++count, { name: 'count' })
    .simpleBlockTag(
      (body) =>
        markSafe(String(body).replace(/<h1 id="(.*?)">/g, '<a href="#$1"></a><h1 class="a" id="$1">')),
      { name: 'linked' },
    )
    .simpleBlockTag((body) => html`<dfn title="${body}">${body}</dfn>`, { name: 'term' })
    .simpleBlockTag((body) => markSafe(String(body).replaceAll('<p>', '<p class="a">')), { name: 'lead' });
  const tags = [...TAGS, Given, Price, Attempt, library];
  const withIds = (options = {}) =>
    markdown({ html: true }, tags, options).use(anchor, { tabIndex: false }).use(toc);
  const idsOf = (page) => [...page.matchAll(/ id="(.*?)"/g)].map(([, id]) => id);

  for (const [behaviour, source, ids] of [
    [
      'has its text in the id, which is made unique',
      '# {% say "A" %}\n# A\n{% say "A" %}\n---',
      ['a', 'a-1', 'a-2'],
    ],
    ['has its body there once', '# A {% term %}b \\* *c*{% endterm %}', ['a-b-*-c']],
    ['sees what was assigned before it', '{% say "a" as v %}\n# {% say v %}\n{% say "b" as v %}', ['a']],
    ['sees the variables of the tag around it', '{% given "a" %}\n# {% say value %}\n{% endgiven %}', ['a']],
    [
      'does not run in a body that is not rendered',
      '{% given 0 %}\n# {% boom %}\n{% endgiven %}\n# {% count %}',
      ['1'],
    ],
    [
      'has its id in a body that its tag changes',
      '# A\n{% lead %}\n# {% say "A" %}\nb\n{% endlead %}',
      ['a', 'a-1'],
    ],
  ] as const) {
    it(behaviour, () => expect(idsOf(withIds().render(source))).to.deep.equal(ids));
  }

  it('has its id in the links that a tag makes from its body', () => {
    expect(withIds().render('{% linked %}\n# {% say "A" %}\n{% endlinked %}')).to.equal(
      '<a href="#a"></a><h1 class="a" id="a">A</h1>\n',
    );
  });

  it('runs once, in the order of the page', () => {
    const page = withIds().render(
      '[[toc]]\n\na {% count %}\n\n{% note %}\n# {% count %}\n{% endnote %}\n## b {% count %}',
    );
    expect(page).to.equal(
      '<div class="table-of-contents"><ul><li><a href="#2">2</a><ul><li><a href="#b-3">b 3</a></li></ul></li></ul></div>\n' +
        '<p>a 1</p>\n<aside><h1 id="2">2</h1>\n</aside>\n<h2 id="b-3">b 3</h2>\n',
    );
    expect(count).to.equal(3);
  });

  it('may be async, or load', async () => {
    const expected = '<style>b{}</style><h1 id="a-5">a <b>5</b></h1>\n';
    const md = withIds();
    expect(await renderAsync(md, '# {% later "a" %} {% price %}')).to.equal(expected);
    expect(await renderParallel((env) => md.render('# a {% price %}', env), {})).to.equal(expected);
  });

  it('may fail inside an attempt, which reports that once', () => {
    const errors: unknown[] = [];
    const md = withIds({ onError: (error) => errors.push(error) });
    expect(
      md.render('{% attempt %}\n# {% boom %}\n{% rescue %}\n# {% say "a" %}\n{% endattempt %}'),
    ).to.equal('<h1 id="a">a</h1>\n');
    expect(errors).to.have.length(1);
  });

  it('stays text in a table of contents, for Markdown and for Vue', () => {
    const page = withIds().render('[[toc]]\n\n# {% say v %}', { v: '<i> [a](b) {{ c }} {% boom %}' });
    expect(page.split('&lt;i&gt; [a](b) &#123;{ c }} {% boom %}')).to.have.length(3);
  });

  it("is reported to a plugin's callback once", () => {
    const titles: string[] = [];
    markdown()
      .use(anchor, { callback: (_, { title }) => titles.push(title) })
      .render('# a\n# b {% say "c" %}');
    expect(titles).to.deep.equal(['a', 'b c']);
  });

  it('does not run in a parse', () => {
    withIds().parse('# {% count %}', {});
    expect(count).to.equal(0);
  });
});

describe("Markdown: Markdoc's spellings", () => {
  const md = markdown({}, [
    ...TAGS,
    new Library().simpleTag((value) => JSON.stringify(value), { name: 'as-json' }),
  ]);

  for (const [markdoc, usual] of [
    ['{% note %}\na\n{% more /%}\nb\n{% /note %}', '{% note %}\na\n{% more %}\nb\n{% endnote %}'],
    ['a {% mark %}b{%/mark%}', 'a {% mark %}b{% endmark %}'],
    ['{% listing %}\n*a*\n{% /listing %}', '{% listing %}\n*a*\n{% endlisting %}'],
    ['a {% listing %}*b*{% /listing %}', 'a {% listing %}*b*{% endlisting %}'],
    ['{% say value="/" /%}\n\na {% sample/%}', '{% say value="/" %}\n\na {% sample %}'],
    ['{% say\n   value=1\n/%}', '{% say 1 %}'],
  ]) {
    it(`reads ${JSON.stringify(markdoc)}`, () =>
      expect(md.render(markdoc)).to.equal(md.render(usual)).and.not.include('{%'));
  }

  it('reads lists and objects', () => {
    expect(md.render('{% as-json value={a: [1, v], "b-c": {d: null}} /%}', { v: true })).to.equal(
      '{&quot;a&quot;:[1,true],&quot;b-c&quot;:{&quot;d&quot;:null}}\n',
    );
  });

  it('leaves the end of an unknown tag as text, and refuses one with nothing to close', () => {
    expect(md.render('{% /other %}')).to.equal('<p>{% /other %}</p>\n');
    expect(() => md.render('a {% /note %}')).to.throw("has no 'note' to close");
    expect(() => md.render('a {% say 1 %}{% /say %}')).to.throw("'say' is not a block");
  });
});

describe('Markdown: a misspelt end tag', () => {
  for (const [source, says] of [
    ['{% note %}\na\n\n{% endnoet %}', "4:1: There is no tag 'endnoet' in 'note'. Did you mean 'endnote'?"],
    ['{% note %}\n{% /noet %}', "2:1: There is no tag '/noet' in 'note'. Did you mean '/note'?"],
    ['{% note %}\n{% ednnote %}', '2:1: There is no tag'],
    ['{% note %}\n{% end %}', "2:1: There is no tag 'end' in 'note'. It ends with 'endnote'."],
    ['> a {% mark %}b\n> c{% endmrak %}', '2:4: There is no tag'],
    ['{% note %}\n{% note %}\n{% endnoet %}\n{% endnote %}', '3:1: There is no tag'],
    ['{% note %}\n{% mark %}\n{% endmrak %}\n{% endnote %}', '3:1: There is no tag'],
    ['{% listing %}\n{% endlistng %}', '2:1: There is no tag'],
    ['{% note %}\n`{% endnoet %}`\n```\n{% endnoet %}\n```', "1:1: 'note' is never closed"],
    ['{% if a %}\n{% note %}\n{% endif %}', "2:1: 'note' is never closed"],
    ['{% note %}\na {% endnote %}\n{% endnoet %}', 'alone on its line'],
  ]) {
    it(`${JSON.stringify(source)} says "${says}"`, () =>
      expect(() => markdown().render(source)).to.throw(says));
  }
});

describe('Markdown: a string that is given as a handler', () => {
  class Button extends Component {
    static tagName = 'button';
    static fields = [{ name: 'rest', keywords: true }];
    declare rest;
    view() {
      return html`<button${attrs(this.rest)}></button>`;
    }
  }
  const render = (options) => markdown(options, [Button]).renderInline('{% button onclick="go()" %}');

  it('is code only where the author may write HTML', () => {
    expect(render({ html: true })).to.equal('<button onclick="go()"></button>');
    expect(() => render({ html: false })).to.throw('onclick');
  });
});
