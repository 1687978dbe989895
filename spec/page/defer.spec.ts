import { expect } from 'chai';
import { EasyTag, Library } from 'easytag';
import { Attempt, Component, Hoist, html, renderComponent } from 'easytag/component';
import { djangoTags } from 'easytag/django';
import { componentsFrom, Engine, Template } from 'easytag/engine';
import { install } from 'easytag/nunjucks';
import nunjucks from 'nunjucks';
import { failure } from '../support/render.js';
import { gates, Layout, reading, settle, Slow } from './deferred.js';

const component = (tagName, statics) =>
  Object.assign(class extends Component {}, { tagName, body: true, as: true, ...statics });
const withView = (tagName, statics, view) => {
  const type = component(tagName, statics);
  return Object.assign(type.prototype, { view }).constructor;
};

const Item = withView('item', { streams: true }, function () {
  return html`<li>${this.body}`;
});
class Note extends EasyTag {
  static tagName = 'note';
  static args = { note: ['action'] };
  note({ renderContext }, nodelist, action) {
    if (action === 'set') renderContext.set('notes', []);
    if (action === 'push') renderContext.get('notes').push(1);
    if (action === 'count') return ++this.renderState(() => ({ count: 0 })).count;
    return action === 'get' && renderContext.get('notes')?.length;
  }
}
const kit = componentsFrom(
  {
    'frame.html': '{% slots top %}<head></head>{{ top }}<div>{{ body }}</div>',
    'frame.css': '.frame{}',
    'tested.html': '{% if body %}{{ body|upper }}{% else %}none{% endif %}',
    'zinc.html': 'z',
    'zinc.css': '.zinc{}',
    'apex.html': '{% defer %}{% slow "a" %}{% zinc %}{% enddefer %}',
    'apex.css': '.apex{}',
    'named.html': '{{ uid }},',
  },
  { builtins: [Slow] },
);
const django = djangoTags({ translate: (text, { language }) => `${language}:${text}` });
const TAGS = [
  ...[Slow, Layout, Attempt, Hoist, Note, kit, ...django.builtins],
  withView('box', {}, function () {
    return html`[${this.body.html}]`;
  }),
  withView('list', { children: { items: Item }, streams: true }, function () {
    return [this.items.map((item) => item.markup.html.length), this.body];
  }),
  withView('measure', { streams: true }, function () {
    return this.body.transform((body) => body.html.length);
  }),
  withView('relay', { streams: true }, function (context) {
    return renderComponent(
      TAGS.find(({ tagName }) => tagName === 'box'),
      { body: this.body },
      context,
    );
  }),
  component('shell', { template: new Template('({{ body }})') }),
  new Library().simpleBlockTag((body) => body.html.length, { name: 'size' }),
];

function page(source, options = {}) {
  const loads = gates();
  const errors = [];
  const all = {
    ...django,
    builtins: TAGS,
    services: loads.services,
    onError: (error) => errors.push(error),
    ...options,
  };
  return { ...loads, errors, template: new Engine(all).fromString(source, 'page.html') };
}

function streamed(source, data = {}, options = {}) {
  const made = page(source, options);
  return { ...made, stream: reading(made.template.renderStream(data)) };
}

const A = '{% defer %}{% slow "a" %}{% enddefer %}';
const late = (name, more = '') => `{% defer %}{% slow "${name}" %}${more}{% meanwhile %}…{% enddefer %}`;
const waiting = (id) => `<!--#${id}-->…<!--/#${id}-->`;
const swapped = (id, text) => `<template>${text}</template><script>easytagSwap("#${id}")</script>`;

