import type { ConformanceCase } from './case.js';

const xs = ['a', 'b', 'c'];
const many = Array.from({ length: 3000 }, (_, i) => i % 10);

const CASES: readonly ConformanceCase[] = [
  { name: 'waits for a tag, and escapes its result', template: 'a{% later "<" %}b', output: 'a&lt;b' },
  {
    name: 'waits inside a loop, in order',
    template: '{% for x in xs %}{% later x %}{% soon x %}{% endfor %}.',
    data: { xs },
    output: 'aabbcc.',
  },
  {
    name: 'waits inside a long loop',
    template: '{% for x in many %}{% soon x %}{% endfor %}',
    data: { many },
    output: many.join(''),
  },
  {
    name: 'waits inside a condition',
    template: '{% if v %}no{% else %}{% later "a" %}{% endif %}.',
    data: { v: false },
    output: 'a.',
  },
  {
    name: 'waits inside an include',
    template: '({% include "part" %})',
    templates: { part: '{% later v %}' },
    data: { v: 'a' },
    output: '(a)',
  },
  {
    name: 'waits inside an include in a loop, a condition and a body',
    template:
      '{% for x in xs %}{% if x %}{% wrap %}{% include "part" %}{% endwrap %}{% endif %}{% endfor %}.',
    templates: { part: '{% later "p" %}' },
    data: { xs },
    output: '[p][p][p].',
  },
  {
    name: 'waits inside an include in a loop of a template with no tags',
    template: '{% for x in xs %}({% include "part" %}){% endfor %}',
    templates: { part: '{% later "p" %}' },
    data: { xs },
    output: '(p)(p)(p)',
  },
  {
    name: 'waits for an async filter in an argument',
    template: '{% bold v|slowly %}',
    data: { v: '<' },
    needs: ['filters'],
    output: '<b><i>&lt;</i></b>',
  },
  {
    name: 'waits inside a tag that is not async',
    template: '{% wrap %}{% wrap %}{% later "a" %}{% endwrap %}{% endwrap %}',
    output: '[[a]]',
  },
  {
    name: 'waits inside each section',
    template: '{% panel "T" %}{% later 0 %}{% tab "a" %}{% later 1 %}{% endpanel %}',
    output: 'T:2(0)a(1)=tab',
  },
  {
    name: 'waits inside a block function',
    template: '{% quoted "*" %}{% later "<" %}{% endquoted %}',
    output: '*&lt;*',
  },
  {
    name: 'waits inside a rendered template',
    template: '{% for x in xs %}{% embedded "part" k=x %}{% endfor %}',
    templates: { part: '{% later k %}' },
    data: { xs },
    needs: ['renderTemplate'],
    output: 'abc',
  },
  {
    name: 'lets an async handler await its body',
    template:
      '{% for x in xs %}{% patient %}{{ x }}{% endpatient %}{% patient %}{% later x %}{% endpatient %}{% endfor %}',
    data: { xs: [1, 2] },
    output: '~1~~1~~2~~2~',
  },
  {
    name: 'keeps each scope while it waits',
    template: '{% repeat 3 %}{% later i %}{{ i }}{% tally %}{% stoprepeat %}',
    output: '001112223',
  },
  {
    name: 'evaluates arguments at the tag while a body waits',
    template:
      '{% steps %}{% step v %}{% for v in xs %}{% later v %}{% endfor %}{% step v %}{{ v }}{% endsteps %}',
    data: { v: 'V', xs },
    output: 'V,V|abcV',
  },
  {
    name: 'recurses while it waits',
    template: '{% tree nodes %}{% later node.id %}({% descend %}){{ node.id }}{% endtree %}',
    data: { nodes: [{ id: 1, kids: [{ id: 2 }, { id: 3 }] }, { id: 4 }] },
    output: '1(2()23()3)14()4',
  },
  {
    name: 'collects children that wait',
    template:
      '{% group "g" %}{% for x in xs %}{% member %}{% later x %}{% whose %}{% endmember %}{% endfor %}{% endgroup %}',
    data: { xs },
    output: '(ag)(bg)(cg)',
  },
  {
    name: 'assigns what it waited for',
    template:
      '{% later xs as all %}{% wrap as n %}{% later "<" %}{% endwrap %}{{ n }}{% for x in all %}{{ x }}{% endfor %}',
    data: { xs },
    output: '[&lt;]abc',
  },
  {
    name: 'finishes a rendering that was dropped',
    template: '{% discard %}{% later 1 %}{% tally %}{% enddiscard %}{% tally %}',
    output: '2',
  },
  {
    name: 'is right after a handler has caught a rejection',
    template:
      '{% patient %}{% for x in xs %}{% group "h" %}{% rejects %}{% endgroup %}{% endfor %}{% endpatient %}{% whose %}{% peek "x" %}{% peek "rescued" %}',
    data: { xs },
    output: 'savednobodynothingnothing',
  },
  {
    name: "gives a handler a body's failure without the host's wrapper",
    template:
      '{% diagnose %}{% boom %}{% enddiagnose %}{% diagnose %}{% wrap %}{% include "part" %}{% endwrap %}{% enddiagnose %}',
    templates: { part: '{% rejects %}' },
    output: 'handler-failed: Out of order;handler-failed: Too late;',
  },
  {
    name: 'keeps a thousand interleaved renders apart',
    template:
      '{% keep n as m %}{% group n %}{% given k=n %}{% for x in xs %}{% later x %}{% whose %},{{ k }},{% alternate "p" "q" %}{% tally %};{% endfor %}{% endgiven %}{% endgroup %}{{ m }}',
    data: { xs: ['a', 'b'] },
    concurrent: 1000,
    output: 'a{n},{n},p1;b{n},{n},q2;{n}',
  },
  {
    name: 'reports a rejection at its place',
    template: 'a\n{% for x in xs %}{% wrap %}{%! rejects %}{% endwrap %}{% endfor %}',
    data: { xs },
    error: { at: 'render', code: 'handler-failed', cause: 'Too late' },
  },
  {
    name: 'reports a throw that follows a wait',
    template: '{% later 1 %}\n{%! boom %}',
    error: { at: 'render', code: 'handler-failed', cause: 'Out of order' },
  },
  {
    name: 'reports a failure in a rendering that was dropped',
    template: '{% discard %}{%! rejects %}{% enddiscard %}',
    error: { at: 'render', code: 'handler-failed', cause: 'Too late' },
  },
];

