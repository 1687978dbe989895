// Whatever the values, parse5 must find the same elements and attributes, and each value must arrive as data.
import { expect } from 'chai';
import fc from 'fast-check';
import { attrs, html, TemplateRenderError } from 'easytag';
import {
  callsOf,
  dataOf,
  holesOf,
  joined,
  outlineOf,
  parse,
  runsCode,
  scheme,
  shapeOf,
  text,
} from '../../support/browser-view.js';
import { runs } from '../../support/property-runs.js';

const fill = (literal, ...values) => html(Object.assign(literal.split('§'), { raw: [] }), ...values).html;

function check(literal, value, count, verify) {
  it(literal, () => {
    const shape = shapeOf(fill(`${literal}<hr>`, ...Array(holesOf(literal)).fill('x')));
    fc.assert(
      fc.property(fc.array(value, { minLength: holesOf(literal), maxLength: holesOf(literal) }), (values) => {
        expect(shapeOf(fill(`${literal}<hr>`, ...values))).to.deep.equal(shape);
        verify(dataOf(fill(literal, ...values)), values);
      }),
      runs(count),
    );
  });
}

describe('escaping by context, for any value', () => {
  describe('keeps text as it is in', () => {
    for (const [literal, before] of [
      ['<p>§§</p>', ''],
      ['<p>&§§</p>', '&'],
      ['<title>&§§</title>', '&'],
      ['<textarea><b>§§</textarea>', '<b>'],
      ['<svg><title>§§</title></svg>', ''],
      ['<p title="§§">', ''],
      ["<p title='&#§§'>", '&#'],
      ['<p title=§§ id=a>', ''],
    ]) {
      check(literal, text, 100, (data, values) => expect(data).to.equal(before + values.join('')));
    }
    check('<!--§§-->', text, 100, (data) => expect(data).to.equal(''));
  });

  describe('makes no URL that runs code in', () => {
    for (const literal of [
      '<a href="§">',
      '<a href=§§>',
      '<form action="§:§">',
      '<iframe src=" &#x6a;ava§"></iframe>',
      '<a href="§&Tab;§">',
      '<a href="§&colon;">',
      '<svg><a xlink:href="§§"></a></svg>',
    ]) {
      check(literal, fc.oneof(scheme, text), 200, (data) => expect(runsCode(data), data).to.equal(false));
    }
    check('<meta content="0; URL=§§" http-equiv=refresh>', scheme, 200, (data) =>
      expect(runsCode(data.slice(7)), data).to.equal(false),
    );
  });

  describe('keeps a query and a fragment in', () => {
    check('<a href="/?a=§&b=§#§">', text, 100, (data, values) => {
      const { searchParams, hash } = new URL(data, 'https://example.com');
      expect([...searchParams.values(), decodeURIComponent(hash.slice(1))]).to.deep.equal(values);
    });
  });

  describe('gives a script a value in', () => {
    const keyed = fc
      .tuple(fc.oneof(text, fc.constant('__proto__')), text)
      .map((entry) => Object.fromEntries([entry]));
    const value = fc.oneof(text, keyed, fc.jsonValue());
    for (const literal of [
      '<script>f(§)</script>',
      '<svg><script>f(§)</script></svg>',
      `<script>/["'/]/; // it's\nf(§)</script>`,
      `<script>if (n) /'/.test(n); f(§)</script>`,
      '<script>`${f(§)}`</script>',
      '<a onclick="f(§)">',
      '<a onclick=f(§)>',
    ]) {
      check(literal, value, 25, (code, values) => expect(callsOf(code)).to.equal(JSON.stringify(values)));
    }
    it('<script type="application/json">§</script>', () => {
      const write = (data) => parse(fill('<script type="application/json">§</script>', data))[1].value;
      fc.assert(
        fc.property(value, (data) => JSON.stringify(JSON.parse(write(data))) === JSON.stringify(data)),
        runs(100),
      );
    });
  });

  describe('gives a script a string in', () => {
    for (const literal of [
      '<script>f("§§")</script>',
      "<script>f('§§')</script>",
      '<script>f(`§§`)</script>',
      '<script>f(`${{ a: "" }.a}§§`)</script>',
      `<script>(n) / 2, n / 2, f('§§'), n / 2</script>`,
      `<script>/* " */ f('§§')</script>`,
      `<a onclick="f('§§')">`,
      '<a onclick="f(&quot;§§&#34;)">',
    ]) {
      check(literal, text, 25, (code, values) =>
        expect(callsOf(code)).to.equal(JSON.stringify([values.join('')])),
      );
    }
  });

  describe('ends no declaration or rule in', () => {
    for (const [literal, outline] of [
      ['<style>p { top: §§; left: 0 }</style>', '{;}'],
      [`<style>p { a: "§" '§' url(§) /* § */; }</style>`, '{;}'],
      ['<p style="top: calc(§ * 2); left: §;">', ';;'],
      ['<p style="a: url(&quot;§&quot;);">', ';'],
    ]) {
      check(literal, text, 200, (css) => expect(outlineOf(css), css).to.equal(outline));
    }
  });

  it('gives attrs one attribute for each key', () => {
    fc.assert(
      fc.property(text, (value) => {
        const written = attrs({ title: value, href: value, x: { value }, style: { top: value, left: 0 } });
        const [title, href, x, style, ...others] = parse(fill('<a§>', written))[0].attrs.map(
          ({ value }) => value,
        );
        expect([title, JSON.parse(x), others]).to.deep.equal([value, { value }, []]);
        expect(href).to.be.oneOf(runsCode(value) ? ['about:invalid'] : [value, 'about:invalid']);
        expect(outlineOf(style)).to.equal(value ? ';' : '');
      }),
      runs(300),
    );
  });

  it('refuses a literal, or keeps its elements and attributes', () => {
    const pieces =
      `§ § § § <a <a§ b= href= onclick= style= " ' > > /> < </ <! <!-- --> - & \\ <script> </script> <style> </style>
      <title> </title> <textarea> </textarea> <svg> </svg> <![CDATA[ ]]>`.split(/\s+/);
    let accepted = 0;
    fc.assert(
      fc.property(
        joined([...pieces, ' ', ' ', ' '], 10),
        fc.array(text, { minLength: 10 }),
        (literal, values) => {
          // A value in a tag's name changes the element by design.
          if (/<\/?([a-z§][^\s/>]*)?§/i.test(literal)) return;
          let written;
          try {
            written = [values, Array(10).fill('qq')].map((list) => `${fill(literal, ...list)}<hr>`);
          } catch (error) {
            return void expect(error).to.be.instanceOf(TemplateRenderError);
          }
          // So does one between attributes, which may be a name such as `checked`.
          if (JSON.stringify(shapeOf(written[1])).includes('qq')) return;
          accepted++;
          expect(shapeOf(written[0])).to.deep.equal(shapeOf(written[1]));
          expect(shapeOf(written[0]).at(-1)[0]).to.equal('hr');
        },
      ),
      runs(2000),
    );
    expect(accepted).to.be.above(500);
  });
});
