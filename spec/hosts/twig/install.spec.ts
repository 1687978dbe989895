import { expect } from 'chai';
import { Library, TagDefinitionError } from 'easytag';
import { install } from 'easytag/twig';
import Twig from 'twig';
import { compile, engineWith } from './engine.js';

const tag = (name, result = name) => new Library().simpleTag(() => result, { name });

describe('Twig: install', () => {
  it('leaves other instances alone', () => {
    engineWith();
    for (const twig of [Twig, Twig.factory()]) {
      expect(() => twig.twig({ data: '{% card %}', rethrow: true }))
        .to.throw()
        .with.property('message', "Unable to parse 'card'");
    }
  });

  it('adds and replaces tags when it is called again', () => {
    const twig = engineWith([tag('a'), tag('b')]);
    const template = compile('{% a %}{% b %}', { twig });
    expect(template.render()).to.equal('ab');
    install(twig, [tag('b', 'B'), tag('c')]);
    expect(template.render() + twig.twig({ data: '{% c %}' }).render()).to.equal('aBc');
  });

  it("refuses the names of Twig's own tags", () => {
    for (const name of ['block', 'endif', 'verbatim']) {
      expect(() => engineWith([tag(name)])).to.throw(TagDefinitionError, `Twig has its own '${name}'`);
    }
  });

  it('refuses what is no Twig instance', () => {
    for (const engine of [undefined, {}, compile(''), { extend: (give) => give({}), extendTag() {} }]) {
      expect(() => install(engine, [])).to.throw(TagDefinitionError, 'Twig.factory()');
    }
  });
});
