import { expect } from 'chai';
import { Library, markSafe } from 'easytag';
import { Component, html, oneOf, renderComponent, renderParallel } from 'easytag/component';
import { djangoTags } from 'easytag/django';
import { componentsFrom, Engine, Template } from 'easytag/engine';
import { HOST_NAMES } from '../../lib/tools/load-host.js';
import { errorOf, render, renderOn } from './support.js';

const FILES = {
  'button.html': `{% args label: string = "Go", size: "s" | "m" = "m", disabled=false, pressed?: boolean %}
    <button{% attrs attributes class=["btn", size] style="top: 0" disabled=disabled aria-pressed=pressed %}>{{ label }}</button>`,
  'remove.html': '{% button "Remove" class="danger" style="color: red" ...attributes %}',
  'box.html': '{% args class: string = "plain", style: "flat" | "raised" = "flat" %}{{ class }}/{{ style }}',
  'heading.html': '{% args level: 1 | 2 = 2, count: number = 0 %}{{ level|add:count }}',
  'menu.html': '{% args items %}\n{% for item in items %}<li>{{ item.text }}</li>{% endfor %}',
  'nav.html': '{% args last %}\n\n{% menu [{ text: "Home" }, { text: last }] %}',
  'bar.html': '{% args items %}\n\n{% menu items %}',
  'field.html': '{% args label, scope="s" %}<label for="{{ uid }}">{{ label }}</label>{{ body }}',
  'input.html':
    '{% parent "field" as field %}<input id="{{ field.uid|default:"none" }}" title="{{ field.label }}{{ field.scope }}">',
  'level.html': '{% args name %}{% parent "level" as up %}({{ up.name }}>{{ name }}{{ body }})',
  'user.html': '{% args uid: number %}{{ uid }}',
  'quote.html':
    '{% args name, aria-label="" %}{% slots source %}<q>{{ name }}{{ ariaLabel }}{{ body }}{{ source }}</q>',
  'quote.css': 'q {}',
  'login.html': '<form>{% csrf_token %}</form>',
  'outer.html': '{% login %}',
  'late.html': '[{% wait %}]',
  'loop.html': '{% args items %}{% for item in items %}.{% endfor %}',
};
const wait = new Library().simpleTag(async () => 'late', { name: 'wait' });
const kit = componentsFrom(FILES, { builtins: [...djangoTags().builtins, wait] });

class Named extends Component {
  static tagName = 'named';
  static fields = [
    { name: 'title', default: '' },
    { name: 'rest', keywords: true },
  ];
  view() {
    return html`<i id="${this.uid}">${this.uid}</i>`;
  }
}
class Badge extends Component {
  static tagName = 'badge';
  static body = true;
  static template = 'badge';
}
const section = oneOf('section', [kit.get('quote'), kit.get('button'), kit.get('menu'), Named]);
const tags = [kit, Named, Badge, section];
const button = (attributes, label = 'Go') => `<button ${attributes}>${label}</button>`;

