import type { ConformanceCase } from './case.js';

const xs = ['a', 'b', 'c'];
const nodes = [{ id: 1, kids: [{ id: 2, kids: [{ id: 3 }] }, { id: 4 }] }, { id: 5 }];
const PLANS = '{% match v %}{% when "pro" "team" %}Paid{% when "trial" %}Trial{% else %}Free{% endmatch %}';
const CODE = '{{ a }}{% if %}\\n`${b}`"\'</script>';

export const SECTION_CASES: readonly ConformanceCase[] = [
  { name: 'runs the section that matches', template: PLANS, data: { v: 'team' }, output: 'Paid' },
  { name: 'runs a later section', template: PLANS, data: { v: 'trial' }, output: 'Trial' },
  { name: 'runs else', template: PLANS, data: { v: 'none' }, output: 'Free' },
  {
    name: 'runs sections in any order, then the end handler',
    template: '{% panel "T" level=3 %}0{% tab "a" %}1{% footer %}2{% tab v %}3{% endpanel %}',
    data: { v: 'b' },
    output: 'T:3(0)a(1)footer(2)b(3)=tab+footer+tab',
  },
  {
    name: 'skips the bodies and arguments of sections that it does not reach',
    template: '{% match 1 %}{% boom %}{% when 1 %}one{% when o.fails %}{% boom %}{% endmatch %}',
    data: {
      o: {
        get fails(): never {
          throw new Error('Evaluated');
        },
      },
    },
    output: 'one',
  },
  {
    name: 'keeps nested tags apart',
    template:
      '{% match 1 %}{% when 1 %}{% match 2 %}{% when 1 %}no{% else %}inner{% endmatch %}{% when 2 %}no{% else %}no{% endmatch %}',
    output: 'inner',
  },
  {
    name: "leaves an else to the host's if inside",
    template: '{% match 1 %}{% when 1 %}{% if v %}no{% else %}if{% endif %}{% else %}no{% endmatch %}',
    data: { v: false },
    output: 'if',
  },
  {
    name: "takes its own else inside the host's if",
    template: '{% if v %}{% match 1 %}{% else %}match{% endmatch %}{% else %}no{% endif %}',
    data: { v: true },
    output: 'match',
  },
  {
    name: 'lets render wrap the sections',
    template: '{% steps %}{% step "a" %}1{% step v %}2{% endsteps %}',
    data: { v: 'b' },
    output: 'a,b|12',
  },
  { name: 'closes itself', template: '{% wrap / %}{% panel "a" level=1 / %}', output: '[]a:1()=' },
  {
    name: 'has a hundred sections',
    template: `{% match 99 %}${Array.from({ length: 100 }, (_, i) => `{% when ${i} %}${i}`).join('')}{% endmatch %}`,
    output: '99',
  },
];

