import { readFileSync } from 'node:fs';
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

  it('runs a template that was stored as JSON', () => {
    const { tokens } = compile('{% panel v|upper %}a{% footer %}{% sum 1, 2 as n %}{{ n }}{% endpanel %}');
    const stored = engineWith().twig({ data: JSON.parse(JSON.stringify(tokens)) });
    expect(stored.render({ v: 'x' })).to.equal('X:2(a)footer(3)=footer');
  });

  // Never make this fixture again: it stands for the templates that people have stored.
  it('runs a template that release 0.1 stored', async () => {
    const { tokens } = JSON.parse(readFileSync(new URL('stored-0.1.json', import.meta.url), 'utf8'));
    const output = await engineWith()
      .twig({ data: tokens })
      .renderAsync({ v: '<', o: { a: 1 } });
    expect(String(output)).to.equal('<i>&lt;</i>:2:wide(a)1(3)=tab 1020 a=1;b=3; ({{ raw }})');
  });
});