for (const host of HOST_NAMES) {
  describe(`a component's file on ${host}`, () => {
    const on = (template, data?, options?) => renderOn(host, tags, template, data, options);

    for (const [behaviour, template, data, output] of [
      ['takes a flag', '{% button disabled %}', {}, button('class="btn m" style="top: 0" disabled')],
      [
        'tells an absent flag from a false one',
        '{% button "A" "s" pressed=no %}',
        { no: false },
        button('class="btn s" style="top: 0" aria-pressed="false"', 'A'),
      ],
      ['converts to its types', '{% heading level="1" count=text %}', { text: '4' }, '5'],
      ['gives another a list of objects', '{% nav "<" %}', {}, '<li>Home</li><li>&lt;</li>'],
      [
        'adds up class and style through a wrapper, whose spread fills arguments',
        '{% remove class="wide" style="left: 0" size="s" id="a" %}',
        {},
        button('class="btn s danger wide" style="top: 0; color: red; left: 0" id="a"', 'Remove'),
      ],
      [
        'adds up a declared class, but not its default or a choice',
        '{% box class="a" style="flat" ...more %} {% box ...more %} {% box ...none %}',
        { more: { class: 'b', style: 'raised' }, none: {} },
        'a b/raised b/raised plain/flat',
      ],
      [
        'prints other keywords, also near ones that are attributes',
        '{% button sizes="a" data-size="b" hx-label="c" %}',
        {},
        button('class="btn m" style="top: 0" sizes="a" data-size="b" hx-label="c"'),
      ],
      [
        "hands the author's own handler on",
        '{% remove onclick="go()" %}',
        {},
        button('class="btn m danger" style="top: 0; color: red" onclick="go()"', 'Remove'),
      ],
      [
        'finds the nearest parent, and never itself',
        '{% level "a" %}{% level "b" %}{% level "c" %}{% endlevel %}{% endlevel %}{% endlevel %}{% input %}',
        {},
        '(>a(a>b(b>c)))<input id="none" title="">',
      ],
      ['lets a declared uid win', '{% user 7 %}', {}, '7'],
      [
        "has the page's CSRF token",
        '{% outer %}',
        { csrf_token: 'T' },
        '<form><input type="hidden" name="csrfmiddlewaretoken" value="T"></form>',
      ],
      [
        'is picked by oneOf, with its body and slots',
        '{% section item.type ...item.values %}',
        {
          item: {
            type: 'quote',
            values: { name: 'A', 'aria-label': 'B', body: '<', source: markSafe('<br>') },
          },
        },
        '<style>q {}</style><q>AB&lt;<br></q>',
      ],
    ]) {
      it(behaviour, async () => expect(await on(template, data)).to.equal(output));
    }

    for (const [template, data, reason] of [
      ['{% button size="x" %}', {}, 'must be one of "s", "m", not "x"'],
      ['{% heading count=text %}', { text: 'a' }, 'must be a number'],
      ['{% button lable="a" %}', {}, "'button' has no argument 'lable'. Did you mean 'label'?"],
      ['{% button ...values %}', { values: { Disable: true } }, "Did you mean 'disabled'?"],
      ['{% named titel="a" %}', {}, "Did you mean 'title'?"],
      [
        '{% section type %}',
        { type: 'remove' },
        'must be one of "quote", "button", "menu", "named", not "remove"',
      ],
      ['{% section type %}', { type: 'constructor' }, 'must be one of'],
      ['{% section "button" siz="s" %}', {}, "Did you mean 'size'?"],
      ['{% section "quote" %}', {}, "'quote' needs the argument 'name'"],
    ]) {
      it(`refuses ${template} with: ${reason}`, async () => {
        const error = await errorOf(() => on(template, data));
        expect(error.reason).to.include(reason);
        expect(error.templateName).to.include('main');
      });
    }

    it("refuses a handler that is a user's value", async () => {
      expect(await errorOf(() => on('{% remove onclick=code %}', { code: 'go()' }))).to.include({
        code: 'bad-attribute',
      });
    });

    it('names each call that led to a failure', async () => {
      const error = await errorOf(() => on('{% bar 5 %}'));
      expect(error).to.include({ templateName: 'menu.html', line: 2 });
      expect(error.message).to.match(
        /\ncalled as 'menu' at bar.html:3:1\ncalled as 'bar' at \S*main\S*:\d+:\d+$/,
      );
    });

    it('gives each use an id, which a child can share', async () => {
      const page =
        '{% field "A" %}{% input %}{% endfield %}{% field "B" %}{% input %}{% endfield %}{% named %}';
      const idsIn = (output) => output.match(/u[0-9a-f]{12}-\d+/g);
      const [first, second] = [await on(page), await on(page)];
      const [a, , b, , c] = idsIn(first);
      expect(first).to.equal(
        `<label for="${a}">A</label><input id="${a}" title="As"><label for="${b}">B</label><input id="${b}" title="Bs"><i id="${c}">${c}</i>`,
      );
      expect(new Set([...idsIn(first), ...idsIn(second)]).size).to.equal(6);
      const seeded = await on(page, { uidSeed: 'a' });
      expect(seeded).to.equal(await renderOn('builtin', tags, page, { uidSeed: 'a' }));
      expect(seeded).not.to.equal(await on(page, { uidSeed: 'b' }));
    });

    it("drops the final newline of a class's template, and not that of its body", async () => {
      const output = (badge, page, data?) => on(page, data, { templates: { badge } });
      expect(await output('<b>new</b>\n', '{% badge %}{% endbadge %}.')).to.equal('<b>new</b>.');
      if (host === 'edge') return;
      expect(await output('<b>new</b>\r\n', '{% badge %}{% endbadge %}.')).to.equal('<b>new</b>.');
      expect(await output('{{ body }}', '{% badge %}{{ text }}{% endbadge %}.', { text: 'a\n' })).to.equal(
        'a\n.',
      );
    });

    it("counts all uses against the folder's limits", async () => {
      const limited = [componentsFrom({ 'loop.html': FILES['loop.html'] }, { limits: { loopSteps: 10 } })];
      const data = { items: [1, 2, 3, 4, 5, 6] };
      const once = () => renderOn(host, limited, '{% loop items %}', data);
      expect([await once(), await once()]).to.deep.equal(['......', '......']);
      const error = await errorOf(() => renderOn(host, limited, '{% loop items %}{% loop items %}', data));
      expect(error.reason).to.include('limit of 10 loop steps');
    });

    if (host === 'handlebars') return;
    it('waits for an async tag in a file that oneOf picks', async () => {
      expect(await renderOn(host, [oneOf('part', kit)], '{% part "late" %}')).to.equal('[late]');
    });
  });
}

