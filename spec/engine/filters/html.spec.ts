import { markSafe } from 'easytag';
import { examples } from './examples.js';

const script = (json: string) => `<script type="application/json">${json}</script>`;

describe('filters for HTML', () => {
  examples('escape once, or again by force', [
    ['escape|escape', '<', '&lt;'],
    ['escape', markSafe('<'), '<'],
    ['force_escape|force_escape', '<', '&amp;lt;'],
    ['safe', '<', '<'],
    ['safeseq|join:""', ['<', '>'], '<>'],
    ['{% autoescape off %}{{ v|escapeseq|join:"" }}{% endautoescape %}', ['<', markSafe('>')], '&lt;>'],
  ]);

  examples('escape for scripts', [
    ['escapejs', '</a>\n"\u2028é', '\\u003C/a\\u003E\\u000A\\u0022\\u2028é'],
    ['addslashes|safe', `'\\"`, `\\'\\\\\\"`],
  ]);

  examples('write JSON that cannot end its script', [
    ['json_script', { a: ['</script>', 1.5, null] }, script('{"a": ["\\u003C/script\\u003E", 1.5, null]}')],
    ['json_script', 'é😀', script('"\\u00e9\\ud83d\\ude00"')],
    ['json_script:v', '"', '<script id="&quot;" type="application/json">"\\""</script>'],
  ]);

  examples('write JavaScript values as JSON', [
    ['json_script', new Map([[1, new Set([2n ** 64n])]]), script('{"1": [18446744073709551616]}')],
    ['json_script', { a: undefined, f() {}, n: NaN, j: { toJSON: () => 1 } }, script('{"n": null, "j": 1}')],
    ['json_script', new Date('2024-05-06T07:08:09.010Z'), script('"2024-05-06T07:08:09.010"')],
  ]);

  examples('mark up lines, escaping the text once', [
    ['linebreaks', 'a<\r\nb\n\n\nc', '<p>a&lt;<br>b</p>\n\n<p>c</p>'],
    ['linebreaksbr', markSafe('<i>\r</i>'), '<i><br></i>'],
    ['{% autoescape off %}{{ v|linebreaksbr }}{% endautoescape %}', '<\n', '<<br>'],
    ['linenumbers|slice:":12"', `<${'\n'.repeat(9)}`, '01. &lt;\n02.'],
  ]);

  examples('nest lists', [
    [
      'unordered_list',
      ['<', new Set(['b']), 'c', []],
      '\t<li>&lt;\n\t<ul>\n\t\t<li>b</li>\n\t</ul>\n\t</li>\n\t<li>c</li>',
    ],
  ]);

  examples('strip tags, also those that stripping uncovers', [
    ['striptags', '<a title="1 > 0">x</a><!-- <b> -->y<br/>', 'xy'],
    ['striptags', '<<b>script>x', 'x'],
    ['striptags|safe', '1 < 2 > 0', '1 < 2 > 0'],
    ['striptags|safe', '<b>AT&T</b> &amp;', 'AT&T &amp;'],
  ]);

  examples('truncate HTML and close what is open', [
    ['truncatechars_html:4', markSafe('<p>a<br><B>bcde</B></p>'), '<p>a<br><B>bc…</b></p>'],
    ['truncatechars_html:4', markSafe('&lt;&eacute;&#x1F600;de'), '&lt;é😀…'],
    ['truncatechars_html:3', markSafe('abc'), 'abc'],
    ['truncatewords_html:2', markSafe('<p>a <i>b c</i> d</p>'), '<p>a <i>b …</i></p>'],
    ['truncatewords_html:9', markSafe('<p>a <i>b</i></p>'), '<p>a <i>b</i></p>'],
  ]);

  examples('lose no text and no rare entity in truncating', [
    ['truncatewords_html:5', markSafe('call AT&T'), 'call AT&amp;T'],
    ['truncatechars_html:3', markSafe('&hearts;&spades;abc'), '&hearts;&spades;…'],
  ]);
});
