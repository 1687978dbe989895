import { markSafe } from '../../index.js';
import type { ConformanceCase } from './case.js';

export const ESCAPING_CASES: readonly ConformanceCase[] = [
  {
    name: 'escapes a plain string as Django does',
    template: '{% same v %}',
    data: { v: `&<>"'` },
    output: '&amp;&lt;&gt;&quot;&#x27;',
  },
  {
    name: 'escapes a string literal',
    template: '{% same "<i>" %}{% bold "<i>" %}',
    output: '&lt;i&gt;<b>&lt;i&gt;</b>',
  },
  {
    name: 'escapes a body once',
    template: '{% wrap %}<p>{% wrap %}{{ v }}{% bold v %}{% endwrap %}{% endwrap %}',
    data: { v: '<' },
    output: '[<p>[&lt;<b>&lt;</b>]]',
  },
  {
    name: 'gives a block function its escaped content',
    template: '{% quoted "<" %}<p>{{ v }}{% endquoted %}',
    data: { v: '&' },
    output: '&lt;<p>&amp;&lt;',
  },
  {
    name: 'prints nothing for null and false, and joins arrays',
    template: '{% listed no off 0 xs %}',
    data: { no: null, off: false, xs: ['<', [1]] },
    output: '0&lt;1',
  },
  {
    name: 'leaves returned strings alone with autoescape off',
    template: '{% same v %}{% bold v %}',
    data: { v: '<' },
    autoescape: false,
    output: '<<b>&lt;</b>',
  },
  {
    name: 'takes Markup from the data',
    template: '{% bold v %}{{ v }}{{ o.v }}',
    data: { v: markSafe('<i>'), o: { v: markSafe('<u>') } },
    output: '<b><i></b><i><u>',
  },
  {
    name: 'passes Markup through a scope',
    template: '{% given u=v %}{{ u }}{% peek "u" %}{% endgiven %}',
    data: { v: markSafe('<i>') },
    output: '<i><i>',
  },
  {
    name: "counts the host's safe string as Markup",
    template: '{% bold v %}{% peek "v" %}',
    safeData: { v: '<i>' },
    output: '<b><i></b><i>',
  },
  {
    name: 'lets no JSON pass for Markup',
    template: '{% same v %}',
    data: { v: { html: '<i>', val: '<i>', string: '<i>', value: '<i>', toHTML: '<i>', twigMarkup: true } },
    error: { at: 'render', code: 'not-output' },
  },
  {
    name: "escapes a filter's plain result",
    template: '{{ v|shout }}{{ v|dotted }}',
    data: { v: '<a' },
    needs: ['filters'],
    output: '&lt;A!&lt;a.',
  },
  {
    name: 'keeps Markup through a safe filter only',
    template: '{{ v|dotted }}{{ v|shout }}',
    data: { v: markSafe('<a') },
    needs: ['filters'],
    output: '<a.&lt;A!',
  },
  {
    name: 'tells a filter about autoescape',
    template: '{{ v|strong }}{% same v|strong %}',
    data: { v: '<' },
    needs: ['filters'],
    output: '<i>&lt;</i><i>&lt;</i>',
  },
];
