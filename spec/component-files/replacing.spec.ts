import { expect } from 'chai';
import { Library } from 'easytag';
import { assetFiles, Component, html, oneOf, renderComponent } from 'easytag/component';
import { componentsFrom, Engine } from 'easytag/engine';
import { keepingBrokenFiles } from '../../lib/component-files/broken-files.js';
import { contentsOf } from '../../lib/library/contents.js';
import { HOST_NAMES } from '../../lib/tools/load-host.js';
import { renderOn } from './support.js';

class Price extends Component {
  static tagName = 'price';
  static fields = ['amount'];
  view() {
    return html`$${this.amount}`;
  }
}
const year = new Library().simpleTag(() => 2000, { name: 'year' }).simpleTag(() => 'May', { name: 'month' });
const pack = componentsFrom(
  {
    'icon.html': '{% args name, size=1 %}<i>{{ name }}{{ size }}</i>',
    'button.html': '{% args label %}<b>{% icon "dot" 2 %}{{ label }}</b>',
    'dialog.html': '{% button "OK" %}{% include "_price.html" %}',
    '_price.html': '{% price 3 %}',
    'field.html': '{% args label %}<label for="{{ uid }}">{{ label }}</label>{{ body }}',
    'input.html': '{% parent "field" as field %}<input id="{{ field.uid }}" title="{{ field.label }}">',
  },
  { builtins: [Price] },
).tag(Price);
const own = (files, options?) => componentsFrom(files, options);
const star = own({ 'icon.html': '{% args name size %}*' });
const render = (library, page) => new Engine({ builtins: [library] }).renderString(page);

class Euros extends Price {
  view() {
    return html`${this.amount} €`;
  }
}
class LoudIcon extends pack.get('icon') {
  view(context) {
    return html`${super.view(context)}!`;
  }
}
const wrapper = own({ 'icon.html': '{% args name, unused=0 %}[{% icon name size=9 %}]' });

const CASES = [
  ['leaves the pack as it was', pack, '<b><i>dot2</i>OK</b>$3'],
  ['puts a file in the place of a file', pack.with([star]), '<b>*OK</b>$3'],
  ['puts a class in the place of a class, also in a partial', pack.with([Euros]), '<b><i>dot2</i>OK</b>3 €'],
  [
    'puts a file in the place of a class',
    pack.with(own({ 'price.html': '{% args n %}({% price n %})' })),
    '<b><i>dot2</i>OK</b>($3)',
  ],
  ['takes a subclass of the original', pack.with([LoudIcon]), '<b><i>dot2</i>!OK</b>$3'],
  [
    'lets a replacement call the original with arguments that only that has',
    pack.with([wrapper]),
    '<b>[<i>dot9</i>]OK</b>$3',
  ],
  ['replaces a replacement', pack.with([LoudIcon]).with([wrapper]), '<b>[<i>dot9</i>!]OK</b>$3'],
  [
    'gives a replacement the other replacements, and its own helpers',
    pack.with([
      star,
      own(
        { 'button.html': '{% args label %}{% rule %}{% icon "a" 1 %}{% button label %}', 'rule.html': '-' },
        { builtins: [pack] },
      ),
    ]),
    '-*<b>*OK</b>$3',
  ],
];

for (const host of HOST_NAMES) {
  describe(`library.with on ${host}`, () => {
    for (const [behaviour, library, output] of CASES) {
      it(behaviour, async () => expect(await renderOn(host, [library], '{% dialog %}')).to.equal(output));
    }
  });
}

