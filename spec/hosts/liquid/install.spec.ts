import { expect } from 'chai';
import { Library, TagDefinitionError } from 'easytag';
import { install } from 'easytag/liquid';
import { Liquid } from 'liquidjs';
import { TAGS } from '../tags.js';
import { engineWith, expectOutput } from './engine.js';

function tagNamed(name: string): Library {
  const library = new Library();
  library.simpleTag((context) => `<${context.services.word ?? name}>`, { name, takesContext: true });
  return library;
}

describe('install on Liquid', () => {
  it('leaves other instances alone', () => {
    engineWith({ outputEscape: 'escape' });
    const other = new Liquid();
    expect(() => other.parse('{% wrap %}')).to.throw('tag "wrap" not found');
    const source = '{% comment %}{% code %}{{{% endcode %}{% endcomment %}';
    expect(() => other.parse(source)).to.throw('output "{{{% endcode %}{% endcomment %}" not closed');
  });

  it('adds only the names of the tags', () => {
    const liquid = new Liquid();
    install(liquid, [new Library().simpleBlockTag((content) => content, { name: 'wrap' })]);
    expect(Object.keys(liquid.tags)).to.deep.equal([...Object.keys(new Liquid().tags), 'wrap']);
  });

  it('can be called again, with other options', () => {
    const liquid = engineWith({ outputEscape: 'escape' });
    install(liquid, [tagNamed('word')], { autoescape: false, services: { word: 'hi' } });
    return expectOutput(
      liquid,
      '{% wrap %}{% word %}{% same v %}{{ v }}{% endwrap %}',
      { v: '<' },
      '[<hi>&lt;&lt;]',
    );
  });

  it('takes an instance of a subclass', () => {
    class Site extends Liquid {
      constructor({ greeting }) {
        super({ globals: { greeting } });
      }
    }
    const liquid = new Site({ greeting: 'hi' });
    install(liquid, TAGS);
    return expectOutput(liquid, '{% wrap %}{{ greeting }}{% endwrap %}', {}, '[hi]');
  });

  it("replaces one of Liquid's tags, as registerTag does", () =>
    expectOutput(engineWith({}, [tagNamed('cycle')]), '{% cycle %}', {}, '&lt;cycle&gt;'));

  it('takes names with hyphens and letters beyond ASCII', () =>
    expectOutput(engineWith({}, [tagNamed('größe-2')]), '{% größe-2 %}', {}, '&lt;größe-2&gt;'));

  for (const name of ['raw', 'endraw', 'else', 'when', 'endif', 'a$']) {
    it(`refuses the name ${name}`, () => {
      expect(() => install(new Liquid(), [tagNamed(name)])).to.throw(
        TagDefinitionError,
        `'${name}' can't be installed`,
      );
    });
  }

  it('refuses what is not an engine', () => {
    for (const engine of [undefined, {}, Liquid, { registerTag() {}, registerFilter() {} }]) {
      expect(() => install(engine, TAGS)).to.throw(TagDefinitionError, 'install(new Liquid(), tags)');
    }
  });

  it("shows its variables to Liquid's static analysis", () => {
    const source = '{% show a.b | append: c as s %}{% wrap %}{{ d }}{{ s }}{% endwrap %}';
    expect(engineWith().globalFullVariablesSync(source)).to.deep.equal(['a.b', 'c', 'd']);
  });
});
