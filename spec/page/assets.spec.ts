import { expect } from 'chai';
import { EasyTag, Library } from 'easytag';
import { assetFiles, Component, Hoist, html, markSafe, renderComponent } from 'easytag/component';
import { componentsFrom, Engine } from 'easytag/engine';
import { compile, failure, render, renderAsync } from '../support/render.js';

const withAssets = (name, assets, base = Component) =>
  class extends base {
    static tagName = name;
    static assets = assets.map(markSafe);
    view() {
      return html`(${name})`;
    }
  };
const [A, B] = [withAssets('a', ['<a>', '<both>']), withAssets('b', ['<both>', '<b>$&'])];
const tags = [
  A,
  B,
  withAssets('sub', ['<sub>'], A),
  withAssets('long', ['<a>!']),
  withAssets('lines', ['<style>\n p {}\n</style>']),
  Hoist,
];

describe('assets', () => {
  const examples = {
    'are printed once where two components share one': ['{% a %}{% b %}{% a %}', '<a><both><b>$&(a)(b)(a)'],
    "of a subclass come after its ancestor's": ['{% sub %}', '<a><both><sub>(sub)'],
    'go to the head in the order of their names': [
      '{% hoist %}<HEAD></HEAD>{% b %}{% pause %}{% a %}{% endhoist %}',
      '<HEAD><a><both><b>$&</HEAD>(b)(a)',
    ],
    'of another render are hoisted among the others': [
      '{% hoist %}<head></head>{% a %}<sub>{% b %}{% endhoist %}',
      '<head><a><both><b>$&<sub></head>(a)(b)',
    ],
    'are told apart where one starts with another': [
      '{% hoist %}<head></head>{% long %}{% endhoist %}',
      '<head><a>!</head>(long)',
    ],
    'are found where a host has indented their lines': [
      '{% hoist %}<head></head><style>\n   p {}\n  </style><style>\n q {}\n</style>{% endhoist %}',
      '<head><style>\n p {}\n</style></head><style>\n q {}\n</style>',
    ],
    'pass over a </head> in a comment or a script': [
      '{% hoist %}<!-- </head> --><script>"</head>"</script></head>{% long %}{% endhoist %}',
      '<!-- </head> --><script>"</head>"</script><a>!</head>(long)',
    ],
    'go before the body where </head> is left out': [
      '{% hoist %}<title>t</title><body>{% long %}{% endhoist %}',
      '<title>t</title><a>!<body>(long)',
    ],
    'go after the doctype where there is no head': [
      '{% hoist %}<!doctype html><p>{% long %}{% endhoist %}',
      '<!doctype html><a>!<p>(long)',
    ],
    'pass over a head in an attribute or a template': [
      `<i a=">" srcdoc='<head></head>'><template><body></template>{% long %}`,
      `<a>!<i a=">" srcdoc='<head></head>'><template><body></template>(long)`,
    ],
    'go after the charset where the head has no end': [
      '<!doctype html><html a=">"><head><meta charset=utf-8> <!-- a --><p>{% long %}',
      '<!doctype html><html a=">"><head><meta charset=utf-8><a>! <!-- a --><p>(long)',
    ],
    'go after a doctype that a comment comes before': [
      '{% hoist %}<!-- a --><!doctype html>{% long %}{% endhoist %}',
      '<!-- a --><!doctype html><a>!(long)',
    ],
    'are printed once by two hoists in one render': [
      '{% hoist %}{% long %}{% endhoist %}|{% hoist %}{% long %}{% endhoist %}',
      '<a>!(long)|(long)',
    ],
    'are not hoisted for a component that is not on the page': [
      '{% hoist %}<head></head>{% endhoist %}',
      '<head></head>',
    ],
  };
  for (const [name, [template, output]] of Object.entries(examples)) {
    it(name, async () => expect(await render(tags, template)).to.equal(output));
  }

  it("are hoisted through the built-in engine's layouts", async () => {
    const templates = { base: '{% hoist %}<head></head>{% block main %}{% endblock %}{% endhoist %}' };
    const page = '{% extends "base" %}{% block main %}{% long %}{% endblock %}';
    expect(await render(tags, page, {}, { templates })).to.equal('<head><a>!</head>(long)');
  });
});

