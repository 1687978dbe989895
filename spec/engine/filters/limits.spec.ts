import { expect } from 'chai';
import fc from 'fast-check';
import { markSafe, TemplateError, TemplateRenderError } from 'easytag';
import { builtInFilters } from '../../../lib/engine/filters/index.js';
import { render } from './examples.js';

function expectLimit(template: string, value: unknown, outputSize?: number) {
  expect(() => render(template, value, outputSize ? { limits: { outputSize } } : {}), template)
    .to.throw(TemplateRenderError)
    .with.property('code', 'limit-exceeded');
}

function freeze<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(freeze);
  return value;
}

describe('the limits of filters', () => {
  it('stop padding and repeating before it is done', () => {
    for (const name of ['center', 'ljust', 'rjust', 'floatformat']) expectLimit(`${name}:9999999999`, 1);
    for (const format of ['9999999999d', '.9999999999f']) expectLimit(`stringformat:"${format}"`, 1);
    expectLimit('join:v', 'a'.repeat(100_000));
  });

  it('stop a chain that doubles its text', () => {
    expectLimit(`${'addslashes|'.repeat(40)}length`, '\\', 10_000);
  });

  it('refuse to take apart a text that would fill the heap', () => {
    expectLimit('ljust:9000000|urlencode', '');
    expectLimit('ljust:3000000|make_list', '');
  });

  it('stop at data that is too deep or holds itself', () => {
    let deep: unknown[] = [];
    for (let i = 0; i < 100_000; i++) deep = ['a', deep];
    const cyclic: unknown[] = ['a'];
    cyclic.push(cyclic);
    for (const filter of ['json_script', 'unordered_list']) {
      expectLimit(filter, deep);
      expectLimit(filter, cyclic);
    }
    expectLimit('upper', deep);
  });

  it('stop at an iterable that never ends', () => {
    expectLimit('length', { [Symbol.iterator]: () => ({ next: () => ({ value: 1 }) }) });
  });

  it('stop at tags hidden deep in tags', () => {
    expectLimit('striptags', '<'.repeat(60) + 'b>'.repeat(60));
  });

  it('get through long runs of what their patterns look for', () => {
    const size = 200_000;
    const runs = ['<', '<a b="', '&', '(', '.', '\u0301\u0316'].map((unit) =>
      unit.repeat(size / unit.length),
    );
    for (const text of [...runs, `www.a${').'.repeat(size / 2)}`]) {
      expect(render('striptags|length', text)).to.equal(`${text.length}`);
      expect(render('urlize|striptags', text)).to.equal(render('escape', text));
      expect(render('truncatechars_html:9|safe|length', text).length).to.be.below(3);
      expect(render('slugify', text)).to.match(/^[\w-]*$/);
    }
  });

  it('change no data, fail only with our errors, and let no plain text through as HTML', () => {
    const names = [...builtInFilters.keys()].filter((name) => !name.startsWith('safe'));
    const pieces = fc.constantFrom('<x>', ' ', '\n', 'www.a.b', '&', '2', ',', ':', '%', 's');
    const text = fc.array(pieces).map((parts) => parts.join(''));
    const value = fc.oneof(
      text,
      fc.array(text),
      fc.jsonValue(),
      fc.date(),
      fc.integer({ min: -9, max: 99 }),
      fc.constant(markSafe('a')),
    );
    const property = fc.property(fc.constantFrom(...names), value, value, (name, v, a) => {
      // Django's `stringformat` trusts its format if the value is safe.
      fc.pre(name !== 'stringformat' || typeof v !== 'object');
      const filter = builtInFilters.get(name)!.argument === 'none' ? name : `${name}:a`;
      let html = '';
      try {
        html = render(filter, freeze(v), { limits: { outputSize: 10_000 } }, { a: freeze(a) });
      } catch (error) {
        expect(error).to.be.instanceOf(TemplateError);
        expect((error as Error).message).to.match(/it needs|limit/);
      }
      expect(html).not.to.include('<x>');
    });
    fc.assert(property, { seed: 5, numRuns: 3000 });
  });
});
