import { expect } from 'chai';
import { Library } from 'easytag';
import { Component, html, renderParallel } from 'easytag/component';
import { Engine } from 'easytag/engine';
import { install, renderAsync } from 'easytag/markdown-it';
import MarkdownIt from 'markdown-it';
import anchor from 'markdown-it-anchor';
import container from 'markdown-it-container';
import footnote from 'markdown-it-footnote';
import toc from 'markdown-it-table-of-contents';
import { markdown, TAGS } from './tags.js';

class Item extends Component {
  static tagName = 'item';
  static fields = ['label'];
  static body = true;
}

class Menu extends Component {
  static tagName = 'menu';
  static children = { items: Item };
  static slots = ['footer'];
  declare items;
  declare footer;
  view() {
    return html`<nav>${this.items.map(({ label, body }) => html`${label}:${body}`)}|${this.footer}</nav>`;
  }
}

describe('Markdown: other plugins', () => {
  const PAGE =
    '[[toc]]\n\n# A\n\nOne[^1]\n\nOPEN\n## A\n\nTwo[^2] [link] ^[inline] "q"\n\n[^1]: First\n\n::: tip\nIn\n:::\n\nCLOSE\n\n[^2]: Second\n\n[link]: /u';
  const plugins = (md) =>
    md.use(anchor).use(toc).use(footnote).use(container, 'tip').set({ typographer: true });
  const expected = plugins(new MarkdownIt({ html: true }))
    .render(PAGE.replace('OPEN', '<aside>\n').replace('CLOSE', '</aside>'))
    .replace('<aside>\n', '<aside>');
  const source = PAGE.replace('OPEN', '{% note %}').replace('CLOSE', '{% endnote %}');

  it('work inside a body, when they come first', () => {
    expect(plugins(new MarkdownIt()).use(install, TAGS).render(source))
      .to.equal(expected)
      .and.include('href="#a-1"');
  });

  it('work inside a body, when they come last, in an async render', async () => {
    expect(await renderAsync(plugins(markdown()), source)).to.equal(expected);
  });

  it('let tags stand in footnotes and containers', () => {
    const output = plugins(markdown()).render(
      'a[^1] ^[{% say 2 %}]\n\n[^1]: {% say 1 %}!\n\n::: tip\n{% say 3 %}\n:::',
    );
    expect(output).to.include('<p>1!').and.include('<p>2').and.include('<div class="tip">\n3\n</div>');
  });

  it("see a page's tokens once, if they wrap the renderer", () => {
    const md = new MarkdownIt();
    const render = md.renderer.render.bind(md.renderer);
    md.renderer.render = (tokens, ...rest) =>
      `${tokens.filter(({ type }) => type === 'heading_open').length}${render(tokens, ...rest)}`;
    install(md, TAGS);
    expect(md.render('# a\n{% note %}\n# b\n{% endnote %}')).to.equal(
      '2<h1>a</h1>\n<aside><h1>b</h1>\n</aside>\n',
    );
  });

  it('may cut front matter, and errors still count its lines', () => {
    const md = new MarkdownIt();
    const render = md.render.bind(md);
    md.render = (text, env) => render(text.split('---\n').at(-1), env);
    install(md, TAGS);
    expect(() => md.render('---\na: 1\n---\n{% boom %}')).to.throw(':4:1:');
    expect(() => md.render('---\na: 1\n---\n\n- a {% boom %}')).to.throw(':5:5:');
  });
});