describe('defer', () => {
  it('runs its body beside the rest of the page', async () => {
    const { template, signals, open } = page(`${A},${late('b')},{% slow "c" %}`);
    const output = template.renderAsync();
    await settle();
    expect([...signals.keys()]).to.deep.equal(['a', 'b', 'c']);
    open('c', 'b', 'a');
    expect(await output).to.equal('a,b,c');
  });

  it('has a copy of the variables, the language and the escaping of its place', async () => {
    const part = '{% defer %}{% slow "a" as x %}{{ l.counter }}{{ v }}{{ n }}{% trans "t" %}{% enddefer %}';
    const { template, open } = page(
      `{% load i18n %}{% for n in "pq" %}{% with l=forloop %}{% language n|add:"x" %}{% autoescape off %}${part}` +
        '{% endautoescape %}{% endlanguage %}{% endwith %}{% endfor %}{% firstof "new" as v %}[{{ x }}]{% trans "t" %}',
    );
    const output = template.renderAsync({ v: '<' });
    await settle();
    open('a');
    expect(await output).to.equal('1<ppx:t2<qqx:t[]en-us:t');
  });

  it("shares the render's limits", async () => {
    const source =
      '{% for n in "abc" %}{% defer %}{% slow "a" %}{% for m in "ab" %}{{ text }}{% endfor %}{% enddefer %}{% endfor %}';
    for (const limits of [{ loopSteps: 8 }, { outputSize: 1000 }]) {
      const { template, open } = page(source, { limits });
      open('a');
      expect(await failure(() => template.renderAsync({ text: 'x'.repeat(200) }))).to.include({
        code: 'limit-exceeded',
      });
    }
  });

  it('fails the render with its error, and aborts the other loads', async () => {
    const { template, fail, signals } = page(`${A}\n${late('b')}{% slow "c" %}`);
    const output = failure(() => template.renderAsync());
    fail('b');
    expect(await output).to.include({ code: 'handler-failed', line: 2 });
    expect([signals.get('a').aborted, signals.get('c').aborted]).to.deep.equal([true, true]);
  });

  it("puts a part's assets before those of the component in whose template it stands", async () => {
    const { template, open } = page('{% apex %}');
    open('a');
    expect(await template.renderAsync()).to.equal('<style>.zinc{}</style><style>.apex{}</style>az');
  });

  it('gives the same ids whichever part is ready first', async () => {
    const idsAfter = async (...order) => {
      const { template, open } = page(`${late('a', '{% named %}')}${late('b', '{% named %}')}{% named %}`);
      const output = template.renderAsync({ uidSeed: 1 });
      for (const name of order) await settle().then(() => open(name));
      return (await output).match(/u[^,]+/g);
    };
    const ids = await idsAfter('a', 'b');
    expect(new Set(ids).size).to.equal(3);
    expect(await idsAfter('b', 'a')).to.deep.equal(ids);
  });

  it('waits in its place in a sync render, under parallel and inside another host', async () => {
    expect(page('{% defer %}a{% meanwhile %}b{% enddefer %}').template.render()).to.equal('a');
    const { template, open, services } = page(late('a'), { parallel: true });
    open('a');
    expect(await reading(template.renderStream()).now()).to.equal('a');

    const env = new nunjucks.Environment();
    const inner = new Engine({ builtins: [Slow] }).fromString(late('a'));
    install(env, [component('inner', { template: inner, body: false })], { services });
    expect(
      await new Promise((done) => env.renderString('[{% inner %}]', {}, (_, text) => done(text))),
    ).to.equal('[a]');
  });

  const places = {
    // The template, what a stream sends before the part is ready, and the rest.
    'control tags': [
      `{% if 1 %}{% with a=1 %}{% block b %}x${A}{% endblock %}{% endwith %}{% endif %}`,
      'x',
      'a',
    ],
    hoist: [`{% hoist %}x${A}{% endhoist %}`, 'x', 'a'],
    language: [`{% load i18n %}{% language "nl" %}x${A}{% endlanguage %}`, 'x', 'a'],
    'a layout': [`{% layout %}x${A}{% endlayout %}`, '<main>x', 'a</main><aside></aside>'],
    "a layout's slot": [
      `{% layout %}{% into "side" %}${A}{% endinto %}{% endlayout %}`,
      '<main></main><aside>',
      'a</aside>',
    ],
    "a component's file": [
      `{% frame %}{% shell %}${A}{% endshell %}{% endframe %}`,
      '<head><style>.frame{}</style></head><div>(',
      'a)</div>',
    ],
    'an attribute': [`<p title="${late('a')}">`, '<p title="', 'a">'],
    'a title': [`<title>${late('a')}</title>`, '<title>', 'a</title>'],
    'a layout in a textarea': [
      `<textarea>{% shell %}${late('a')}{% endshell %}</textarea>`,
      '<textarea>(',
      'a)</textarea>',
    ],
    SVG: [`<svg>${late('a')}</svg>`, '<svg>', 'a</svg>'],
    JSON: [`{"a": "${late('a')}"}`, '{"a": "', 'a"}'],
    'a URL': [`x<a href="${A}">`, '', 'x<a href="a">'],
    attempt: [`x{% attempt %}${A}{% endattempt %}`, '', 'xa'],
    filter: [`x{% filter upper %}${A}{% endfilter %}`, '', 'xA'],
    as: [`x{% shell as s %}${A}{% endshell %}{{ s|length }}`, '', 'x3'],
    "a user's tag": [`x{% size %}${A}{% endsize %}`, '', 'x1'],
    "a component's body": [`x{% box %}${A}{% endbox %}`, '', 'x[a]'],
    'a child': [`x{% list %}{% item %}${A}{% enditem %}{% endlist %}`, '', 'x5'],
    'a layout that reads its body': [`x{% measure %}${A}{% endmeasure %}`, '', 'x1'],
    'a layout that hands its body on': [`x{% relay %}${A}{% endrelay %}`, '', 'x[a]'],
    'a file that reads its body': [`x{% tested %}${A}{% endtested %}`, '', 'xA'],
  };
  for (const [name, [source, first, rest]] of Object.entries(places)) {
    it(`${first ? 'streams' : 'waits'} in ${name}`, async () => {
      const { stream, open } = streamed(source);
      expect(await stream.now()).to.equal(first);
      open('a');
      expect([await stream.now(), stream.isDone]).to.deep.equal([rest, true]);
    });
  }

  it('waits in block.super where that is read', async () => {
    const templates = { base: `{% block b %}${A}{% endblock %}` };
    const { stream, open } = streamed(
      '{% extends "base" %}{% block b %}{{ block.super|upper }}{% endblock %}',
      {},
      { templates },
    );
    open('a');
    expect(await stream.now()).to.equal('A');
  });

  it('leaves a body blank if its parts are', async () => {
    const blank = ' {% defer %}{% slow "a" as x %}{% enddefer %} ';
    const { template, open } = page(`{% shell %}${blank}{% endshell %}{% tested %}${blank}{% endtested %}`);
    open('a');
    expect(await template.renderAsync()).to.equal('()none');
  });

  const inPart = (text) => `{% defer %}{% slow "a" as x %}${text}{% enddefer %}`;
  const twice = (text) => `{% for n in "ab" %}${text}{% endfor %}`;
  const crossings = {
    'a slot': `{% layout %}${inPart('{% into "side" %}x{% endinto %}')}{% endlayout %}`,
    'a child': `{% list %}${inPart('{% item %}x{% enditem %}')}{% endlist %}`,
    cycle: twice(inPart('{% cycle 1 2 %}')),
    'a named cycle': `{% cycle 1 2 as c %}${inPart('{% cycle c %}')}`,
    resetcycle: `{% cycle 1 2 as c %}${inPart('{% resetcycle c %}')}`,
    ifchanged: twice(inPart('{% ifchanged %}x{% endifchanged %}')),
    renderState: twice(inPart('{% note "count" %}')),
    'a key that a part sets': `${inPart('{% note "set" %}')}{% note "get" %}`,
    'a value that a part changes': `{% note "set" %}${inPart('{% note "push" %}')}`,
    'a failure that attempt would rescue': `{% attempt %}${twice(inPart('{% cycle 1 2 %}'))}{% endattempt %}`,
  };
  for (const [name, source] of Object.entries(crossings)) {
    for (const parallel of [false, true]) {
      it(`refuses ${name} across its edge${parallel ? ', where it waits in place too' : ''}`, async () => {
        const { template, open } = page(source, { parallel });
        open('a');
        expect(await failure(() => template.renderAsync())).to.include({ code: 'crosses-defer', line: 1 });
      });
    }
  }

  it('lists renderContext as it was at its place, and reads no entry that it does not use', async () => {
    let reads = 0;
    const row = () => new Proxy({}, { ownKeys: () => (reads++, []) });
    const library = new Library()
      .simpleTag(({ renderContext }, key) => void renderContext.set(key, row()), {
        name: 'put',
        takesContext: true,
        args: ['key'],
      })
      .simpleTag(({ renderContext }) => `${[...renderContext.keys()].join('')}${renderContext.size} `, {
        name: 'keys',
        takesContext: true,
        args: [],
      });
    const rows = async (text, keys) => {
      const { template, open } = page(`{% for key in keys %}{% put key %}${inPart(text)}{% endfor %}`, {
        builtins: [Slow, library],
      });
      open('a');
      return template.renderAsync({ keys });
    };
    await rows(
      '',
      Array.from({ length: 100 }, (_, key) => key),
    );
    expect(reads).to.equal(0);
    expect(await rows('{% keys %}', 'abc')).to.equal('a1 ab2 abc3 ');
  });

  const kept = {
    'state within one part': [inPart(twice('{% cycle 1 2 %}{% note "count" %}')), '1122'],
    'ifchanged in a loop of each part': [twice(inPart(twice('{% ifchanged %}x{% endifchanged %}'))), 'xx'],
    'ifchanged beside the parts of its loop': [twice(`${inPart('')}{% ifchanged %}x{% endifchanged %}`), 'x'],
    'a key that was set before it': [
      `{% note "set" %}{% note "push" %}${inPart('{% note "get" %}')}{% note "set" %}`,
      '1',
    ],
    'a key of its own': [inPart(`{% note "set" %}${inPart('{% note "get" %}')}`), '0'],
  };
  for (const [name, [source, output]] of Object.entries(kept)) {
    it(`allows ${name}`, async () => {
      const { template, open } = page(source);
      open('a');
      expect(await template.renderAsync()).to.equal(output);
    });
  }
});

