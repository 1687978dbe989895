import { expect } from 'chai';
import { Library, TagDefinitionError } from 'easytag';
import { defineHost, findTag, replaceMarkup, spellWithPercent } from 'easytag/adapter';
import { markSafe } from 'easytag/component';
import { loadHost } from 'easytag/testing';
import { HOST_NAMES } from '../../lib/tools/load-host.js';
import { failure } from '../support/render.js';

describe('defineHost', () => {
  const log = [];
  const install = defineHost({
    profile: { name: 'Map', spell: spellWithPercent(' '), constants: {}, gaps: {} },
    needs: 'a Map',
    accept: (given) => given instanceof Map && given,
    setUp: () => (log.push('set up'), { addTag: ({ name }) => log.push(name) }),
  });
  const named = (name) => [new Library().simpleTag(() => '', { name })];

  it('sets an engine up once, and adds the tags of each install', () => {
    const engine = new Map();
    install(engine, named('a'));
    install(engine, named('b'));
    expect(log).to.deep.equal(['set up', 'a', 'b']);
  });

  it('refuses what is no such engine', () => {
    for (const given of [undefined, 1, {}]) {
      expect(() => install(given, [])).to.throw(TagDefinitionError, 'install needs a Map.');
    }
  });

  for (const name of HOST_NAMES.filter((name) => name !== 'builtin')) {
    it(`refuses an unknown option on ${name}`, async () => {
      const host = await loadHost(name);
      const error = await failure(() => host.create({ tags: [], load: () => '', autoEscape: false }));
      expect(error).to.include({
        code: 'bad-option',
        message: "install has no option 'autoEscape'. Did you mean 'autoescape'?",
      });
    });
  }
});

describe('what hosts share', () => {
  it('finds a tag by its whole name, with or without trimming', () => {
    const text = '{% endcodes %}{{ {%-endcode-%}';
    expect([findTag(text, 0, ['endcode']), findTag(text, 0, ['end'])]).to.deep.equal([17, -1]);
  });

  it('replaces Markup at any depth, and copies only what holds some', () => {
    const value = { list: [{ body: markSafe('a') }], other: {} };
    const replaced = replaceMarkup(value, ({ html }) => html);
    expect(replaced).to.deep.equal({ list: [{ body: 'a' }], other: {} });
    expect(replaced.other).to.equal(value.other);
    expect(value.list[0].body).to.deep.equal(markSafe('a'));
  });
});