const style = (name) => `<style>.${name}{}</style>`;
const kit = () =>
  componentsFrom({
    'zinc.html': 'z',
    'zinc.css': '.zinc{}',
    'moss.html': '{% args deep=False %}m{% if deep %}{% zinc %}{% endif %}',
    'moss.css': '.moss{}',
    'clay.html': '({% moss %}{{ body }})',
    'clay.css': '.clay{}',
    'apex.html': '[{{ body }}]',
    'apex.css': '.apex{}',
    'tick.html': 't',
    'tick.js': 'tick("</script>")',
  });
const namesIn = (page) => [...page.matchAll(/<style>\.(\w+)/g)].map(([, name]) => name).join(' ');

describe('the end of a render', () => {
  const orders = {
    'an inner component before its wrapper': ['{% clay / %}', 'moss clay'],
    'the same, whatever stands first': ['{% moss %}{% clay / %}', 'moss clay'],
    'equals by name, though one is in the body of another': [
      '{% apex %}{% zinc %}{% endapex %}',
      'apex zinc',
    ],
    'a wrapper above the highest use of what it wraps': ['{% clay / %}{% moss deep %}', 'zinc moss clay'],
  };
  for (const [name, [template, order]] of Object.entries(orders)) {
    it(`puts ${name}`, async () => expect(namesIn(await render([kit()], template))).to.equal(order));
  }

  it('leaves JSON and XML alone, and other text if told to', () => {
    const engine = new Engine({ builtins: [kit()] });
    expect(engine.renderString('{"a": "{% zinc %}"}')).to.equal('{"a": "z"}');
    expect(engine.renderString('<?xml version="1.0"?><a>{% zinc %}</a>')).to.equal(
      '<?xml version="1.0"?><a>z</a>',
    );
    expect(engine.fromString('<a>{% zinc %}</a>', 'feed.xml').render()).to.equal('<a>z</a>');
    expect(engine.renderString('[a] {% zinc %}')).to.equal(`${style('zinc')}[a] z`);
    expect(new Engine({ builtins: [kit()], assets: false }).renderString('{% zinc %}')).to.equal('z');
  });

  it('removes a copy, but none that is text or serves a template', async () => {
    const copy = style('zinc');
    const kept = `<!--${copy}--><template shadowrootmode="open">${copy}</template><script>"${copy}"</script>`;
    expect(await render([kit()], `<head></head>${copy}${kept}{% zinc %}`)).to.equal(
      `<head>${copy}</head>${kept}z`,
    );
  });

  it('leaves a page with no component as it is', async () => {
    const page = `<head></head>${style('zinc')}`;
    expect(await render([kit()], page)).to.equal(page);
  });

  it('moves the assets of a fragment from renderComponent', async () => {
    const library = kit();
    const fragment = renderComponent(library.get('clay'), {});
    expect(String(fragment)).to.equal(`${style('moss')}${style('clay')}(m)`);
    expect(await render([library], '<head></head>{{ fragment }}', { fragment })).to.equal(
      `<head>${style('moss')}${style('clay')}</head>(m)`,
    );
  });
});

describe('a cache', () => {
  const text = (body) => body.html;
  const forms = {
    Markup: [(body) => body, (kept) => kept],
    'Markup in a literal': [(body) => html`${body}`, (kept) => html`${[kept]}`],
    'Markup that is fetched': [(body) => body, async (kept) => html`${await Promise.resolve(kept)}`],
    'text from withAssets': [(body) => body.withAssets(), markSafe],
    'bare text': [text, markSafe],
  };
  function cache([store, restore], kept = new Map()) {
    return class extends EasyTag {
      static tagName = 'keep';
      static endTag = true;
      static tagOptions = { async: true };
      keep(context, nodelist) {
        if (kept.has('a')) return restore(kept.get('a'));
        return nodelist.render(context).transform((body) => (kept.set('a', store(body)), body));
      }
    };
  }
  const expected = `<head>${style('moss')}${style('zinc')}${style('clay')}</head>z(m)`;

  for (const [name, form] of Object.entries(forms)) {
    it(`of ${name} keeps the assets, in their order`, async () => {
      const templates = { part: '{% pause %}{% clay / %}' };
      const source = '<head></head>{% zinc %}{% keep %}{% include "part" %}{% endkeep %}';
      const page = compile([kit(), cache(form)], source, { templates });
      expect([await page.renderAsync(), await page.renderAsync()]).to.deep.equal([expected, expected]);
    });
  }

  for (const [name, body] of [
    ['text from withAssets', '{% include "part" %}'],
    ['bare text', '{% clay / %}{% moss deep %}'],
  ]) {
    it(`of ${name} keeps them for another process`, async () => {
      const kept = new Map();
      const source = `<head></head>{% keep %}${body}{% endkeep %}`;
      const inNewProcess = () =>
        renderAsync([kit(), cache(forms[name], kept)], source, {}, { templates: { part: '{% clay / %}' } });
      expect(await inNewProcess()).to.equal(await inNewProcess());
    });
  }

  it('that the application holds keeps them too', async () => {
    let sidebar;
    const save = new Library().simpleBlockTag((body) => void (sidebar = body), { name: 'save' });
    await render([kit(), save], '{% save %}{% zinc %}{% endsave %}');
    expect(sidebar.html).to.equal('z');
    expect(await render([], '<head></head>{{ sidebar }}', { sidebar })).to.equal(
      `<head>${style('zinc')}</head>z`,
    );
  });
});