describe('Markdown: install', () => {
  it('refuses what is no markdown-it', () => {
    expect(() => install(MarkdownIt as never, [])).to.throw('install needs an instance of markdown-it');
    expect(() => install(new MarkdownIt(), [], { engine: {} as never })).to.throw(
      "'engine' must be an Engine",
    );
  });

  it('leaves env and other instances alone', () => {
    const env = { v: 1 };
    expect(markdown().render('{% say 2 as v %}\n{% say v %}', env)).to.equal('2\n');
    expect(env).to.deep.equal({ v: 1 });
    expect(new MarkdownIt().render('{% say 1 %}')).to.equal('<p>{% say 1 %}</p>\n');
  });

  it('gives renderInline the tags', () => {
    expect(markdown().renderInline('{% mark %}*a*{% endmark %}')).to.equal('<mark><em>a</em></mark>');
  });

  it("gives a block's tokens the class and the fields that markdown-it would", () => {
    const md = markdown();
    const tokens = md.parse('> {% note "a" %}\n> {% endnote %}', {});
    const state = new md.block.State('', md, {}, []);
    state.push('blockquote_open', 'blockquote', 1);
    const { meta, map } = tokens[1];
    const open = Object.assign(state.push('easytag_open', '', 1), { meta, map });
    const close = Object.assign(state.push('easytag_close', '', -1), { meta });
    expect(tokens.slice(1, 3)).to.deep.equal([open, close]);
    for (const token of tokens) expect(token).to.be.instanceOf(open.constructor);
  });

  it('renders the same tokens with any env', () => {
    const md = markdown();
    const tokens = md.parse('{% note v %}\na\n{% endnote %}', {});
    const pages = [1, 2].map((v) => md.renderer.render(tokens, md.options, { v }));
    expect(pages).to.deep.equal(['<aside>1<p>a</p>\n</aside>\n', '<aside>2<p>a</p>\n</aside>\n']);
  });

  it('lets a tag render Markdown with the same instance', () => {
    const md = markdown({}, [
      ...TAGS,
      new Library().simpleTag((text) => md.renderInline(text), { name: 'md' }),
    ]);
    expect(md.render('{% md v %} {% say 2 %}', { v: '{% say 1 %}' })).to.equal('<p>1 2</p>\n');
  });

  it('takes templates from an engine, and says so when it has none', () => {
    const tags = [new Library().inclusionTag('card.html', (title) => ({ title }), { name: 'card' })];
    const engine = new Engine({ templates: { 'card.html': '<b>{{ title }}, {{ user }}</b>' } });
    expect(
      markdown({}, tags, { engine, shared: ['user'] }).render('{% card "<" %}', { user: 'Ada' }),
    ).to.equal('<b>&lt;, Ada</b>\n');
    expect(() => markdown({}, tags).render('{% card 1 %}')).to.throw("as the option 'engine'");
  });

  it("keeps a filter's services when more tags are installed", () => {
    const filters = new Library().filter('served', ({ services }) => services.motto, {
      takesContext: true,
    });
    const md = markdown({}, [filters], { services: { motto: 'Served' } });
    install(md, TAGS);
    expect(md.render('{% say 1|served %}')).to.equal('Served\n');
  });
});

describe('Markdown: components', () => {
  for (const breaks of [false, true]) {
    it(`take children and slots from blocks and from single lines, with breaks: ${breaks}`, () => {
      const source =
        '{% menu %}\n{% item "a" %}*1*{% enditem %}\n{% into "footer" %}F{% endinto %}\n\n{% item "b" %}\n2\n{% enditem %}\n{% endmenu %}';
      expect(markdown({ breaks }, [Menu]).render(source)).to.equal('<nav>a:<em>1</em>b:<p>2</p>\n|F</nav>\n');
    });
  }

  it('have their assets at the start of the page, once, with the nonce', async () => {
    class Badge extends Component {
      static tagName = 'badge';
      static assets = [html`<style>b{}</style>`];
      view() {
        return html`<b>new</b>`;
      }
    }
    const md = markdown({}, [Badge], { nonce: ({ nonce }) => nonce });
    const source = '![{% badge %}](u) {% badge %}';
    const expected = '<style nonce="abc">b{}</style><p><img src="u" alt="new"> <b>new</b></p>\n';
    expect(md.render(source, { nonce: 'abc' })).to.equal(expected);
    expect(await renderAsync(md, source, { nonce: 'abc' })).to.equal(expected);
  });

  it('load together under renderParallel', async () => {
    let open;
    const bothStarted = new Promise((resolve) => (open = resolve));
    class Price extends Component {
      static tagName = 'price';
      static fields = ['id'];
      declare id;
      async load() {
        if (this.id === 2) open();
        await bothStarted;
        return this.id * 10;
      }
      view() {
        return `${this.loaded}`;
      }
    }
    const md = markdown({}, [Price]).use(footnote);
    const page = await renderParallel((env) => md.render('{% price 1 %}\n\n- {% price n %}!', env), { n: 2 });
    expect(page).to.equal('10\n<ul>\n<li>20!</li>\n</ul>\n');
  });
});

describe('Markdown: braces and Vue', () => {
  const render = (source, env = {}) => markdown({}, [...TAGS, Menu]).render(source, env);

  it("makes text of a tag's braces, and leaves a body's to Vue", () => {
    expect(render('{% note v %}\n{{ a }} {% say v %}\n{% endnote %}', { v: '{{ b }}' })).to.equal(
      '<aside>&#123;{ b }}<p>{{ a }} &#123;{ b }}</p>\n</aside>\n',
    );
  });

  it("does the same for a component's children", () => {
    expect(render('{% menu %}\n{% item "{{ b }}" %}{{ a }}{% enditem %}\n{% endmenu %}')).to.equal(
      '<nav>&#123;{ b }}:{{ a }}|</nav>\n',
    );
  });

  it('lets no two braces meet', () => {
    expect(render('{% say "{" %}{% say "{{{ a }}" %} {{% say "" %}{% say "{ a }}" %}')).not.to.include('{{');
  });

  it('leaves a script, a style and a lone brace as they are', () => {
    const v = html`{a}<script>f("{{ b }}")</script><style>a::after{content:"{{"}</style>`;
    expect(render('{% say v %}', { v })).to.equal(`${v}\n`);
  });

  it('leaves all as it is with vue: false', () => {
    expect(markdown({}, TAGS, { vue: false }).render('{% say "{{ a }}" %}')).to.equal('{{ a }}\n');
  });
});