export const BODY_CASES: readonly ConformanceCase[] = [
  {
    name: 'renders a body never or many times',
    template: '{% repeat 0 %}{% boom %}{% stoprepeat %}{% repeat 3 %}{{ i }}{% stoprepeat %}',
    output: '012',
  },
  {
    name: 'shows a body the loop variable',
    template: '{% for x in xs %}{% wrap %}{{ x }}{% endwrap %}{% endfor %}',
    data: { xs },
    output: '[a][b][c]',
  },
  {
    name: 'shows context.get the loop variable',
    template: '{% for x in xs %}{% peek "x" %}{% endfor %}{% peek "x" %}',
    data: { xs },
    output: 'abcnothing',
  },
  {
    name: 'shows context.get the data, and no built-in property',
    template: '{% peek "v" %} {% peek "constructor" %} {% peek "__proto__" %}',
    data: { v: 0 },
    output: '0 nothing nothing',
  },
  {
    name: 'adds a scope, and does not leak it',
    template: '{% given u="in" %}{{ u }}{% peek "u" %}{{ v }}{% endgiven %}{{ u }}',
    data: { u: 'out', v: '.' },
    output: 'inin.out',
  },
  {
    name: 'lets a scope hide a loop variable',
    template:
      '{% for x in xs %}{% given x="_" %}{{ x }}{% peek "x" %}{% same x %}{% endgiven %}{{ x }}{% endfor %}',
    data: { xs },
    output: '___a___b___c',
  },
  {
    name: 'lets a loop variable hide a scope',
    template: '{% given x="_" %}{% for x in xs %}{{ x }}{% peek "x" %}{% endfor %}{{ x }}{% endgiven %}',
    data: { xs },
    output: 'aabbcc_',
  },
  {
    name: 'shows a scope inside a loop in the body',
    template: '{% given u="-" %}{% for x in xs %}{{ x }}{{ u }}{% endfor %}{% endgiven %}',
    data: { xs },
    output: 'a-b-c-',
  },
  {
    name: 'nests scopes',
    template: '{% given a=1 b=2 %}{% given a=b %}{{ a }}{{ b }}{% endgiven %}{{ a }}{% endgiven %}',
    output: '221',
  },
  {
    name: 'renders a body from within itself',
    template: '{% tree nodes %}{{ node.id }}({% descend %}){{ node.id }}{% endtree %}',
    data: { nodes },
    output: '1(2(3()3)24()4)15()5',
  },
  {
    name: 'keeps loop variables apart in recursion',
    template: '{% tree nodes %}{% for x in node.xs %}{% descend %}{{ x }}{% endfor %}{% endtree %}',
    data: { nodes: [{ xs: [1, 2], kids: [{ xs: [3, 4, 5] }] }] },
    output: '34513452',
  },
  {
    name: 'keeps a raw body as written',
    template: `{% listing %}${CODE}{% endlisting %}`,
    needs: ['raw'],
    output: CODE,
  },
  {
    name: 'goes on after a raw body',
    template: '{% listing %}{% wrap %}"{% endlisting %}{% wrap %}{{ v }}{% endwrap %}',
    data: { v: 1 },
    needs: ['raw'],
    output: '{% wrap %}"[1]',
  },
  { name: 'gives a body as source', template: '{% written %} <a> {% endwritten %}', output: ' &lt;a&gt; ' },
  {
    name: 'dedents template text, and not values',
    template: '{% outdent %}\n    a\n      b\n    {{ v }}\n{% endoutdent %}',
    data: { v: 'c\n    d' },
    needs: ['dedent'],
    output: 'a\n  b\nc\n    d',
  },
  {
    name: 'includes a template in a body',
    template: '{% wrap %}{% include "part" %}{% endwrap %}',
    templates: { part: '{% show v %}' },
    data: { v: 1 },
    output: '[1/-]',
  },
  {
    name: 'is right after a handler has caught a failure',
    template:
      '{% group "g" %}{% rescue %}{% for x in xs %}{% group "h" %}{% boom %}{% endgroup %}{% endfor %}{% endrescue %}{% whose %}{% peek "x" %}{% peek "rescued" %}{% endgroup %}',
    data: { xs },
    only: 'sync',
    output: 'savedgnothingnothing',
  },
];

export const STATE_CASES: readonly ConformanceCase[] = [
  {
    name: 'finds the nearest parent',
    template:
      '{% whose %}{% group "a" %}{% wrap %}{% whose %}{% group "b" %}{% whose %}{% endgroup %}{% whose %}{% endwrap %}{% endgroup %}{% whose %}',
    output: 'nobody[aba]nobody',
  },
  {
    name: 'collects children from a loop',
    template: '{% group "g" %}{% for x in xs %}{% member %}{{ x }}{% endmember %}{% endfor %}{% endgroup %}',
    data: { xs },
    output: '(a)(b)(c)',
  },
  {
    name: 'finds the parent across an include',
    template: '{% group "g" %}{% include "part" %}{% endgroup %}',
    templates: { part: '{% whose %}' },
    output: 'g',
  },
  {
    name: 'keeps state for each place and each render',
    template: '{% for x in xs %}{% alternate 1 2 %}{% alternate "a" "b" %}{% endfor %}',
    data: { xs },
    output: '1a2b1a',
  },
  {
    name: 'shares renderContext with includes',
    template: '{% tally %}{% include "part" %}{% wrap %}{% tally %}{% endwrap %}',
    templates: { part: '{% tally %}' },
    output: '12[3]',
  },
  {
    name: 'shares renderContext between includes alone',
    template: '{% include "part" %}{% include "part" %}',
    templates: { part: '{% tally %}' },
    output: '12',
  },
  {
    name: 'gives handlers the services, and not templates',
    template: '{% service %} {% peek "services" %} {% peek "motto" %}',
    output: 'Served nothing nothing',
  },
  {
    name: 'renders a template with only its data',
    template: '{% for x in xs %}{% embedded "part" k=x %}{% endfor %}',
    templates: { part: '({{ k }},{% peek "v" %},{% peek "x" %})' },
    data: { xs: ['&'], v: 1 },
    needs: ['renderTemplate'],
    output: '(&amp;,nothing,nothing)',
  },
  {
    name: 'carries parent and renderContext into a rendered template',
    template: '{% group "g" %}{% tally %}{% embedded "part" %}{% endgroup %}',
    templates: { part: '{% whose %}{% tally %}' },
    needs: ['renderTemplate'],
    output: '1g2',
  },
  {
    name: 'runs an inclusion tag',
    template: '{% badge "<" %}{% wrap as n %}<{% endwrap %}{% badge n %}',
    templates: { badge: '<u>{{ label }}</u>' },
    needs: ['renderTemplate'],
    output: '<u>&lt;</u><u>[<]</u>',
  },
];
