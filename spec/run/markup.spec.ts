import { expect } from 'chai';
import { attrs, conditionalEscape, escape, html, markSafe, Markup, TemplateRenderError } from 'easytag';

describe('html', () => {
  it('escapes each value that is not Markup', () => {
    expect(html`<p>${`&<>"'`}${markSafe('<br>')}${html`<i>${'<'}</i>`}</p>`).to.deep.equal(
      markSafe('<p>&amp;&lt;&gt;&quot;&#x27;<br><i>&lt;</i></p>'),
    );
  });

  it('prints nothing for null, undefined and false, and joins arrays', () => {
    expect(`${html`${null}${undefined}${false}${0}${[1, ['<', null]]}${2n}${true}`}`).to.equal('01&lt;2true');
  });

  it("escapes an object's own text", () => {
    expect(`${html`${{ toString: () => '<' }}`}`).to.equal('&lt;');
  });

  it('waits for promises, and keeps their order', async () => {
    const slow = new Promise((resolve) => setTimeout(resolve, 2, '<'));
    expect(await html`${slow}-${[Promise.resolve(html`<i>${Promise.resolve(1)}`)]}`).to.deep.equal(
      markSafe('&lt;-<i>1'),
    );
  });

  it('will not turn a pending rendering into a string', () => {
    const pending = html`${Promise.resolve(1)}`;
    for (const read of [String, JSON.stringify, markSafe, escape, (value) => value.html]) {
      expect(() => read(pending)).to.throw(TemplateRenderError, /html.*transform.*await/);
    }
  });

  it('escapes what a transform returns, settled or not', async () => {
    const change = (markup) => [markup.html, markup];
    expect(await html`< ${1}`.transform(change)).to.deep.equal(markSafe('&lt; 1< 1'));
    expect(await html`< ${Promise.resolve(1)}`.transform(change)).to.deep.equal(markSafe('&lt; 1< 1'));
  });
});

describe('Markup', () => {
  it('is escaped again by escape, and not by conditionalEscape', () => {
    expect(
      [escape(markSafe('<')), conditionalEscape(markSafe('<')), conditionalEscape('<')].map(String),
    ).to.deep.equal(['&lt;', '<', '&lt;']);
  });

  it('comes back from JSON as text', () => {
    const copy = JSON.parse(JSON.stringify({ ...markSafe('<'), inner: markSafe('<') }));
    expect(copy).not.to.be.instanceOf(Markup);
    expect(`${html`${copy.inner}`}`).to.equal('&lt;');
  });
});

describe('attrs', () => {
  it('writes values, bare names and words', () => {
    const written = attrs({
      id: 'a"<',
      n: 0,
      on: true,
      off: false,
      no: null,
      'aria-open': false,
      'data-on': true,
    });
    expect(written.html).to.equal(' id="a&quot;&lt;" n="0" on aria-open="false" data-on="true"');
  });

  it('joins a list with spaces', () => {
    expect(attrs({ class: ['a', false, '<', null] }).html).to.equal(' class="a &lt;"');
  });

  it('keeps Markup inside its quotes', () => {
    expect(attrs({ title: markSafe('&amp;" onload="x') }).html).to.equal(
      ' title="&amp;&quot; onload=&quot;x"',
    );
  });

  for (const key of ['', 'a b', 'a"', "a'", 'a>', 'a/', 'a=b', 'a\n', 'a\0']) {
    it(`refuses the key ${JSON.stringify(key)}`, () => {
      expect(() => attrs({ [key]: 1 })).to.throw(TemplateRenderError, 'not an HTML attribute name');
    });
  }
});
