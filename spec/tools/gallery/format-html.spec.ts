import { expect } from 'chai';
import { formatHtml } from '../../../lib/tools/gallery/format-html.js';

describe('formatHtml', () => {
  const cases = {
    '<div><p>A <b>b</b>!</p>\r\n\t<p> c\n d </p></div>': '<div>\n  <p>A <b>b</b>!</p>\n  <p>c d</p>\n</div>',
    '<b>a</b><i>b</i>': '<b>a</b><i>b</i>',
    '<b>a</b>   <i>b</i>': '<b>a</b>\n<i>b</i>',
    '<dl><dt>a<dd><p>b<dt>c</dl>': '<dl>\n  <dt>a\n  <dd>\n    <p>b\n  <dt>c\n</dl>',
    '<a href="/"><h2>a</h2></a>': '<a href="/">\n  <h2>a</h2>\n</a>',
    '<input\n  title="a  > b"\n  class="c\n  d" >x': '<input title="a  > b" class="c d">x',
    '<div><pre>\n a\n\n  <b>b</b>\n</pre></div>': '<div>\n  <pre> a\n\n  <b>b</b></pre>\n</div>',
    '<script>if (a <b) "<p>"  </script>': '<script>if (a <b) "<p>"  </script>',
    '<!doctype html><!-- <p> -->a < b</i><hr>': '<!doctype html>\n<!-- <p> -->a < b</i>\n<hr>',
    '<p>\u00a0a\u00a0</p><b title="never closed': '<p>\u00a0a\u00a0</p>\n<b title="never closed',
    [`<p>${'a'.repeat(99)}</p>`]: `<p>\n  ${'a'.repeat(99)}\n</p>`,
  };
  for (const [html, expected] of Object.entries(cases)) {
    it(`lays out ${JSON.stringify(html.slice(0, 50))}`, () => {
      expect(formatHtml(html)).to.equal(expected);
    });
  }
});