describe('renderStream', () => {
  it('sends the page first, and each late part when it is ready', async () => {
    const { stream, open } = streamed(`<p>${late('a')}<p>${late('b', late('c'))}é`);
    expect(await stream.now()).to.equal(`<p>${waiting(1)}<p>${waiting(2)}é`);
    open('b');
    expect(await stream.now()).to.equal(swapped(2, `b${waiting(3)}`));
    open('c');
    expect([await stream.now(), stream.isDone]).to.deep.equal([swapped(3, 'c'), false]);
    open('a');
    expect([await stream.now(), stream.isDone]).to.deep.equal([swapped(1, 'a'), true]);
  });

  it('sends a late part while it pauses, and holds one back for the parts inside it', async () => {
    const { stream, open } = streamed(
      `{% defer %}x${A}{% meanwhile %}…{% enddefer %}{% defer %}{% slow "b" %}{% enddefer %}.`,
    );
    expect(await stream.now()).to.equal(waiting(1));
    open('a');
    expect(await stream.now()).to.equal(swapped(1, 'xa'));
    open('b');
    expect(await stream.now()).to.equal('b.');
  });

  it("puts the first chunk's assets in the head, and a part's once before it, all with the nonce", async () => {
    const source = `{% frame %}${late('a', '{% zinc %}')}${late('b', '{% zinc %}')}{% endframe %}`;
    const { stream, open } = streamed(source, {}, { nonce: () => 'n' });
    const withNonce = (text) => text.replace(/<(script|style)/g, '$& nonce="n"');
    expect(await stream.now()).to.equal(
      withNonce(`<head><style>.frame{}</style></head><div>${waiting(1)}${waiting(2)}</div>`),
    );
    open('b');
    expect(await stream.now()).to.equal(withNonce(`<style>.zinc{}</style>${swapped(2, 'bz')}`));
    open('a');
    expect(await stream.now()).to.equal(withNonce(swapped(1, 'az')));
  });

  it("keeps a part's assets out of a title", async () => {
    const { stream, open } = streamed(`<title>${late('a', '{% zinc %}')}</title>`);
    await stream.now();
    open('a');
    expect(await stream.now()).to.equal('az</title><style>.zinc{}</style>');
  });

  it('swaps in what an attempt has rescued', async () => {
    const { stream, fail, errors } = streamed(
      '{% defer %}{% attempt %}{% slow "a" %}{% rescue %}sorry{% endattempt %}{% meanwhile %}…{% enddefer %}',
    );
    await stream.now();
    fail('a');
    expect([await stream.now(), stream.isDone, errors.length]).to.deep.equal([swapped(1, 'sorry'), true, 1]);
  });

  it('ends with a failure that nothing rescues, and aborts the other loads', async () => {
    const { stream, fail, signals } = streamed(`${late('a')}${late('b')}`);
    await stream.now();
    fail('b');
    await stream.now();
    expect(stream.error.message).to.include('page.html:1:').and.include('b is down');
    expect(signals.get('a').aborted).to.equal(true);
  });

  it('is held back by a slow reader', async () => {
    const { template, open } = page(['a', 'b', 'c'].map((name) => late(name)).join(''));
    const reader = template.renderStream().getReader();
    for (const name of ['a', 'b', 'c']) await settle().then(() => open(name));
    await settle();
    const chunks = [];
    for (let read; !(read = await reader.read()).done;) chunks.push(new TextDecoder().decode(read.value));
    expect(chunks.map((chunk) => chunk.match(/<template>/g)?.length ?? 0)).to.deep.equal([0, 3]);
  });

  for (const parallel of [false, true]) {
    it(`aborts the loads when its reader leaves, or its signal aborts${parallel ? ', under parallel' : ''}`, async () => {
      const left = page(late('a'), { parallel });
      const stream = left.template.renderStream();
      await settle();
      await stream.cancel();
      expect(left.signals.get('a').aborted).to.equal(true);

      const aborted = page(late('a'), { parallel });
      const controller = new AbortController();
      const read = reading(aborted.template.renderStream({}, { signal: controller.signal }));
      await read.now();
      controller.abort(new Error('Enough'));
      await read.now();
      expect([read.error.message, aborted.signals.get('a').aborted]).to.deep.equal(['Enough', true]);
    });
  }
});
