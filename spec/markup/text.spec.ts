import { expect } from 'chai';
import { parseFragment } from 'parse5';
import { textOf } from '../../lib/markup/text.js';

const textIn = (node) => node.value ?? node.childNodes?.map(textIn).join('') ?? '';

describe('the text that HTML reads as', () => {
  for (const html of [
    'Q&amp;A &lt;b&gt; &quot;&#x27;&#39; &amp;amp;',
    `<a title="a>b" href='>' x=y>link</a><!-- <b>no</b> --><my-icon/>`,
    '1 < 2 & 3 > 2, AT&T, ?a=1&b=2',
    'caf&eacute;&nbsp;&mdash; &#128512; &copy 2024 &thorn;&OElig;&minus;&thinsp;&zwj;&rarr;',
    '&<i></i>amp;',
  ]) {
    it(`is the parser's for ${html}`, () => {
      expect(textOf(html)).to.deep.equal({ text: textIn(parseFragment(html)), unknownEntity: undefined });
    });
  }

  it('has a line break for <br>, and nothing of a script or a style', () => {
    expect(textOf('<style>a>b{}</style>a<BR/>b<script type="module">1<b</script >').text).to.equal('a\nb');
  });

  it('keeps what only looks like a tag', () => {
    for (const text of ['Ada <ada@example.com>', '<https://example.com>', 'a <b c', 'a <!-- b']) {
      expect(textOf(text).text).to.equal(text);
    }
  });

  it('names an entity that it does not know', () => {
    expect(textOf('a &hearts;')).to.deep.equal({ text: 'a &hearts;', unknownEntity: '&hearts;' });
  });
});
