import { expect } from 'chai';
import { markSafe } from 'easytag';
import { examples, render } from './examples.js';

function* letters() {
  yield* 'abc';
}

const names = (filter: string) => `{% for p in v|${filter} %}{{ p.name }}{% endfor %}`;
const people = Object.freeze([
  { name: 'a', pet: { age: 10 } },
  { name: 'b', pet: { age: 9 } },
  { name: 'c', pet: { age: 10 } },
]);

describe('filters for lists', () => {
  examples('take any iterable, and a string by characters', [
    ['first', new Set([4, 5]), '4'],
    ['last', letters(), 'c'],
    ['last', 'a😀', '😀'],
    ['first', [], ''],
    ['random', ['only'], 'only'],
    ['length', new Map([[1, 2]]), '1'],
    ['length', '😀é', '2'],
    ['length', 5, '0'],
  ]);

  examples('join, escaping what is not safe', [
    ['join:"<br>"', ['<', markSafe('<'), 1, null], '&lt;<br><<br>1<br>'],
    ['join:v.0', ['&', 'a'], '&amp;&amp;a'],
    ['join:","', { a: 1, b: 2 }, 'a,b'],
    ['join:","', 5, '5'],
    ['{% autoescape off %}{{ v|join:"," }}{% endautoescape %}', ['<', '>'], '<,>'],
  ]);

  examples('slice as Python does', [
    ['slice:2', [1, 2, 3], '[1, 2]'],
    ['slice:"-2:"', new Set([1, 2, 3]), '[2, 3]'],
    ['slice:"::-1"', 'a😀b', 'b😀a'],
    ['slice:"9:0:-2"', 'abcdef', 'fdb'],
    ['slice:"1::2"', 'abcdef', 'bdf'],
    ['slice:"::0"', 'abc', 'abc'],
    ['slice:":3"', markSafe('<b>x'), '<b>'],
  ]);

  examples('sort a copy, and keep equal items in order', [
    [names('dictsort:"pet.age"'), people, 'bac'],
    [names('dictsortreversed:"pet.age"'), people, 'acb'],
    ['{% for k, n in v.items|dictsort:1 %}{{ k }}{% endfor %}', { a: 2, b: 1 }, 'ba'],
  ]);

  examples('sort nothing by a key that is missing, private or of mixed types', [
    ['dictsort:"age"', people, ''],
    ['dictsort:"_id"', [{ _id: 1 }], ''],
    ['dictsort:"constructor.name"', people, ''],
    ['dictsort:"__proto__"', people, ''],
    ['dictsort:"n"', [{ n: 1 }, { n: '1' }], ''],
  ]);

  it('refuse to pick from what is no list', () => {
    expect(() => render('first', 5)).to.throw('needs a list, and was given 5');
    expect(() => render('last', { a: 1 })).to.throw('needs a list, and was given an object');
  });
});
