import { expect } from 'chai';
import { Library, markSafe } from 'easytag';
import { Engine } from 'easytag/engine';
import { failure } from '../support/render.js';
import { refuses, renderError, renders } from './cases.js';

class Person {
  first = 'Ada';
  _secret = 'hidden';
  static KIND = 'human';
  get shout() {
    return `${this.first}!`;
  }
  greet() {
    return `Hi ${this.first}`;
  }
}

describe('engine: variables', () => {
  renders([
    ['escapes text', '{{ v }}', { v: `<a href="x">&'` }, '&lt;a href=&quot;x&quot;&gt;&amp;&#x27;'],
    ['leaves Markup alone', '{{ v }}', { v: markSafe('<b>') }, '<b>'],
    ['prints Python’s constants', '{{ a }} {{ b }} {{ c }}', { a: true, b: false, c: null }, 'True False '],
    ['prints nothing for what is missing', '[{{ a }}{{ b.c.d }}{{ u }}]', { b: {}, u: undefined }, '[]'],
    [
      'prints numbers',
      '{{ a }} {{ b }} {{ c }}',
      { a: 0, b: -1.5, c: 10n ** 20n },
      '0 -1.5 100000000000000000000',
    ],
    ['reads literals', `{{ "<a>" }} {{ 'it\\'s' }} {{ -2 }} {{ 1.5 }} {{ _("x") }}`, {}, "<a> it's -2 1.5 x"],
    ['keeps every digit of a long literal', '{{ 12345678901234567890 }}', {}, '12345678901234567890'],
    ['knows both spellings of the constants', '{{ True }} {{ false }} {{ null }}', {}, 'True False '],
    ['follows keys and indexes', '{{ a.b.1.c }}', { a: { b: [0, { c: 'x' }] } }, 'x'],
    ['reads a Map', '{{ m.k }} {{ m.keys.0 }}', { m: new Map([['k', 1]]) }, '1 k'],
    ['reads getters and calls methods', '{{ p.shout }} {{ p.greet }}', { p: new Person() }, 'Ada! Hi Ada'],
    ['calls a function at any step', '{{ f.x }}', { f: () => ({ x: () => 7 }) }, '7'],
    ['does not call a class', '{{ Person.KIND }}', { Person }, 'human'],
    [
      'never calls a function that alters data',
      '[{{ f }}]',
      { f: Object.assign(() => 'x', { altersData: true }) },
      '[]',
    ],
    [
      'reads the members of a function that is not to be called',
      '{{ f.a }}',
      { f: Object.assign(() => 0, { doNotCallInTemplates: true, a: 1 }) },
      '1',
    ],
    ['takes names in any script', '{{ größe.名前 }}', { größe: { 名前: 'é' } }, 'é'],
    [
      'chains filters, with spaces or without',
      '{{ v|lower | cut:" "|add:w }}',
      { v: 'A B', w: '<' },
      'ab&lt;',
    ],
    ['trusts a literal argument', '{{ v|default:"<i>" }}', {}, '<i>'],
    [
      'has no items, keys or values of the data as a whole',
      '[{{ items }}{{ keys }}{{ values }}]',
      { a: 1 },
      '[]',
    ],
    ['drops comments', 'a{# {{ v }} #}b', {}, 'ab'],
  ]);

  refuses([
    ['{{ }}', 'empty-tag', 'empty'],
    ['{{ a b }}', 'bad-expression', "Can't read ' b' after 'a'"],
    ['{{ a.b() }}', 'bad-expression', 'no brackets'],
    ['{{ a + 1 }}', 'bad-expression', 'no arithmetic'],
    ['{{ a.[0] }}', 'bad-expression', 'list[0]'],
    ['{{ a|default: "x" }}', 'bad-expression', 'No space may follow'],
    ['{{ "a }}', 'bad-expression', 'quote'],
    ['{{ a|uper }}', 'unknown-filter', "Did you mean 'upper'?"],
    ['{{ a|upper:1 }}', 'bad-filter-arguments', 'takes no arguments'],
    ['{{ a|cut }}', 'bad-filter-arguments', 'needs 1 argument'],
    ['{{ _a }}', 'private-name', 'underscore'],
    ['{{ a.__proto__ }}', 'private-name', 'underscore'],
  ]);

  it('takes an instance or a Map as the data', () => {
    expect(new Engine().renderString('{{ shout }} {{ greet }}', new Person())).to.equal('Ada! Hi Ada');
    expect(new Engine().renderString('{{ a }}[{{ size }}]', new Map([['a', 1]]))).to.equal('1[]');
  });

  it("fails for a filter's argument that is missing", async () => {
    expect(await renderError('{{ a|add:b }}')).to.include({ name: 'VariableDoesNotExist', line: 1 });
  });

  it('places the error of a getter, and keeps it as the cause', async () => {
    const cause = new Error('no');
    const error = await renderError('\n {{ o.f }}', {
      o: {
        f: () => {
          throw cause;
        },
      },
    });
    expect(error).to.include({ name: 'TemplateRenderError', line: 2, column: 2, cause });
  });

  describe('promises', () => {
    it('awaits one at any step, and any thenable', async () => {
      const data = { a: async () => ({ b: { then: (settle) => settle({ c: Promise.resolve('<') }) } }) };
      expect(await new Engine().fromString('{{ a.b.c }}').renderAsync(data)).to.equal('&lt;');
    });

    it('names renderAsync in a sync render', async () => {
      const error = await failure(() =>
        new Engine().renderString('{{ a.b }}', { a: async () => expect.fail() }),
      );
      expect(error).to.include({ code: 'async-in-sync-render', line: 1 });
      expect(error.message).to.contain("'a' gave a promise").and.contain('renderAsync');
    });

    it('places a rejection', async () => {
      const cause = new Error('no');
      const template = new Engine().fromString('{{ a }}\n{{ b }}');
      const error = await failure(() =>
        template.renderAsync({ a: async () => 1, b: () => Promise.reject(cause) }),
      );
      expect(error).to.include({ line: 2, cause });
    });
  });

  describe("a user's filters", () => {
    const library = new Library()
      .filter('kinds', (value, argument) => `${typeof value} ${typeof argument}`)
      .filter('twice', (value) => value + value, { isSafe: true })
      .filter('upper', () => 'mine')
      .filter('slow', async (value) => `${value}!`)
      .filter('broken', () => JSON.parse('{'));
    const options = { builtins: [library] };

    renders(
      [
        ['get literals as plain strings', '{{ "a"|kinds:"b" }}', {}, 'string string'],
        ['keep a literal safe if they are safe', '{{ "<"|twice }}{{ v|twice }}', { v: '<' }, '<<&lt;&lt;'],
        ['hide a built-in one', '{{ v|upper }}', {}, 'mine'],
      ],
      options,
    );

    it('may wait in renderAsync only', async () => {
      const template = new Engine(options).fromString('{{ v|slow|slow|lower }}');
      expect(await template.renderAsync({ v: 'A' })).to.equal('a!!');
      expect(await failure(() => template.render({ v: 'A' }))).to.include({ code: 'async-in-sync-render' });
    });

    it('fail with their name, in a condition too', async () => {
      const error = await renderError('{% if v|broken == 1 %}{% endif %}', { v: 1 }, options);
      expect(error.message).to.contain("The filter 'broken' failed");
      expect(error.cause).to.be.instanceOf(SyntaxError);
    });
  });

  describe('strictVariables', () => {
    const options = { strictVariables: true };

    renders(
      [
        ['lets a test see a missing variable', '{% if a %}x{% endif %}{% for b in c %}x{% endfor %}', {}, ''],
        ['lets default stand in', '{{ a|default:"none" }}', {}, 'none'],
        ['prints nothing for null', '{{ a }}', { a: null }, ''],
      ],
      options,
    );

    for (const [template, hint] of [
      ['{{ titel }}', "There is no variable 'titel'. Did you mean 'title'?"],
      ['{{ titel|upper }}', "Did you mean 'title'?"],
      ['{% cycle titel 1 %}', "Did you mean 'title'?"],
      ['{{ user.length }}', 'Use the filter: |length'],
      ['{{ title.size }}', 'Use the filter: |length'],
      ['{{ user.nmae }}', "Did you mean 'name'?"],
      ['{% with t=titel %}{{ t }}{% endwith %}', "There is no variable 't'"],
    ]) {
      it(`fails for ${template}`, async () => {
        const data = { title: 'x', user: { name: 'y' } };
        const error = await failure(() => new Engine(options).renderString(template, data));
        expect(error).to.include({ name: 'VariableDoesNotExist', line: 1 });
        expect(error.message).to.contain(hint);
      });
    }
  });
});

describe('engine: what a tag has stored with as', () => {
  const builtins = [new Library().simpleBlockTag((content) => content, { name: 'keep' })];
  const kept = (text, use) => `{% keep as v %}${text}{% endkeep %}${use}`;

  renders(
    [
      [
        'is false when empty',
        kept('', '{% if v %}full{% else %}empty{% endif %} {{ v|default:"-" }}'),
        {},
        'empty -',
      ],
      [
        'is a string to filters and lookups',
        kept('ab', '{{ v|upper }} {{ v.0 }} {{ v.length }}'),
        {},
        'AB a 2',
      ],
      ['is a string to a loop', kept('ab', '{% for c in v %}[{{ c }}]{% endfor %}'), {}, '[a][b]'],
      ['is a string to include', kept('row', '{% include v %}'), {}, 'Row'],
      [
        'is a string to a test',
        kept('a', '{% if v == "a" and v in keys %}yes{% endif %}'),
        { keys: new Set('a') },
        'yes',
      ],
    ],
    { builtins, templates: { row: 'Row' } },
  );
});