export const WAITING_CASES: readonly ConformanceCase[] = [
  ...CASES.map((waiting) => ({ ...waiting, needs: ['async' as const, ...(waiting.needs ?? [])] })),
  {
    name: 'refuses an async tag in a sync render',
    template: 'a\n{% wrap %}{%! later 1 %}{% endwrap %}',
    only: 'sync',
    error: { at: 'render', code: 'async-in-sync-render', says: ["'later'"] },
  },
  {
    name: 'refuses an async tag in an include of a sync render',
    template: '{% if v %}{% include "part" %}{% endif %}',
    templates: { part: '{%! later 1 %}' },
    data: { v: true },
    only: 'sync',
    error: { at: 'render', code: 'async-in-sync-render' },
  },
  {
    name: 'refuses an async filter in a sync render',
    template: '{{ v|slowly }}',
    data: { v: 1 },
    only: 'sync',
    error: { at: 'render', code: 'async-in-sync-render' },
  },
  {
    name: 'renders sync past an async tag that is not reached',
    template: '{% if v %}{% later 1 %}{% endif %}a',
    data: { v: false },
    output: 'a',
  },
  {
    name: 'refuses a promise from a tag that is not async',
    template: '{%! undeclared %}',
    error: { at: 'render', code: 'undeclared-async', says: ['async: true'] },
  },
];
