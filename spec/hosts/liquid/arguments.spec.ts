import { expect } from 'chai';
import { EasyTag, Library } from 'easytag';
import { defaultOperators, Drop } from 'liquidjs';
import { engineWith, expectOutput, templateErrorOf } from './engine.js';

class Video extends EasyTag {
  static tagName = 'video';
  static args = { video: [{ name: 'src' }, { name: 'loop', flag: true }] };
  video(context, nodelist, src, loop) {
    return `${src} ${loop}`;
  }
}

const printing = new Library().simpleTag((a, b = '-', level = '') => `${a}/${b}${level}`, { name: 'print' });

describe('Liquid arguments', () => {
  const library = new Library().filter((value, left, right = left) => left + value + right, {
    name: 'between',
  });
  const liquid = engineWith({}, [library, printing, Video]);
  liquid.registerFilter('suffix', (value, suffix) => value + suffix);
  liquid.registerFilter('all', (...values) => values.join('+'));
  const data = { x: 'banana', n: 2, list: [1, 2], 'my-var': 'h', 'ok?': true, o: { a: 1, b: 2 } };

  for (const [behaviour, source, result] of [
    ['takes a keyword with a colon', '{% print "x", b: "y" %}', 'x/y'],
    ['takes a keyword with an equals sign', '{% print "x" b = "y" %}', 'x/y'],
    ['takes a keyword with no spaces', '{% print a:n,b:list[0] %}', '2/1'],
    ['takes operators', '{% print n > 1 and x contains "nan" not n %}', 'true/false'],
    ['takes ranges and negative numbers', '{% json (1..n) -3 (4..5) %}', '[[1,2],-3,[4,5]]'],
    ['takes names with hyphens and question marks', '{% print my-var ok? %}', 'h/true'],
    ['assigns a name with a hyphen', '{% print 1 as my-var %}{{ my-var }}', '1/-'],
    ['takes size, first and last', '{% json list.size list.first list.last %}', '[2,1,2]'],
    [
      'gives plain values for nil, empty and blank',
      '{% json nil empty blank %}',
      '[null,&quot;&quot;,&quot;&quot;]',
    ],
    ['gives null for a variable that was assigned nil', '{% assign v = nil %}{% print v %}', 'null/-'],
    ['reads escapes in strings as Liquid does', '{% print "a\\tb" %}', 'a\tb/-'],
    ['gives a filter both of its arguments', '{% print x | replace: "a", "o" %}', 'bonono/-'],
    ['gives the tag what a filter has no use for', '{% print x | append: "a", "b" %}', 'bananaa/b'],
    [
      'counts for each filter in a chain',
      '{% print x | slice: 0, 2 | append: "!", n | plus: 1, 9 %}',
      'ba!/39',
    ],
    ['ends a filter that is full', '{% print x | replace: "a", "o", "b" %}', 'bonono/b'],
    ['gives a filter its optional argument', '{% print x | truncate: 3, "~" %}', 'ba~/-'],
    ['ends a filter where a value has no comma before it', '{% print x | truncate: 4 "b", 1 %}', 'b.../b1'],
    ['ends a filter that has no arguments', '{% print x | upcase, level: 3 %}', 'BANANA/-3'],
    ['ends a filter at a keyword', '{% print x | truncate: 4, level: 3 %}', 'b.../-3'],
    ['ends a filter at a flag', '{% video x | truncate: 4, loop %}', 'b... true'],
    ['ends a filter at a spread', '{% print level: x | truncate: 4, ...o %}', '1/2b...'],
    ['ends a filter at as', '{% print x | truncate: 4, as v %}{{ v }}', 'b.../-'],
    ['leaves allow_false to default', '{% print false | default: 1, allow_false: true, 2 %}', 'false/2'],
    ['passes over commas and bars in strings', '{% print "a|b: ," | replace: ",", "|", "c" %}', 'a|b: |/c'],
    ["knows how many arguments a library's filter takes", '{% print 1 | between: "(", ")", 2 %}', '(1)/2'],
    ["knows how many arguments a user's filter takes", '{% print x | suffix: "s", 2 %}', 'bananas/2'],
    ['gives all to a filter that takes any number', '{% print 1 | all: 2, 3, 4 %}', '1+2+3+4/-'],
    [
      "gives a user's filter the keywords that the tag lacks",
      '{% print 1 | all: 2, k: 3, b: 4 %}',
      '1+2+k,3/4',
    ],
  ]) {
    it(behaviour, () => expectOutput(liquid, source, data, result));
  }

  it('takes grouped expressions', function () {
    if (!('groupedExpressions' in liquid.options)) this.skip();
    const source = '{% print (x | replace: "a", "o") (n | plus: 1) %}';
    return expectOutput(engineWith({ groupedExpressions: true }, [printing]), source, data, 'bonono/3');
  });

  it("takes the engine's own operators", () => {
    const operators = { ...defaultOperators, '+': (a, b) => a + b, starts: (a, b) => a.startsWith(b) };
    return expectOutput(
      engineWith({ operators }, [printing]),
      '{% print n + 1 x starts "b" %}',
      data,
      '3/true',
    );
  });

  it('waits for promises and async filters', async () => {
    liquid.registerFilter('slowly', async (value) => `${value}!`);
    const source = '{% for i in list %}{% print p.name i | slowly | append: i %}{% endfor %}';
    const result = await liquid.parseAndRender(source, { ...data, p: Promise.resolve({ name: 'a' }) });
    expect(result).to.equal('a/1!1a/2!2');
  });

  it('hands over a Drop as it is', () => {
    class Money extends Drop {
      cents = 5;
    }
    return expectOutput(liquid, '{% json m %}', { m: new Money() }, '[{&quot;cents&quot;:5}]');
  });

  it('obeys strictVariables in arguments, and lets context.get fall back', async () => {
    const strict = engineWith({ strictVariables: true });
    const error = await templateErrorOf(() => strict.parseAndRenderSync('{% show nope %}'));
    expect(error.message).to.include('undefined variable: nope');
    await expectOutput(strict, '{% peek "nope" %}', {}, 'nothing');
  });

  it('finds globals with context.get, and nothing that Liquid makes up or hides', () => {
    const source = '{% peek "site" %}{% peek "size" %}{% peek "constructor" %}{% peek "hidden" %}';
    const engine = engineWith({ globals: { site: 's' } });
    expect(engine.parseAndRenderSync(source, Object.create({ hidden: 1 }))).to.equal(
      `s${'nothing'.repeat(3)}`,
    );
  });

  for (const [source, code] of [
    ['{% show a + b %}', 'bad-expression'],
    ['{% show a) %}', 'bad-argument-syntax'],
    ['{% show f(1) %}', 'bad-expression'],
    ['{% show a | %}', 'bad-expression'],
    ['{% show a == %}', 'bad-expression'],
    ['{% show a | nope %}', 'bad-expression'],
    ['{% show {"a": 1} %}', 'bad-expression'],
  ]) {
    it(`refuses ${source}`, async () => {
      const error = await templateErrorOf(() => engineWith({ strictFilters: true }).parse(source));
      expect(error).to.include({ name: 'TemplateSyntaxError', code });
    });
  }
});