describe("a component's file in a page of the built-in engine", () => {
  const limited = (limits, library = kit) => new Engine({ builtins: [library], limits });
  const items = Array(50).fill(0);

  for (const [limit, value] of [
    ['loopSteps', 100],
    ['renderedTags', 5],
    ['outputSize', 120],
  ]) {
    it(`counts against the page's ${limit}`, () => {
      const engine = limited({ [limit]: value });
      expect(engine.renderString('{% loop items %}', { items })).to.have.length(50);
      expect(() => engine.renderString('{% loop items %}'.repeat(3), { items })).to.throw(`limits.${limit}`);
    });
  }

  it("stops at the page's depth, and names only some of the calls", async () => {
    const engine = limited({ depth: 20 }, componentsFrom({ 'a.html': '{% b %}', 'b.html': '{% a %}' }));
    const { message } = await errorOf(() => engine.fromString('{% a %}', 'page').render());
    expect(message).to.include('depth limit of 20');
    expect(message.match(/called as .*/g))
      .to.have.length(3)
      .and.include("called as 'a' at page:1:1");
  });

  it("has the page's time zone, unless the folder has one", () => {
    const hour = (options?) =>
      new Engine({
        builtins: [componentsFrom({ 'a.html': '{% args at %}{{ at|date:"G" }}' }, options)],
        timeZone: 'Asia/Tokyo',
      }).renderString('{% a at %}', { at: new Date(0) });
    expect([hour(), hour({ timeZone: 'UTC' })]).to.deep.equal(['9', '0']);
  });

  it('has a CSRF token that the page has assigned', () => {
    expect(limited({}).renderString('{% with csrf_token="W" %}{% outer %}{% endwith %}')).to.include(
      'value="W"',
    );
  });

  it('drops the final newline of a template that it extends', () => {
    expect(render({ 'a.html': '{% extends "_b.html" %}\n', '_b.html': 'B\n' }, '{% a %}.')).to.equal('B.');
  });

  it('passes the finished class through mergeClass', () => {
    const mergeClass = (classes) =>
      classes
        .split(' ')
        .filter((name) => name !== 'p-1')
        .join(' ');
    const files = { 'a.html': '<i{% attrs attributes class="p-1 [&>b]:m-0" %}>' };
    expect(render(files, '{% a class=["p-2"] %}', {}, { mergeClass })).to.equal(
      '<i class="[&amp;&gt;b]:m-0 p-2">',
    );
  });

  it('refuses a parent that the folder lacks', () => {
    expect(() => componentsFrom({ 'field.html': '', 'a.html': '{% parent "feild" as f %}' })).to.throw(
      "Did you mean 'field'?",
    );
  });

  it('leaves a keyword that only starts like a handler a string', () => {
    const library = new Library().simpleTag((online) => typeof online, { name: 'status' });
    expect(limited({}, library).renderString('{% status online="yes" %}')).to.equal('string');
  });
});

describe('uid', () => {
  it('is the same in each pass, so that a load may take it', async () => {
    const loaded = [];
    class Price extends Component {
      static tagName = 'price';
      static fields = ['id'];
      async load() {
        loaded.push(this.id);
      }
      view() {
        return this.id;
      }
    }
    const engine = new Engine({
      builtins: [componentsFrom({ 'a.html': '{% price uid %}' }, { builtins: [Price] })],
    });
    const output = await renderParallel((data) => engine.fromString('{% a %}').render(data));
    expect(loaded).to.deep.equal([output]);
  });

  it("hides no shared variable of a class's template", () => {
    class Who extends Component {
      static tagName = 'who';
      static template = new Template('{{ uid }}');
    }
    expect(new Engine({ builtins: [Who], shared: ['uid'] }).renderString('{% who %}', { uid: 5 })).to.equal(
      '5',
    );
  });

  it('is not there in an initializer', () => {
    class Early extends Named {
      id = this.uid;
    }
    expect(() => renderComponent(Early)).to.throw('Use a getter');
  });
});

describe('oneOf', () => {
  it('refuses what is no component', () => {
    expect(() => oneOf('a', [wait])).to.throw("'wait' is none");
    expect(() => oneOf('a', [])).to.throw('needs the components');
  });
});

describe('uid in a page with defer', () => {
  it('is unique, and the same whichever part is first', async () => {
    const engine = new Engine({ builtins: [componentsFrom({ 'a.html': '{{ uid }};{{ uid }}-1;' })] });
    const page = engine.fromString(
      '{% defer %}{{ x }}{% a %}{% enddefer %}{% defer %}{{ y }}{% a %}{% enddefer %}{% a %}',
    );
    const late = () => new Promise((resolve) => setImmediate(resolve, ''));
    const output = await page.renderAsync({ uidSeed: 's', x: late, y: '' });
    expect(new Set(output.match(/[^;]+/g)).size).to.equal(6);
    expect(await page.renderAsync({ uidSeed: 's', x: '', y: late })).to.equal(output);
  });
});
