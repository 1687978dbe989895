import { expect } from 'chai';
import { Library } from 'easytag';
import { Engine, Template } from 'easytag/engine';
import { failure } from '../support/render.js';
import { refuses, renders } from './cases.js';

describe('Engine', () => {
  it('compiles a named template once', () => {
    const engine = new Engine({ templates: new Map([['a', '{{ v }}']]) });
    expect(engine.getTemplate('a')).to.equal(engine.getTemplate('a')).and.be.instanceOf(Template);
    expect(engine.getTemplate('a').name).to.equal('a');
  });

  it('looks in templates, and then asks the loader', () => {
    const engine = new Engine({ templates: { a: '{% include "b" %}' }, loader: (name) => `[${name}]` });
    expect(engine.getTemplate('a').render()).to.equal('[b]');
  });

  it("finds no template on Object's prototype", () => {
    expect(() => new Engine({ templates: {} }).getTemplate('constructor')).to.throw('There is no template');
  });

  it('loads a stale parent or include again, and asks once in a render', () => {
    const sources = {
      page: '{% extends "base" %}',
      base: '{% for x in "ab" %}{% include "part" %}{% endfor %}',
      part: '1',
    };
    const asked = [];
    const load = (name) => {
      const source = sources[name];
      return { source, isStale: () => asked.push(name) && sources[name] !== source };
    };
    const page = new Engine({ loader: { load } }).getTemplate('page');
    expect(page.render()).to.equal('11');
    Object.assign(sources, { base: `${sources.base}!`, part: '2' });
    expect(page.render()).to.equal('22!');
    expect(asked).to.deep.equal(['base', 'part']);
  });

  it("names a template by the loader's path, and lists where it looked", async () => {
    const loader = {
      load: (name) => (name === 'bad' ? { source: '{% if %}', path: 'views/bad' } : undefined),
      placesFor: (name) => [`views/${name}`, `shared/${name}`],
    };
    const engine = new Engine({ loader });
    expect(await failure(() => engine.getTemplate('bad'))).to.include({ templateName: 'views/bad' });
    const missing = await failure(() => engine.getTemplate('x'));
    expect(missing.tried).to.deep.equal(['views/x', 'shared/x']);
    expect(missing.message).to.contain('views/x, shared/x');
  });

  it('turns escaping off', () => {
    expect(new Engine({ autoescape: false }).renderString('{{ v }}', { v: '<' })).to.equal('<');
  });

  for (const [mistake, action, message] of [
    ['a misspelt option', () => new Engine({ builtin: [] }), "Did you mean 'builtins'?"],
    ['a misspelt limit', () => new Engine({ limits: { dept: 1 } }), "Did you mean 'depth'?"],
    ['a limit that is no number', () => new Engine({ limits: { depth: NaN } }), 'must be a number'],
    ['an unknown zone', () => new Engine({ timeZone: 'Mars/Base' }), 'Mars/Base'],
    ['a folder for templates', () => new Engine({ templates: 'views' }), "Did you mean 'loader'?"],
    ['a list of libraries', () => new Engine({ libraries: [] }), "Did you mean 'builtins'?"],
    ['a folder for a loader', () => new Engine({ loader: 'views' }), 'must be a function'],
    [
      'a loader that waits',
      () => new Engine({ loader: async () => '' }).getTemplate('a'),
      'not with a promise',
    ],
    ['a Buffer for a source', () => new Engine().fromString(Buffer.from('a')), "'utf8'"],
    ['text for data', () => new Engine().renderString('', 'a'), 'must be an object'],
  ]) {
    it(`says what is wrong with ${mistake}`, () => void expect(action).to.throw(message));
  }

  describe('load', () => {
    const text = new Library()
      .simpleTag(() => 'hi', { name: 'hello' })
      .filter('loud', (value) => `${value}!`);
    const other = new Library().filter('upper', () => 'other');
    const options = { libraries: { text, other: [other] }, templates: { part: '{% hello %}' } };

    renders(
      [
        ['brings in libraries', '{% load text other %}{% hello %}{{ 1|loud|upper }}', {}, 'hiother'],
        ['brings in single names', '{% load loud from text %}{{ 1|loud }}', {}, '1!'],
        ['acts from its place on', '{{ v|upper }}{% load other %}{{ v|upper }}', { v: 'a' }, 'Aother'],
      ],
      options,
    );

    refuses(
      [
        ['{% hello %}', 'not-loaded', '{% load text %}'],
        ['{{ 1|loud }}', 'unknown-filter', '{% load text %}'],
        ['{% load loud from text %}{% hello %}', 'not-loaded', '{% load text %}'],
        ['{% load txet %}', 'unknown-library', "Did you mean 'text'?"],
        ['{% load helo from text %}', 'unknown-tag', "Did you mean 'hello'?"],
        ['{% load static %}', 'unknown-library', 'easytag/django'],
        ['{% load humanize %}', 'unknown-library', 'simpleTag'],
      ],
      options,
    );

    it('holds for one template only', () => {
      expect(() => new Engine(options).renderString('{% load text %}{% include "part" %}')).to.throw(
        'not loaded',
      );
    });
  });
});
