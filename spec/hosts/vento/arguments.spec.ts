import { examples } from './environment.js';

describe('arguments on Vento', () => {
  examples([
    ['takes operators', '{{ show n + 1 b=n > 1 ? "y" : "n" }}', '3/y', { n: 2 }],
    ['takes word operators', '{{ show typeof n, "a" in o }}', 'number/true', { n: 2, o: { a: 1 } }],
    [
      'takes objects, functions and patterns',
      '{{ same { a: [1, 2].map((x) => x * 2) }.a.join(/,/.source) }}',
      '2,4',
    ],
    ['takes a template literal', '{{ show `${n}, }} as x` }}', '2, }} as x/-', { n: 2 }],
    [
      'gives each argument its own filters',
      '{{ show v |> toUpperCase |> shout, b=v |> repeat(2) }}',
      'A!/aa',
      { v: 'a' },
    ],
    ['takes a filter before as', '{{ same v |> toUpperCase as u }}{{ u }}', 'A', { v: 'a' }],
    ['takes await', '{{ show await f(1), 2 |> await Promise.resolve }}', '1/2', { f: async (x) => x }],
    ['waits for a promise', '{{ show p }}', '1/-', { p: Promise.resolve(1) }],
    ['reads the data object', '{{ show it.v }}', 'a/-', { v: 'a' }],
    ['takes line breaks and CRLF', '{{ show\r\n\t"a",\r\n\tb=2\r\n}}', 'a/2'],
    ['takes whitespace control', 'a {{- wrap -}} b {{- /wrap -}} c {{-show 1-}} d', 'a[b]c1/-d'],
    [
      'assigns to names that Vento would not declare',
      '{{ same 1 as größe }}{{ same 2 as $n }}{{ größe + $n }}',
      '3',
    ],
    [
      'assigns to the name of a global, and leaves the global alone',
      '{{ same 1 as URL }}{{ URL }}{{ typeof globalThis.URL }}',
      '1function',
    ],
    [
      'keeps a literal out of the code',
      String.raw`{{ same '");throw 1;//' }}{{ same "\\\u2028" }}`,
      '&quot;);throw 1;//\\\u2028',
    ],
    ['takes the end name as a tag too', '{{ wrap }}a{{ endwrap }}', '[a]'],
  ]);
});
