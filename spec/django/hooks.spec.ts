import { expect } from 'chai';
import { EasyTag, Library } from 'easytag';
import { djangoTags } from 'easytag/django';
import { Engine } from 'easytag/engine';
import { failure } from '../support/render.js';

class Attempt extends EasyTag {
  static tagName = 'attempt';
  static endTag = true;
  async attempt(context, nodelist) {
    try {
      return await nodelist.render(context);
    } catch {
      return 'failed';
    }
  }
}

const own = new Library()
  .inclusionTag('greeting', () => ({}), { name: 'greeting' })
  .inclusionTag('form', () => ({}), { name: 'form' });
const templates = { greeting: '{{ _("Hi") }}', form: '{% csrf_token %}' };

function compile(source, hooks = {}, options = {}) {
  const { builtins, libraries } = djangoTags(hooks);
  const engine = new Engine({ builtins: [...builtins, own, Attempt], libraries, templates, ...options });
  return engine.fromString(`{% load static i18n l10n %}${source}`);
}
const tagged = { translate: (message, { language }) => `${language}:${message}` };

describe('djangoTags with no hooks', () => {
  it('leaves text untranslated', () => {
    const source =
      '{% translate "5%" %} {{ _("5%") }} {% get_current_language as l %}{{ l }} ' +
      '{% blocktranslate count n=2 %}one{% plural %}{{ n }}%{% endblocktranslate %}';
    expect(compile(source).render()).to.equal('5% 5% en-us 2%');
  });

  it('has the active language as the only one', () => {
    expect(
      compile('{% get_available_languages as ls %}{{ ls.0|join:" " }}', { language: 'de' }).render(),
    ).to.equal('de German');
  });

  for (const source of ['{% url "home" %}', '{% url "home" as link %}']) {
    it(`names the hook that ${source} needs`, async () => {
      const error = await failure(() => compile(source).render());
      expect(error).to.include({ code: 'missing-hook', line: 1 });
      expect(error.message).to.contain("the hook 'url'");
    });
  }
});

describe("djangoTags' hooks", () => {
  it('get the services of their own render, where renders overlap', async () => {
    const hooks = {
      language: ({ services }) => services.language,
      translate: (message, { services }) => `${services.language}:${message}`,
      url: (name, { services, language }) => `/${services.language}/${language}/${name}`,
      static: (path, { services }) => `//${services.language}/${path}`,
    };
    const template = compile(
      '{{ _("a") }}{{ gate }} {% translate "b" %} {% url "c" %} {% static "d" %} {% greeting %}',
      hooks,
      {
        servicesFor: ({ language }) => ({ language }),
      },
    );
    let open;
    const gate = new Promise((resolve) => (open = resolve));
    const first = template.renderAsync({ language: 'de', gate });
    expect(await template.renderAsync({ language: 'fr' })).to.equal('fr:a fr:b /fr/fr/c //fr/d fr:Hi');
    open('');
    expect(await first).to.equal('de:a de:b /de/de/c //de/d de:Hi');
  });

  it('get a message as a catalogue spells it', () => {
    const seen: unknown[] = [];
    const translate = (message, { context, plural, count }) =>
      void seen.push([message, context, plural, count]);
    compile(
      '{% blocktranslate context "c" count n=3 %}1% {{ a }}{% plural %}{{ n }}%{% endblocktranslate %}',
      { translate },
    ).render();
    expect(seen).to.deep.equal([['1%% %(a)s', 'c', '%(n)s%%', 3]]);
  });

  it("can't wait, and say so", async () => {
    const error = await failure(() =>
      compile('{{ _("a") }}', { translate: () => Promise.reject(new Error('late')) }).renderAsync(),
    );
    expect(error.message).to.contain("The hook 'translate' must return a string. A hook can't wait");
  });

  it('are checked', () => {
    expect(() => djangoTags({ transalte() {} } as never)).to.throw(TypeError, "Did you mean 'translate'?");
    expect(() => djangoTags({ url: {} } as never)).to.throw(TypeError, 'must be a function');
    expect(() => djangoTags({ languages: ['de'] } as never)).to.throw(TypeError, '[code, name] pairs');
  });

  it('may be fixed texts', () => {
    const hooks = { static: 'https://cdn.example/v1', media: '/uploads/', csrfField: '_csrf' };
    expect(
      compile('{% static "a.css" %} {% get_media_prefix %} {% csrf_token %}', hooks).render({
        csrf_token: 't',
      }),
    ).to.equal('https://cdn.example/v1/a.css /uploads/ <input type="hidden" name="_csrf" value="t">');
  });
});

describe('the tag language', () => {
  it("reaches url, includes with only, and tags' templates", () => {
    const hooks = { ...tagged, url: (name, { language }) => `/${language}/` };
    const source =
      '{% language "de" %}{% url "a" %} {% include "greeting" only %} {% greeting %}{% endlanguage %} {% greeting %}';
    expect(compile(source, hooks).render()).to.equal('/de/ de:Hi de:Hi en-us:Hi');
  });

  it('holds across a wait, and ends with its body', async () => {
    const template = compile(
      '{% language "de" %}{{ wait }}{{ _("a") }}{% endlanguage %} {{ _("b") }}',
      tagged,
    );
    expect(await template.renderAsync({ wait: Promise.resolve('') })).to.equal('de:a en-us:b');
  });

  it('ends with a body that fails, before or after a wait', async () => {
    const template = compile(
      '{% attempt %}{% language "de" %}{{ fail }}{% endlanguage %}{% endattempt %} {{ _("b") }}',
      tagged,
    );
    for (const fail of [() => expect.fail(), async () => expect.fail()]) {
      expect(await template.renderAsync({ fail })).to.equal('failed en-us:b');
    }
  });
});

describe('the web tags with JavaScript values', () => {
  it("finds the token in an inclusion tag's template, and calls a function once", () => {
    let calls = 0;
    expect(compile('{% form %}').render({ csrf_token: () => `t${++calls}` })).to.contain('value="t1"');
    expect(calls).to.equal(1);
  });

  for (const [kind, data] of [
    ["Express's request", { request: { originalUrl: '/shop/list?a=1&a=2', url: '/list' } }],
    ["fetch's Request", { request: new Request('http://localhost/list?a=1&a=2#b?c') }],
    ['a URLSearchParams', { query: new URLSearchParams('a=1&a=2') }],
    ['an object', { query: { a: [1, 2] } }],
    ['a Map', { query: new Map([['a', new Set([1, 2])]]) }],
  ]) {
    it(`takes a query from ${kind}`, () => {
      expect(compile('{% querystring query page=2 %}').render(data)).to.equal('?a=1&amp;a=2&amp;page=2');
    });
  }

  for (const [source, message] of [
    ['{% querystring "" a=user %}', "can't be an object"],
    ['{% url "a" id=absent %}', 'its argument id is a missing variable'],
    [
      '{% blocktranslate %}{{ user.name }}{% endblocktranslate %}',
      'Name this one first: with name=user.name',
    ],
    ['{% blocktranslate trimed %}{% endblocktranslate %}', "Did you mean 'trimmed'?"],
    ['{% blocktranslate %}{{ absent }}{% endblocktranslate %}', "There is no variable 'absent'"],
    ['{% get_language_info for "?" as l %}', "'?' is no language code"],
  ]) {
    it(`explains what is wrong with ${source}`, async () => {
      const error = await failure(() =>
        compile(source, { url: () => '/' }, { strictVariables: true }).render({ user: {} }),
      );
      expect(error).to.include({ line: 1 });
      expect(error.message).to.contain(message);
    });
  }
});
