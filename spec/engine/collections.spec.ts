import { expect } from 'chai';
import { Library } from 'easytag';
import { Engine } from 'easytag/engine';
import { renderOnHosts } from 'easytag/testing';
import { failure } from '../support/render.js';

class User {
  _token = 'secret';
  name = 'Ada';
  greeting() {
    return `Hello, ${this.name}`;
  }
}

const tags = new Library()
  .simpleTag((...values) => JSON.stringify(values).replaceAll('"', '`'), { name: 'json' })
  .simpleTag((list) => list.push(0), { name: 'push' });
const data = {
  a: 1,
  key: 'name',
  user: new User(),
  list: ['x', { name: 'y' }],
  map: new Map<unknown, string>([
    [2, 'two'],
    ['a b', 'spaced'],
  ]),
};
const engine = (options = {}) => new Engine({ builtins: [tags], templates: { b: 'B' }, ...options });
const render = (source, more = {}) => engine().renderString(source, { ...data, ...more });

describe('lists, objects and keys in brackets', () => {
  for (const [source, output] of [
    ['{% json [] {} [a, "b",] %}', '[[],{},[1,`b`]]'],
    [
      '{% json { a: a, "b c": [{ d-e: None }], 3: key|upper, } %}',
      '[{`3`:`NAME`,`a`:1,`b c`:[{`d-e`:null}]}]',
    ],
    ['{% json {a:{b:-1}} [\r\n  "]", \'%\'\r\n] %}', '[{`a`:{`b`:-1}},[`]`,`%`]]'],
    ['{% json [a > 0 and "big", not a, nothing or 2, a not in [1, 2]] %}', '[[`big`,false,2,false]]'],
    ['{% json list [0] list[0] %}', '[[`x`,{`name`:`y`}],[0],`x`]'],
    ['{% with s="b" %}{% json [s] { s: s } %}{% endwith %}', '[[`b`],{`s`:`b`}]'],
    ['{% for n in [1, 2] reversed %}{% for m in [n, 0] %}{{ m }}{% endfor %}{% endfor %}', '2010'],
    ['{% for k, v in { x: 1, y: 2 }.items %}{{ k }}{{ v }}{% endfor %}', 'x1y2'],
    ['{% if key in ["id", "name"] %}yes{% endif %}{% if [] or {} %}no{% endif %}', 'yes'],
    ['{% with o={ n: [4, 5] } b=2 %}{{ o.n.1 }}{{ b }}{% endwith %}', '52'],
    ['{% include ["a", "b"] %}', 'B'],
    ['{{ ["<", "<"|safe]|join:"" }}', '&lt;<'],
    ['{{ nothing|default:[1, 2]|length }} {{ nothing|default:list[0] }}', '2 x'],
    ['{% filter add:list[0] %}a{% endfilter %}', 'ax'],
    [
      '{{ user[key] }} {{ list[a][key] }} {{ list[1].name|upper }} {{ user["greeting"] }}',
      'Ada y Y Hello, Ada',
    ],
    ['{{ map[2] }} {{ map["a b"] }} {{ list[a|add:-1] }} {{ list["length"] }}', 'two spaced x 2'],
    ['{{ { name: "N", id: "I" }[key] }} {{ list[0]\n|upper }}', 'N X'],
    ['[{{ list[9] }}{{ list[nothing] }}{{ nothing[0].a }}{{ list[list] }}{{ list[-1] }}]', '[]'],
  ]) {
    it(`renders ${JSON.stringify(source)}`, () => expect(render(source)).to.equal(output));
  }

  it('reaches nothing that a dot cannot', () => {
    const erase = Object.assign(() => 'erased', { altersData: true });
    for (const holder of [data.user, data.list, data.map, 'text', User, { erase }]) {
      for (const key of [
        '_token',
        '__proto__',
        'constructor',
        'prototype',
        'pop',
        'clear',
        'valueOf',
        'erase',
      ]) {
        expect(render('{{ holder[key] }}{{ [holder][0][key] }}', { holder, key })).to.equal('');
      }
    }
    expect(data.list).to.have.length(2);
  });

  it('makes a new list each time', () => {
    expect(render('{% for n in "ab" %}{% push [7] %}{% endfor %}')).to.equal('22');
  });

  it('waits for items, keys and members', async () => {
    const template = engine().fromString('{% json [late, { k: rows[late].name }] %}');
    const late = { late: async () => 0, rows: [Promise.resolve({ name: async () => 'n' })] };
    expect(await template.renderAsync(late)).to.equal('[[0,{`k`:`n`}]]');
    expect(() => template.render({ ...late, late: 0 })).to.throw("'rows[late].name' gave a promise");
  });

  it('names a missing member under strictVariables', () => {
    expect(() => engine({ strictVariables: true }).renderString('{{ list[5] }}', data)).to.throw("'list[5]'");
  });

  it('serves Markdown too', async () => {
    const sample = { tags: [tags], template: '{% json [a, { b: user[key] }] %}', data };
    expect((await renderOnHosts(['markdown'], sample)).markdown).to.include('[[1,{`b`:`Ada`}]]');
  });

  for (const [source, code, reason] of [
    ['{{ [a b] }}', 'bad-expression', 'Is a comma missing?'],
    ['{{ [a,, b] }}', 'bad-expression', 'A value is missing'],
    ['{{ [a} }}', 'bad-expression', "Can't read '}'"],
    ['{{ [a and ] }}', 'bad-expression', "A value is missing after 'and'"],
    ['{{ [a + 1] }}', 'bad-expression', 'no arithmetic'],
    ['{{ [a }}', 'bad-expression', 'This [ is never closed'],
    ['{{ {a: {b: 1}} }}', 'bad-expression', 'need a space between them'],
    ['{% json { a } %}', 'bad-expression', 'is written { key: value }'],
    ['{% json { a: 1, a: 2 } %}', 'bad-expression', "key 'a' twice"],
    ['{% json { "__proto__": a } %}', 'private-name', 'underscore'],
    ['{{ a["_b"] }}', 'private-name', 'underscore'],
    ['{{ a[0]._b }}', 'private-name', 'underscore'],
    ['{{ a[] }}', 'bad-expression', 'one key or index'],
    ['{{ [a|nope] }}', 'unknown-filter', 'nope'],
    [`{{ ${'['.repeat(201)}${']'.repeat(201)} }}`, 'limit-exceeded', 'limits.nesting'],
    [`{{ [${'[1],'.repeat(5001)}] }}`, 'limit-exceeded', '10000 items'],
    [`{% json ${'a['.repeat(50_000)}0${']'.repeat(50_000)} %}`, 'limit-exceeded', 'limits.nesting'],
  ]) {
    it(`refuses ${source.slice(0, 40)}`, async () => {
      const error = await failure(() => engine().fromString(`\n${source}`));
      expect(error).to.include({ code, line: 2 });
      expect(error.reason).to.include(reason);
    });
  }

  for (const doubled of [
    '[a, a]',
    '{ x: a, y: a }',
    '[a]|add:[a]',
    '[a, a]|slice:":"',
    '{ x: a }.items|add:{ x: a }.items',
  ]) {
    it(`stops ${doubled} from doubling a value without end`, () => {
      const source = `${`{% with a=${doubled} %}`.repeat(60)}{{ a }}${'{% endwith %}'.repeat(60)}`;
      expect(() => render(source)).to.throw('A list is past the size limit');
    });
  }

  it('counts items among what a render goes through', () => {
    const limited = engine({ limits: { renderedTags: 5 } });
    expect(limited.renderString('{{ [1, 2, 3]|length }}')).to.equal('3');
    expect(() => limited.renderString('{{ [1, 2, 3, 4, 5]|length }}')).to.throw('limits.renderedTags');
  });
});

describe('regroup', () => {
  it("can't double a value without end", () => {
    const source = `{% regroup a by 0 as a %}${'{% regroup a by 1 as a %}'.repeat(100)}`;
    expect(() => new Engine().renderString(source, { a: ['ab'] })).to.throw('size limit');
  });
});
