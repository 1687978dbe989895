import { expect } from 'chai';
import { Library, markSafe, TagDefinitionError } from 'easytag';
import { install } from 'easytag/edge';
import { Edge } from 'edge.js';
import { migrate } from 'edge.js/plugins/migrate';
import { edgeWith, lines, plainEdge, thrownBy } from './instance.js';

const tagNamed = (name: string) => new Library().simpleTag(() => `<${name}>`, { name });

describe('install on Edge', () => {
  it('adds to earlier tags, each with its own options', () => {
    const edge = edgeWith();
    install(edge, [tagNamed('extra')], { autoescape: false });
    expect(edge.renderRawSync('@extra()~\n@same("<")')).to.equal('<extra>&lt;');
  });

  it('leaves other instances alone', () => {
    edgeWith().renderRawSync('@show(1)');
    expect(plainEdge().renderRawSync('@show(1)\n{{ m }}', { m: markSafe('<') })).to.equal('@show(1)\n&lt;');
  });

  it('adds no tags and no globals to those that the instance lists', () => {
    const [edge, plain] = [edgeWith(), plainEdge()];
    expect([edge.tags, edge.globals]).to.eql([plain.tags, plain.globals]);
  });

  it('hands on a filter as a function', () => {
    const edge = edgeWith({ templates: { formats: '{{ format("b") }}' } });
    const source =
      '@let(f = shout)¶@let(g = (x) => shout(x))¶{{ shout("c") }}{{ f("a") }}{{ g("d") }}¶@!formats({ format: shout })';
    expect(edge.renderRawSync(lines(source))).to.equal('C!A!D!B!');
  });

  it('lets a filter hide a global only where it is called', () => {
    const edge = plainEdge().global('title', 'Site');
    install(edge, [new Library().filter('title', (text) => `*${text}`)]);
    expect(edge.renderRawSync('{{ title }}{{ title("a") }}')).to.equal('Site*a');
  });

  it('holds after configure', () => {
    const edge = edgeWith();
    edge.configure({ cache: false });
    expect(edge.renderRawSync('@show(1)')).to.equal('1/-');
  });

  it("leaves text that starts with a section's name", () => {
    const text = '@more\n@more or less\n@end\n@shows';
    expect(edgeWith().renderRawSync(text)).to.equal(text);
  });

  for (const text of [
    '@supports(display: grid) {',
    '@supports(display: grid)\n{',
    '@media(hover)',
    '@shown(he/him) wrote',
    '@shown(he',
    '@when(it rains) we stay',
    '@Show()',
    '@shown',
    '@show.example',
    '@show-face {',
    '@show2 wrote this',
    '@wrap-style(dots) {',
  ]) {
    it(`takes ${JSON.stringify(text)} for text, and not for a misspelt tag`, () => {
      const edge = edgeWith({ tags: [tagNamed('support'), tagNamed('medial')] });
      expect(edge.renderRawSync(text)).to.equal(text);
      expect(edge.renderRawSync(`@pass()~\n${text}\n@end`)).to.equal(text);
    });
  }

  for (const source of ['@if(a)¶b', '{{ a', '@if(a¶', '@if', '¶{{ a.b }}', '@include("a")']) {
    it(`leaves Edge's error for ${source}`, async () => {
      const ours = await thrownBy(edgeWith().renderRaw(lines(source)));
      const plain = await thrownBy(plainEdge().renderRaw(lines(source)));
      expect({ ...ours, message: ours.message }).to.eql({ ...plain, message: plain.message });
    });
  }

  it('reads a template after the raw processors', () => {
    const edge = edgeWith();
    edge.processor.process('raw', ({ raw }) => raw.replace('<show>', '@show(1)'));
    expect(edge.renderRawSync('<show>')).to.equal('1/-');
  });

  it('works in the layouts and sections of the migrate plugin', () => {
    const edge = edgeWith({ templates: { base: '@wrap()~¶base¶@end¶@!section("a")' } }).use(migrate);
    const output = edge.renderRawSync(lines('@layout("base")¶@section("a")¶@show(1)¶@end'));
    expect(output.replaceAll('\n', '')).to.equal('[base]1/-');
  });

  for (const name of ['if', 'slot', 'end']) {
    it(`refuses a tag named ${name}`, () => {
      expect(() => install(plainEdge(), [tagNamed(name)])).to.throw(TagDefinitionError, `'${name}'`);
    });
  }

  it('refuses what is no instance', () => {
    for (const engine of [undefined, {}, Edge]) {
      expect(() => install(engine as never, [])).to.throw(TagDefinitionError, 'Edge 6');
    }
  });
});
