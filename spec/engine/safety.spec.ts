import { expect } from 'chai';
import { EasyTag, Library } from 'easytag';
import { Engine, Template } from 'easytag/engine';
import { failure } from '../support/render.js';
import { renders } from './cases.js';

describe('engine: data stays data', () => {
  const data = { o: {}, list: [1], text: 'a', map: new Map([[1, 2]]), date: new Date(0), f: () => ({}) };
  const paths =
    `constructor toString valueOf o.constructor o.constructor.name o.toString list.pop list.constructor.name
    text.constructor text.trim map.clear date.setTime f.constructor`.split(/\s+/);

  renders([
    ...paths.map((path) => [`${path} is missing`, `{{ ${path} }}`, data, '']),
    [
      'JSON does not pass for Markup',
      '{{ v.html }}{{ v|length }}',
      { v: JSON.parse('{"html": "<", "__proto__": {}}') },
      '&lt;2',
    ],
    [
      'a variable named __proto__ changes no prototype',
      '{% with __proto__=o %}[{{ k }}]{% endwith %}',
      { o: { k: 1 } },
      '[]',
    ],
    ["a Template doesn't show its engine", '{{ t.items }}', { t: new Template('') }, '[]'],
  ]);

  it("does not read what has polluted Object's prototype", () => {
    const template = new Engine().fromString(
      '[{{ planted }}{% with a=1 %}{{ planted }}{{ o.planted }}{% endwith %}]',
    );
    Object.prototype.planted = 'x';
    try {
      expect(template.render({ o: {} })).to.equal('[]');
    } finally {
      delete Object.prototype.planted;
    }
  });

  it("never writes to the caller's data", () => {
    const given = { a: 0, xs: [2, 1] };
    const source =
      '{% firstof 1 as a %}{% cycle 1 2 as b %}{% for x in xs reversed %}{% cycle 3 4 as xs %}{% endfor %}{{ a }}';
    expect(new Engine().renderString(source, given)).to.equal('1341');
    expect(given).to.deep.equal({ a: 0, xs: [2, 1] });
  });

  it('keeps services from templates', () => {
    expect(new Engine({ services: { db: 1 } }).renderString('[{{ services }}{{ db }}]')).to.equal('[]');
  });
});

describe('engine: faults', () => {
  class Given extends EasyTag {
    static tagName = 'given';
    static endTag = true;
    async given(context, nodelist, kwargs) {
      try {
        return await nodelist.render(context, kwargs);
      } catch {
        return 'failed';
      }
    }
  }
  const library = new Library().simpleTag(
    async (value) => {
      if (value === 'bad') throw new Error('bad');
      return value;
    },
    { name: 'check' },
  );
  const templates = {
    base: '{% block a %}{% for x in xs %}{% cycle "a" "b" %}{% include "part" %}{% endfor %}{% endblock %}',
    part: '{% ifchanged %}{% check x %}{% endifchanged %}',
    page: '{% extends "base" %}{% block a %}{% check id %}:{{ block.super }}{% endblock %}',
  };
  const engine = new Engine({ builtins: [Given, library], templates });

  it('leaves no scope or setting behind a failure that a tag caught', async () => {
    const source =
      '{% given v=1 %}{% autoescape off %}{% with v=2 %}{% check "bad" %}{% endwith %}{% endautoescape %}{% endgiven %}{{ v }}';
    expect(await engine.fromString(source).renderAsync({ v: '<' })).to.equal('failed&lt;');
  });

  it('keeps a thousand interleaved renders apart, some of which fail', async () => {
    const page = engine.getTemplate('page');
    const ids = Array.from({ length: 1000 }, (_, id) => id);
    const results = ids.map((id) =>
      id % 7
        ? page.renderAsync({ id, xs: [id, id, 0] })
        : failure(() => page.renderAsync({ id, xs: [id, 'bad'] })).then((error) => error.templateName),
    );
    expect(await Promise.all(results)).to.deep.equal(ids.map((id) => (id % 7 ? `${id}:a${id}ba0` : 'part')));
  });
});
