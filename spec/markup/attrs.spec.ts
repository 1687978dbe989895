import { expect } from 'chai';
import { attrs, markSafe, TemplateRenderError } from 'easytag';

describe('attrs with objects', () => {
  for (const [behaviour, values, result] of [
    ['reads a class as conditions', { class: { lit: true, dim: 0, '<': 'y' } }, ' class="lit &lt;"'],
    ['reads conditions within a list', { class: ['pill', [{ lit: true }]] }, ' class="pill lit"'],
    ['takes empty Markup as false', { class: { a: markSafe(''), b: markSafe('b') } }, ' class="b"'],
    ['takes a Map or a Set of classes', { class: [new Map([['a', 1]]), new Set(['b'])] }, ' class="a b"'],
    [
      'writes a style as declarations',
      { style: { fontSize: '2em', '--myGap': 0, color: null, top: false, margin: [0, 'auto'] } },
      ' style="font-size: 2em; --myGap: 0; margin: 0 auto"',
    ],
    ['joins strings and objects of style', { style: ['top: 0;', { left: 0 }] }, ' style="top: 0; left: 0"'],
    ['keeps a value in its declaration', { style: { color: 'red;top:0' } }, ' style="color: red\\3b top:0"'],
    ['leaves out a list with no words', { 'aria-describedby': [false, null], alt: '' }, ' alt=""'],
    ['writes other objects as JSON', { 'hx-vals': { page: 2 } }, ' hx-vals="{&quot;page&quot;:2}"'],
    ['writes a list that holds objects as JSON', { x: [1, {}] }, ' x="[1,{}]"'],
    ['keeps what a Map or a Set holds', { x: new Map([[1, new Set([2])]]) }, ' x="{&quot;1&quot;:[2]}"'],
    ['writes an object with no prototype', { x: Object.create(null) }, ' x="{}"'],
    ['is not misled by a key named toString', { x: { toString: 1 } }, ' x="{&quot;toString&quot;:1}"'],
    ["keeps an object's own text", { href: new URL('https://example.com') }, ' href="https://example.com/"'],
    ['joins a list of styles with spaces', { style: ['top: 0;', 'left: 0'] }, ' style="top: 0; left: 0"'],
    [
      'takes a Map',
      new Map<unknown, unknown>([
        ['id', 'a'],
        [1, true],
      ]),
      ' id="a" 1',
    ],
  ]) {
    it(behaviour, () => expect(attrs(values).html).to.equal(result));
  }

  for (const [behaviour, values, message] of [
    ['a property name that is none', { style: { 'a:b;c': 1 } }, 'not a CSS property name'],
    ['a nested style', { style: { hover: { top: 0 } } }, "can't be an object"],
    ['a promise within JSON', { x: { y: Promise.resolve(1) } }, 'Await it'],
  ]) {
    it(`refuses ${behaviour}`, () => expect(() => attrs(values)).to.throw(TemplateRenderError, message));
  }
});
