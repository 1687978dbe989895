import { expect } from 'chai';
import Handlebars from 'handlebars';
import { attrs, html, Library, markSafe, TemplateRenderError } from 'easytag';
import * as component from 'easytag/component';
import { Engine } from 'easytag/engine';
import { install } from 'easytag/handlebars';

const JS = 'javascript:go()';
const SVG = 'data:image/svg+xml,a';
/** Fills each `§` of a literal with the next value. */
const fill = (literal, ...values) => html(Object.assign(literal.split('§'), { raw: [] }), ...values);

describe('html that escapes by context', () => {
  const cases = {
    text: [
      ['<p>§§§</p>', ['<', markSafe('<br>'), [1, null, false, '&']], '<p>&lt;<br>1&amp;</p>'],
      ['1 < 2 §', ['<'], '1 < 2 &lt;'],
      ['Q&§', ['amp;'], 'Q&amp;amp;'],
      ['<title><a href=§></title>', [JS], `<title><a href=${JS}></title>`],
      ['<!-- <a href="§ -->§', ['-->', '"'], '<!-- <a href="--&gt; -->&quot;'],
      ['<!--><a b=§>', [1], '<!--><a b="1">'],
      ['<?xml version="§"?>', ['>'], '<?xml version="&gt;"?>'],
      ['<svg><title/><a href="§"/></svg>', [JS], '<svg><title/><a href="about:invalid"/></svg>'],
      [
        '<textarea>§</textarea><pre>§§</pre>',
        ['\na', '', '\r\nb'],
        '<textarea>\n\na</textarea><pre>\n\r\nb</pre>',
      ],
      ['<pre>§</pre><pre>\n§</pre>', [markSafe('\na'), '\nb'], '<pre>\na</pre><pre>\n\nb</pre>'],
    ],
    attributes: [
      ['<a § §>', ['checked hidden', markSafe('b="c"')], '<a checked hidden b="c">'],
      ['<a aria-busy="§" data-a=§ b="§">', [false, false, false], '<a aria-busy="false" data-a="false">'],
      ['<input a=b disabled=§/>', [false], '<input a=b />'],
      ['<a hidden="§" alt="§" class="a §">', [undefined, null, false], '<a alt="" class="a ">'],
      ['<a b="§" c=\'§\'>', [markSafe('"&lt;'), markSafe("'")], '<a b="&quot;&lt;" c=\'&#x27;\'>'],
      ['<a b=§ c = x"§>', ['', 'y z'], '<a b="" c = "x&quot;y z">'],
      ['<input value=§/>', [1], '<input value="1"/>'],
      ['<a b=">" once="§">', ['x'], '<a b=">" once="x">'],
      ['<iframe srcdoc="§"></iframe>', [html`<p>${'<'}`], '<iframe srcdoc="&lt;p&gt;&amp;lt;"></iframe>'],
      ['<a§ b§ §>', [attrs({ a: 1 }), [attrs({ c: true }), null], false], '<a a="1" b c >'],
      ['<h§§></h§>', [2, attrs({ id: 'a' }), 2], '<h2 id="a"></h2>'],
      ['<§§>', ['my-card', false], '<my-card>'],
      ['<script§>§</script>', [attrs({ defer: true }), 'a'], '<script defer>"a"</script>'],
    ],
    URLs: [
      ['<a href="§" ping="?§">', [html`${JS}`, html`${'&'}`], '<a href="about:invalid" ping="?%26">'],
      ['<img srcset="?§ 1x, § 2x">', ['a, b', '/c/d'], '<img srcset="?a%2C%20b 1x, /c/d 2x">'],
      [
        '<a-b data="§"§>',
        [JS, attrs({ to: JS, src: JS })],
        `<a-b data="${JS}" to="${JS}" src="about:invalid">`,
      ],
      ['<object§>', [attrs({ data: JS })], '<object data="about:invalid">'],
      ['<img src="§"><embed src="§">', [SVG, SVG], `<img src="${SVG}"><embed src="about:invalid">`],
      [
        '<img§><a§>',
        [attrs({ src: SVG }), attrs({ href: SVG })],
        `<img src="${SVG}"><a href="about:invalid">`,
      ],
      ['<a href="data:text/csv,§">', ['1,2'], '<a href="data:text/csv,1,2">'],
      ['<a href="§">', ['https://example.com/?a=1&b'], '<a href="https://example.com/?a=1&amp;b">'],
      ['<a HREF=§>', [' \x01Java\tScript:go()'], '<a HREF="about:invalid">'],
      ['<a href="§">', [markSafe(JS)], `<a href="${JS}">`],
      ['<a href="§§">', [markSafe('java'), 'script:go()'], '<a href="about:invalid">'],
      ['<a href="&#106ava§&colon;x">', ['script'], '<a href="about:invalid">'],
      ['<a href="§://x">', ['vbscript'], '<a href="about:invalid">'],
      ['<a href="/go/§">', [JS], `<a href="/go/${JS}">`],
      ['<img src="data:§;base64,§">', ['image/png', 'AA=='], '<img src="data:image/png;base64,AA==">'],
      ['<a href="data:§,x">', ['text/html'], '<a href="about:invalid">'],
      ['<a href="§?q=§#§">', ['/s', 'a&b c', '\ud800'], '<a href="/s?q=a%26b%20c#%EF%BF%BD">'],
      ['<a href="?§">', [new URLSearchParams({ a: '&', b: '' })], '<a href="?a=%26&amp;b=">'],
      ['<img srcset="a 1x, § 2x">', [JS], '<img srcset="about:invalid">'],
      ['<set attributeName="href" to="§">', [JS], '<set attributeName="href" to="about:invalid">'],
      [
        '<meta content="0; url=§" http-equiv=refresh>',
        [JS],
        '<meta content="about:invalid" http-equiv=refresh>',
      ],
      ['<meta content="§">', ['2024 data: a review'], '<meta content="2024 data: a review">'],
    ],
    scripts: [
      ['<a onclick="f(&grave;§&grave;)">', ['`'], '<a onclick="f(&grave;\\u0060&grave;)">'],
      ['<script>a§ = "§"</script>', [1, '/b'], '<script>a1 = "/b"</script>'],
      [
        '<script>f(§, §, §)</script>',
        ['</', { a: [1] }, undefined],
        '<script>f("\\u003c\\/", {"a":[1]}, null)</script>',
      ],
      ['<script>f("§", `§`)</script>', ['"', '${'], '<script>f("\\u0022", `\\u0024\\u007b`)</script>'],
      ['<script>a-§; i<§</script>', [-1, 2], '<script>a- -1 ; i<2</script>'],
      ['<script>§</script>', [markSafe('a < b')], '<script>a < b</script>'],
      ['<script>"§"</script>', [markSafe('"')], '<script>"\\u0022"</script>'],
      ['<a onclick="f(§)">', ['a'], '<a onclick="f(&quot;a&quot;)">'],
      ['<a onclick="§">', [markSafe('a && b')], '<a onclick="a &amp;&amp; b">'],
    ],
    styles: [
      ['<p style="§">', ['top: 0; left: 0'], '<p style="top: 0; left: 0">'],
      ['<p style="color: §">', ['rgb(0 0 0 / 50%)'], '<p style="color: rgb(0 0 0 / 50%)">'],
      ['<style>p { font: § }</style>', ['1em "A B", serif'], '<style>p { font: 1em "A B", serif }</style>'],
      ['<style>p { top: § }</style>', ['(;}</'], '<style>p { top: \\28 \\3b \\7d \\3c \\2f  }</style>'],
      ['<style>url(§) "§"</style>', ['a b)', '"'], '<style>url(a\\20 b\\29 ) "\\22 "</style>'],
      ['<style>§</style>', [markSafe('p { top: 0 }')], '<style>p { top: 0 }</style>'],
    ],
  };
  for (const [group, rows] of Object.entries(cases)) {
    describe(group, () => {
      for (const [literal, values, result] of rows) {
        it(`writes ${literal} as ${result}`, async () => {
          expect(fill(literal, ...values).html).to.equal(result);
          const promises = values.map((value) => Promise.resolve(value));
          expect((await fill(literal, ...promises)).html).to.equal(result);
        });
      }
    });
  }

  for (const [literal, value, message] of [
    ['<a §>', 'onclick=go()', 'between attributes'],
    ['<a §>', html`b="${'c'}"`, 'between attributes'],
    ['<a §>', 'onclick', 'between attributes'],
    ['<a hr§>', 'ef', 'between attributes'],
    ['<script>f(§)</script>', html`${'go()'}`, 'escaped HTML'],
    ['<a onclick="§">', html`${'go()'}`, 'escaped HTML'],
    ['<style>§</style>', html`${'p { top: 0 }'}`, 'escaped HTML'],
    ['<a href="javascript:§">', html`${'go()'}`, 'URL that runs code'],
    ['<a href="data:text/html,§">', 'a', 'URL that runs code'],
    ['<script>var a§</script>', 'b', "script's name"],
    ['<a b=c§>', attrs({ d: 1 }), "attribute's value"],
    ['<a data-§="1">', 'a', "attribute's name"],
    ['<a§b>', attrs({ a: true }), "attribute's name"],
    ['<h§>', '1 onclick=go()', "tag's name"],
    ['<§>', '', "tag's name"],
    ['<§>', 'SCRIPT', 'makes <SCRIPT>'],
    ['<style§></style>', 'd', 'makes <styled>'],
    ['<a href="javascript:f(§)">', 1, 'URL that runs code'],
    ['<iframe srcdoc="§"></iframe>', 'a', 'srcdoc'],
    ['<script>// §\n</script>', 'a', 'comment or regular expression'],
    ['<script>f(/§/)</script>', 'a', 'comment or regular expression'],
    ['<script>"\\§"</script>', 'a', 'backslash'],
    ['<style>"\\§"</style>', 'a', 'backslash'],
    ['<script>"</§>"</script>', 'script', 'after "</"'],
    ['<script><!--\n§</script>', 'a', '"<!--"'],
    ['<script><!--<script></script>§', 'a', '"<!--"'],
    ['<script type="text/template">§</script>', 'a', 'text/template'],
    ['<textarea></text§></textarea>', 'area', 'after "</text"'],
    ['<!-- §> -->', '--', 'comment'],
    ['<!§>', '--', 'comment'],
    ['<svg><title><a href="§"></title></svg>', JS, 'SVG'],
    ['<svg><![CDATA[§]]></svg>', 'a', 'CDATA'],
    ['§<a href="', 'a', 'ends inside a tag'],
    ['§<!-- ', 'a', 'ends inside a tag or a comment'],
    ['<script>§', 'a', 'ends inside <script>'],
  ]) {
    it(`refuses ${JSON.stringify(value)} in ${JSON.stringify(literal)}`, () => {
      expect(() => fill(literal, value)).to.throw(TemplateRenderError, message);
    });
  }

  it('is one function, as attrs is, from both entry points', () => {
    expect([component.html, component.attrs]).to.have.ordered.members([html, attrs]);
  });

  it('keeps an escape that JavaScript cannot read', () => {
    expect(html`C:\users ${1}`.html).to.equal('C:\\users 1');
  });

  it('waits for what arrays hold, and for attributes that wait', async () => {
    const later = (value) => Promise.resolve(value);
    const written = html`<a${attrs({ href: later(JS) })} b="${[html`"${later(1)}`]}" onclick="f(${[later(2)]})">`;
    expect((await written).html).to.equal('<a href="about:invalid" b="&quot;1" onclick="f([2])">');
  });

  it("takes a host's safe string as Markup, but not as code", () => {
    install(Handlebars.create(), []);
    const safe = new Handlebars.SafeString(JS);
    expect(html`<a href="${safe}">`.html).to.equal('<a href="about:invalid">');
    expect(html`${new Handlebars.SafeString('<br>')}`.html).to.equal('<br>');
    expect(() => attrs({ onclick: safe })).to.throw(TemplateRenderError, 'markSafe');
  });

  it("gives an error the tag's place", () => {
    const library = new Library().simpleTag(() => html`<a ${'b=c'}>`, { name: 'link', args: [] });
    expect(() => new Engine({ builtins: [library] }).renderString('\n{% link %}'))
      .to.throw(TemplateRenderError)
      .that.includes({ code: 'unsafe-value', line: 2 });
  });
});

describe('attrs that merges', () => {
  for (const [behaviour, sources, result] of [
    ['lets a later value win', [{ id: 'a', b: 1 }, null, false, new Map([['ID', 'c']])], ' ID="c" b="1"'],
    [
      'removes with null, and not with undefined',
      [
        { a: 1, b: 2 },
        { a: null, b: undefined },
      ],
      ' b="2"',
    ],
    ['adds up classes', [{ class: 'a' }, { class: ['b', { c: true, d: false }] }], ' class="a b c"'],
    ['adds up styles', [{ style: 'top: 0' }, { style: { marginTop: 1 } }], ' style="top: 0; margin-top: 1"'],
    ['leaves out an empty class or style', [{ class: { a: false }, style: {} }], ''],
    ['writes other objects as JSON', [{ x: { a: 1 } }], ' x="{&quot;a&quot;:1}"'],
    ['spells out false where it matters', [{ draggable: false, hidden: false }], ' draggable="false"'],
    [
      'refuses a URL that runs code',
      [{ href: [JS], src: markSafe(JS) }],
      ` href="about:invalid" src="${JS}"`,
    ],
    ['refuses a refresh that runs code', [{ content: `0;${JS}` }], ' content="about:invalid"'],
    ['keeps text that is no URL', [{ to: 'Data: 2024' }], ' to="Data: 2024"'],
    [
      'does not trust escaped text',
      [{ href: html`${JS}`, style: { top: html`0;a` } }],
      ' href="about:invalid" style="top: 0\\3b a"',
    ],
    ['keeps a description', [{ name: 'a', content: '1 data: b' }], ' name="a" content="1 data: b"'],
    ['leaves out an absent handler', [{ onclick: null, onblur: false }], ''],
    ['keeps the escapes of a document', [{ srcdoc: html`${'<'}` }], ' srcdoc="&amp;lt;"'],
  ]) {
    it(behaviour, () => expect(attrs(...sources).html).to.equal(result));
  }

  for (const name of ['onClick', 'srcdoc']) {
    it(`takes only Markup for ${name}`, () => {
      expect(() => attrs({ [name]: 'a' })).to.throw(TemplateRenderError, 'only Markup');
    });
  }
});
