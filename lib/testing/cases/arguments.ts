import type { ConformanceCase } from './case.js';

const xs = ['a', 'b', 'c'];

export const ARGUMENT_CASES: readonly ConformanceCase[] = [
  { name: 'takes positional arguments', template: '{% show "x" "y" %}', output: 'x/y' },
  { name: 'takes a keyword', template: '{% show "x" b="y" %}', output: 'x/y' },
  {
    name: 'takes any argument by name',
    template: '{% show b=v a=o.k %}',
    data: { v: 1, o: { k: 2 } },
    output: '2/1',
  },
  { name: 'keeps a quoted string whole', template: '{% show "a, b=c as d" %}', output: 'a, b=c as d/-' },
  { name: 'takes a falsy value as given', template: '{% show 0 "" %}', output: '0/' },
  { name: 'takes a negative number', template: '{% show -1 b=-2.5 %}', output: '-1/-2.5' },
  {
    name: 'uses the default for a missing variable',
    template: '{% show "x" o.no %}',
    data: { o: {} },
    output: 'x/-',
  },
  { name: 'keeps non-ASCII text', template: 'é{% show "ü😀" "日本" %}ß', output: 'éü😀/日本ß' },
  {
    name: 'takes a filter in an argument',
    template: '{% show v|shout b=v|shout:"?" %}',
    data: { v: 'a' },
    needs: ['filters'],
    output: 'A!/A?',
  },
  {
    name: 'takes keys with hyphens',
    template: '{% pairs data-id=3 class="k" %}',
    output: 'data-id=3;class=k;',
  },
  {
    name: 'keeps keywords in template order',
    template: '{% pairs z=v y=2 x=v %}',
    data: { v: 1 },
    output: 'z=1;y=2;x=1;',
  },
  {
    name: 'takes __proto__ as an ordinary key',
    template: '{% pairs __proto__=v constructor=2 %}',
    data: { v: 1 },
    output: '__proto__=1;constructor=2;',
  },
  {
    name: 'spreads keywords, a later key winning',
    template: '{% pairs ...o b=3 %}',
    data: { o: { a: 1, b: 2 } },
    output: 'a=1;b=3;',
  },
  {
    name: 'spreads into named arguments',
    template: '{% show b="early" ...o %}',
    data: { o: { a: 1, b: 2 } },
    output: '1/2',
  },
  {
    name: 'takes rest arguments and keywords together',
    template: '{% mixed 1 2 v k=4 %}',
    data: { v: 3 },
    output: '1|2+3|k=4;',
  },
  {
    name: 'takes a flag as a word, a keyword or nothing',
    template:
      '{% panel "a" wide %}{% endpanel %} {% panel "b" wide=v %}{% endpanel %} {% panel "c" %}{% endpanel %}',
    data: { v: true, wide: false },
    output: 'a:2:wide()= b:2:wide()= c:2()=',
  },
  {
    name: 'takes a word as itself',
    template: '{% named header %}',
    data: { header: 'no' },
    output: 'header',
  },
  {
    name: 'takes an argument after a word',
    template: '{% walk x in xs limit=2 %}',
    data: { xs },
    output: 'x:ab',
  },
  {
    name: 'converts by type',
    template: '{% typed "2" %} {% typed v "large" %}',
    data: { v: '41' },
    output: '3 small 42 large',
  },
  { name: 'reads a tag over several lines', template: '{% show\n"x"\nb="y" %}', output: 'x/y' },
  { name: 'tells a name from a longer one', template: '{% card %} {% cardinal %}', output: 'card cardinal' },
  {
    name: 'writes keywords as attributes',
    template: '{% attributes id=v hidden=on lang=o.no %}',
    data: { v: '"', on: true, o: {} },
    output: ' id="&quot;" hidden',
  },
  {
    name: 'keeps code in a literal as text',
    template: `{% show "'); throw 1; //" '\${a}\`*/' %}`,
    output: '&#x27;); throw 1; ///${a}`*/',
  },
];

export const ASSIGNMENT_CASES: readonly ConformanceCase[] = [
  { name: 'assigns with as, and prints nothing', template: '{% sum 1 2 as n %}({{ n }})', output: '(3)' },
  { name: 'prints without as', template: '{% sum "1" b=v %}', data: { v: 2 }, output: '3' },
  { name: 'assigns after keywords', template: '{% sum 1 2 c=3 as n %}({{ n }})', output: '(6)' },
  { name: 'prints and assigns', template: '{% echoed "a" as n %}({{ n }})', output: 'a(a)' },
  {
    name: 'assigns to the default name',
    template: '{% remarks for "a" %}({{ found }}){% remarks for "b" as n %}({{ n }})',
    output: '(on a)(on b)',
  },
  {
    name: "stores the handler's own value",
    template: '{% listed 1 2 as all %}{% for x in all %}<{{ x }}>{% endfor %}',
    output: '<1><2>',
  },
  {
    name: "stores a block function's own value",
    template: '{% pieces as all %}a,b{% endpieces %}{% for x in all %}<{{ x }}>{% endfor %}',
    output: '<a><b>',
  },
  { name: 'stores a plain string as text', template: '{% keep "<" as n %}{{ n }}', output: '&lt;' },
  {
    name: 'stores markup, which is not escaped again',
    template: '{% wrap as n %}<p>{{ v }}{% endwrap %}{{ n }}{% show n %}',
    data: { v: '&' },
    output: '[<p>&amp;][<p>&amp;]/-',
  },
  {
    name: 'stores the markup of a tag with sections',
    template: '{% panel "<" as n %}<p>{% endpanel %}({{ n }})',
    output: '(&lt;:2(<p>)=)',
  },
  {
    name: 'assigns over a variable of the data',
    template: '{{ v }}{% keep "new" as v %}{{ v }}{% peek "v" %}',
    data: { v: 'old' },
    output: 'oldnewnew',
  },
  {
    name: 'assigns the same name twice',
    template: '{% keep 1 as n %}{{ n }}{% sum n 1 as n %}{{ n }}',
    output: '12',
  },
  {
    name: 'assigns inside a loop',
    template: '{% for x in xs %}{% keep x as n %}{{ n }}{% endfor %}',
    data: { xs },
    output: 'abc',
  },
  {
    name: 'assigns inside a body',
    template: '{% wrap %}{% keep "a" as n %}{{ n }}{% endwrap %}',
    output: '[a]',
  },
  {
    name: 'keeps an assignment inside a body with a scope',
    template: '{% given k=1 %}{% keep "in" as v %}{{ v }}{% endgiven %}{{ v }}',
    data: { v: 'out' },
    output: 'inout',
  },
  {
    name: "keeps the host's assignment inside a body with a scope",
    template: '{% given k=1 %}{% set v = "in" %}{{ v }}{% endgiven %}{{ v }}',
    data: { v: 'out' },
    output: 'inout',
  },
  {
    name: "sees the host's assignment",
    template: '{% set n = "a" %}{% peek "n" %}{% wrap %}{{ n }}{% endwrap %}',
    output: 'a[a]',
  },
  {
    name: 'sets a variable from a handler',
    template: '{% poke "n" "a" %}{{ n }}{% peek "n" %}',
    output: 'aa',
  },
];