describe('library.with', () => {
  it('works before and after a prefix', () => {
    expect(render(pack.with([star]).prefixed('ui_'), '{% ui_dialog %}')).to.equal('<b>*OK</b>$3');
    const replaced = pack.prefixed('ui_').with([own({ 'ui_icon.html': '{% args a b %}[{% ui_icon a %}]' })]);
    expect(render(replaced, '{% ui_dialog %}')).to.equal('<b>[<i>dot1</i>]OK</b>$3');
  });

  it('replaces one function tag, and not another', () => {
    const dated = own({ 'date.html': '{% month %} {% year %}' }, { builtins: [year] }).simpleTag(() => 0, {
      name: 'other',
    });
    for (const [name, tag] of contentsOf(year).tags) contentsOf(dated).tags.set(name, tag);
    expect(render(dated.with(new Library().simpleTag(() => 1999, { name: 'year' })), '{% date %}')).to.equal(
      'May 1999',
    );
  });

  it('reaches the components that oneOf picks, and those inside them', () => {
    const library = new Library()
      .tag(oneOf('part', [pack.get('icon'), pack.get('button')]))
      .tag(pack.get('icon'));
    const page = '{% part "icon" name="a" size=1 %}{% part "button" label="b" %}';
    expect(render(library.with([star]), page)).to.equal('*<b>*b</b>');
    expect(render(library, page)).to.equal('<i>a1</i><b><i>dot2</i>b</b>');
  });

  it('keeps the replacements of a pack inside another', () => {
    const outer = own(
      { 'page.html': '{% dialog %}{% note %}', 'note.html': 'a' },
      { builtins: [pack.with([star])] },
    );
    expect(render(outer.with(own({ 'note.html': 'b' })), '{% page %}')).to.equal('<b>*OK</b>$3b');
  });

  it('keeps a label and its input together when their parent is wrapped', () => {
    const library = pack.with(
      own({ 'field.html': '{% args label %}<p>{% field label %}{{ body }}{% endfield %}</p>' }),
    );
    expect(render(library, '{% field "A" %}{% input %}{% endfield %}')).to.match(
      /^<p><label for="([\w-]+)">A<\/label><input id="\1" title="A"><\/p>$/,
    );
  });

  it("gives a page the replacement's assets, and the original's only if it runs", () => {
    const styled = own({ 'a.html': '{% b %}', 'b.html': 'B', 'b.css': 'old {}' });
    const replace = (text) => styled.with(own({ 'b.html': text, 'b.css': 'new {}' }));
    expect(render(replace('N'), '{% a %}')).to.equal('<style>new {}</style>N');
    expect(render(replace('{% b %}'), '{% a %}')).to.equal('<style>old {}</style><style>new {}</style>B');
    expect([...assetFiles([replace('{% b %}')]).values()].map(({ text }) => text)).to.have.members([
      'old {}',
      'new {}',
    ]);
  });

  it('refuses a replacement that replaces nothing, or that a file of the pack cannot call', () => {
    expect(() => pack.with(own({ 'icons.html': '' }))).to.throw(
      "no 'icons' to replace. Did you mean 'icon'?",
    );
    expect(() => pack.with(own({ 'icon.html': '{% args name %}' }))).to.throw(
      /^button.html:1:20: 'icon' takes at most 1/,
    );
    expect(() => pack.with(own({ 'icon.html': '{% args a b %}{% icon a colour=1 %}' }))).to.throw(
      "no argument 'colour'",
    );
  });

  it('refuses to install, as it is, a file that calls itself wrongly', () => {
    expect(() => new Engine({ builtins: [wrapper] })).to.throw(
      /^icon.html:1:\d+: 'icon' has no argument 'size'/,
    );
  });
});

describe('library.get', () => {
  it('gives a class as it was added, and names what is missing', () => {
    expect(pack.get('price')).to.equal(Price);
    expect(() => pack.get('buton')).to.throw("Did you mean 'button'?");
    expect(() => year.get('year')).to.throw('has no class');
  });

  it("gives a file's class to renderComponent, with the library's replacements", () => {
    expect(String(renderComponent(pack.get('button'), { label: '<' }))).to.equal('<b><i>dot2</i>&lt;</b>');
    expect(String(renderComponent(pack.with([star]).get('button'), { label: 'a' }))).to.equal('<b>*a</b>');
  });

  for (const host of HOST_NAMES) {
    it(`lets a subclass add getters, children and a load, on ${host}`, async () => {
      const kit = own({
        'list.html':
          '{% args title, mark="-" %}{{ heading }}{{ loaded }}{% for item in items %}{{ mark }}{{ item.text }}{{ item.markup }}{% endfor %}',
        'item.html': '{% args text %}<br>',
      });
      class List extends kit.get('list') {
        static children = { items: kit.get('item') };
        get heading() {
          return this.title.toUpperCase();
        }
        load() {
          return this.title.length;
        }
      }
      const page = '{% list "ab" "+" %}{% item "x" %}{% item "y" %}{% endlist %}';
      expect(await renderOn(host, [kit.with([List])], page)).to.equal('AB2+x<br>+y<br>');
    });
  }
});

describe('keepingBrokenFiles', () => {
  it('keeps the components that work, and gives each use of another its error', async () => {
    const files = {
      'good.html': 'G',
      'head.html': '{% args 1 %}',
      'text.html': '{% if %}',
      'user.html': '{% head %}',
    };
    const library = await keepingBrokenFiles(() => own(files));
    expect(render(library, '{% good %}')).to.equal('G');
    for (const [name, file] of [
      ['head', 'head.html'],
      ['text', 'text.html'],
      ['user', 'head.html'],
    ]) {
      expect(contentsOf(library).tags.get(name).fault).to.include({ templateName: file });
      expect(() => render(library, `{% ${name} %}`)).to.throw(`${file}:1:`);
    }
    expect(() => own(files)).to.throw('head.html:1:9');
  });
});