describe('the option nonce', () => {
  const options = { nonce: (data) => data.nonce };
  const Many = withAssets('many', [
    '<link rel="stylesheet" href="a>b"><link rel="icon" href="i"><script>"<style>"</script><STYLE nonce="own"></STYLE>',
  ]);

  it("goes on what EasyTag writes, and not on the page's own", async () => {
    expect(
      await render([Many], '<head></head><script></script>{% many %}', { nonce: 'n+/1=' }, options),
    ).to.equal(
      '<head><link nonce="n+/1=" rel="stylesheet" href="a>b"><link rel="icon" href="i">' +
        '<script nonce="n+/1=">"<style>"</script><STYLE nonce="own"></STYLE></head><script></script>(many)',
    );
  });

  it("reaches the components inside a pack's template, and is asked for once", () => {
    let count = 0;
    const page = compile([kit()], '{% clay / %}', { nonce: () => `n${++count}` });
    expect(page.render()).to.equal('<style nonce="n1">.moss{}</style><style nonce="n1">.clay{}</style>(m)');
  });

  it('goes on the assets of a fragment from renderComponent, which EasyTag writes anew', async () => {
    const library = kit();
    const data = { nonce: 'n', fragment: renderComponent(library.get('zinc')) };
    expect(await render([library], '<head></head>{{ fragment }}', data, options)).to.equal(
      '<head><style nonce="n">.zinc{}</style></head>z',
    );
  });

  for (const nonce of [undefined, '', 'a b', '"><x', 5]) {
    it(`refuses ${JSON.stringify(nonce)}`, async () => {
      const error = await failure(() => render([kit()], '{% zinc %}', { nonce }, options));
      expect(error).to.include({ code: 'bad-option' });
    });
  }

  it('must be a function', () => {
    expect(() => new Engine({ nonce: 'abc' })).to.throw("'nonce' must be a function");
  });
});

describe('the option assetUrl', () => {
  it('links the files that assetFiles gives', async () => {
    const files = assetFiles([kit()]);
    const page = await render([kit()], '{% tick %}{% zinc %}', {}, { assetUrl: '/a' });
    const [, script, sheet] =
      /^<script type="module" src="\/a\/(.*?)"><\/script><link rel="stylesheet" href="\/a\/(.*?)">tz$/.exec(
        page,
      );
    expect(files.get(script)).to.deep.equal({
      type: 'text/javascript; charset=utf-8',
      text: 'tick("</script>")',
    });
    expect(files.get(sheet)).to.deep.equal({ type: 'text/css; charset=utf-8', text: '.zinc{}' });
  });

  it('names a file by its content', () => {
    const nameFor = (css) => [...assetFiles([componentsFrom({ 'a.html': '', 'a.css': css })]).keys()][0];
    expect(nameFor('a{}'))
      .to.match(/^a-[0-9a-f]{16}\.css$/)
      .and.equal(nameFor('a{}'))
      .and.not.equal(nameFor('b{}'));
  });
});

describe('Markup in the data of a built-in template', () => {
  const m = html`<p>${renderComponent(A)}</p>`;
  for (const value of [
    'm|linebreaksbr',
    'm|linebreaks',
    'm|urlize',
    'm|stringformat:f',
    '["", [m]]|unordered_list',
  ]) {
    it(`keeps its assets through ${value}`, () => {
      const page = new Engine().renderString(`<head></head>{{ ${value} }}`, { m, f: 's' });
      expect(page).to.match(/^<head><a><both><\/head>/);
    });
  }

  it('is not looked for in a printed list, which may hold itself', () => {
    const list: unknown[] = [1];
    list.push(list);
    expect(new Engine().renderString('{{ list }}', { list })).to.equal('[1, [...]]');
  });
});
