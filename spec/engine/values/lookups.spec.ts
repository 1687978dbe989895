import { EventEmitter } from 'node:events';
import { PassThrough } from 'node:stream';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { markSafe } from 'easytag';
import { memberOf } from '../../../lib/engine/values/member.js';
import { examples } from '../filters/examples.js';

class Shape {
  _cache = 'private';
  side = 3;
  get area() {
    return this.side ** 2;
  }
  get length() {
    return 12;
  }
  name() {
    return 'square';
  }
}
class Square extends Shape {}
class Upload extends PassThrough {
  label() {
    return 'photo';
  }
}

describe('looking up a member', () => {
  examples("reaches fields, getters and methods of the program's classes", [
    ['{{ v.side }} {{ v.area }} {{ v.length }} {{ v.name }}', new Square(), '3 9 12 square'],
    ['{{ v.label }} {{ v.destroyed }}', new Upload(), 'photo False'],
    ['{{ v.hostname }}', new URL('https://a.example/'), 'a.example'],
  ]);

  examples('reaches entries and indexes', [
    [
      '{{ v.a }}{{ v.1 }}{{ v.html }}',
      new Map<unknown, string>([
        ['a', 'x'],
        [1, 'y'],
        ['html', 'z'],
      ]),
      'xyz',
    ],
    ['{{ v.1 }}', new Set('ab'), 'b'],
    ['{{ v.1 }}', '😀é', 'é'],
  ]);

  examples('gives items, keys and values, unless the data has such a key', [
    ['{% for k, x in v.items %}{{ k }}{{ x }}{% endfor %}', new Map([[1, 2]]), '12'],
    ['{{ v.keys|join:"" }}{{ v.values|join:"" }}', { a: 1, b: 2 }, 'ab12'],
    ['{{ v.keys|join:"" }}', new Square(), 'side'],
    ['{{ v.items }}', { items: 'own' }, 'own'],
  ]);

  examples('knows the common methods of Python strings', [
    ['{{ v.strip.upper }}|{{ v.split.1 }}|{{ v.splitlines|length }}', ' a\nb ', 'A\nB|b|2'],
    ['{{ v.title }}|{{ v.capitalize }}', markSafe('aB cD'), 'Ab Cd|Ab cd'],
  ]);

  examples('reads a generator once, for every use of it', [
    ['{{ v|length }}{{ v.0 }}{% for x in v %}{{ x }}{% endfor %}', ['a', 'b'].values(), '2aab'],
  ]);

  examples('takes a key named constructor as data', [
    ['{{ v.constructor }}', { constructor: 'Lotus' }, 'Lotus'],
  ]);

  examples('has the length of an array or a string, and the size of a Map or a Set', [
    ['{{ v.length }}{% if v.length %} full{% endif %}', [1, 2], '2 full'],
    ['{{ v.length }}{% if v.length %} full{% endif %}', [], '0'],
    ['{{ v.length }} {{ v|length }}', 'a😀', '3 2'],
    ['{{ v.length }}', markSafe('<b>'), '3'],
    ['{{ v.length }}', Buffer.from('ab'), '2'],
    ['{% with s="abc" %}{{ s.length }}{% endwith %}', null, '3'],
    ['{{ v.size }}{% if v.size > 1 %} many{% endif %}', new Set([1, 2]), '2 many'],
    ['{{ v.size }}', new Map([['a', 1]]), '1'],
    ['{{ v.size }}', new Map([['size', 'XL']]), 'XL'],
  ]);

  it('reaches nothing of the language or the runtime', () => {
    const hidden: [unknown, string[]][] = [
      [{}, ['constructor', '__proto__', 'toString', 'hasOwnProperty']],
      [new Square(), ['constructor', '_cache', 'valueOf']],
      [{ constructor: Function }, ['constructor']],
      [Square, ['prototype', 'constructor', 'name', 'call']],
      [[1], ['pop', 'keys']],
      [runInNewContext('[1]'), ['pop', 'toString']],
      [new Map([[1, 2]]), ['clear', 'get']],
      [new Date(), ['setTime', 'getTime']],
      [(function* () {})(), ['next', 'return']],
      [Buffer.from('ab'), ['swap16', 'buffer', 'parent']],
      [new URLSearchParams('a=1'), ['sort']],
      [new EventEmitter(), ['removeAllListeners', 'emit']],
      [new Upload(), ['destroy', 'end', 'read', 'pipe', 'removeAllListeners']],
      ['text', ['toUpperCase', 'constructor']],
      [markSafe('text'), ['html', 'transform', 'toString']],
      [5, ['toFixed']],
    ];
    for (const [object, keys] of hidden) {
      for (const key of keys) expect(memberOf(object, key), key).to.equal(undefined);
    }
  });

  it('overlooks a polluted Object.prototype', () => {
    Object.defineProperty(Object.prototype, 'polluted', { value: 'yes', configurable: true });
    try {
      expect([memberOf({}, 'polluted'), memberOf(new Square(), 'polluted')]).to.deep.equal([
        undefined,
        undefined,
      ]);
    } finally {
      Reflect.deleteProperty(Object.prototype, 'polluted');
    }
  });
});
