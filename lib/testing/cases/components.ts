import type { ConformanceCase } from './case.js';

const xs = ['a', 'b'];

function fails(name: string, template: string, code: string, ...says: string[]): ConformanceCase {
  return {
    name: `refuses ${name}`,
    template: `one\n${template}`,
    data: { xs },
    error: { at: 'render', code, says },
  };
}

function failsEarly(...parts: Parameters<typeof fails>): ConformanceCase {
  const sample = fails(...parts);
  return { ...sample, error: { ...sample.error!, at: 'compile' } };
}

export const COMPONENT_CASES: readonly ConformanceCase[] = [
  {
    name: 'sets its arguments, its body and its slot',
    template: '{% crate v %}a{% into "lid" %}{{ v }}{% endinto %}b{% endcrate %}',
    data: { v: '<' },
    output: '&lt;(ab|&lt;)',
  },
  {
    name: 'keeps the initializer of a blank body or slot',
    template: '{% crate %} \t {% into "lid" %} {% endinto %}{% endcrate %}',
    output: '-(empty|)',
  },
  {
    name: 'fills a slot under a loop, a condition, a plain tag and an include',
    template:
      '{% crate %}{% for x in xs %}{% into "lid" %}{{ x }}{% endinto %}{% endfor %}{% if no %}{% into "lid" %}no{% endinto %}{% endif %}' +
      '{% given k=1 %}{% include "part" %}{% endgiven %}{% endcrate %}',
    templates: { part: '{% into "lid" %}c{% endinto %}' },
    data: { xs },
    output: '-(empty|abc)',
  },
  {
    name: 'gives a slot to the nearest component',
    template:
      '{% crate 1 %}{% crate 2 %}{% into "lid" %}in{% endinto %}{% endcrate %}{% into "lid" %}{% crate 3 %}x{% endcrate %}{% endinto %}{% endcrate %}',
    output: '1(2(empty|in)|3(x|))',
  },
  {
    name: 'collects children of several classes in order, with its scope',
    template:
      '{% shelf %}{% for x in xs %}{% jar x %}{{ aisle }}{% endjar %}{% tin x %}{% endfor %}{% into "sign" %}{{ aisle }}{% endinto %}{% endshelf %}',
    data: { xs },
    output: '<jar><shelf>7[a:7][tin a][b:7][tin b]',
  },
  {
    name: 'prints a child with a view where nothing takes it',
    template: '{% tin 1 %},{% shelf %}{% jar 2 %}{% tin 3 %}{% endjar %}{% endshelf %}',
    output: '<jar><shelf>tin 1,[2:tin 3]',
  },
  {
    name: 'builds a tree',
    template:
      '{% sprig 1 %}{% for x in xs %}{% sprig x %}{% sprig 2 %}{% endsprig %}{% endsprig %}{% endfor %}{% endsprig %}',
    data: { xs },
    output: '1(a(2())b(2()))',
  },
  {
    name: 'assigns its output with as',
    template: '{% crate 1 as n %}a{% endcrate %}[{{ n }}]',
    output: '[1(a|)]',
  },
  {
    name: "renders the host's template with its fields",
    template: '{% hamper "<" %}<b>{% for x in xs %}{% jar x %}<i>{% endjar %}{% endfor %}{% endhamper %}',
    templates: {
      hamper:
        '{{ label }}{{ body }}{% if lid %}lid{% endif %}{% for each_jar in jars %}{{ each_jar.label }}{{ each_jar.body }}{% endfor %}',
    },
    data: { xs },
    needs: ['renderTemplate'],
    output: '<jar>&lt;<b>a<i>b<i>',
  },
  {
    name: 'lets a template supply a child, and pass a slot on',
    template: '{% shelf %}{% hamper 1 %}b{% into "lid" %}L{% endinto %}{% endhamper %}{% endshelf %}',
    templates: { hamper: '{% jar label %}{{ body }}{% endjar %}{% into "sign" %}{{ lid }}{% endinto %}' },
    needs: ['renderTemplate'],
    output: '<jar><shelf>L[1:b]',
  },
  {
    name: "renders a built-in template as a part of the host's render",
    template: '{% parcel v %}{% into "note" %}<b>{% endinto %}{% endparcel %}',
    data: { v: '<', user: 'Ada' },
    shared: ['user'],
    output: '&lt;:Ada:<b>',
  },
  {
    name: 'settles bodies, slots and children that wait, in renders that overlap',
    template:
      '{% crate n %}{% shelf %}{% for x in xs %}{% jar x %}{% later n %}{% endjar %}{% endfor %}{% endshelf %}{% into "lid" %}{% later n %}{% endinto %}{% endcrate %}',
    data: { xs },
    needs: ['async'],
    concurrent: 50,
    output: '<jar><shelf>{n}([a:{n}][b:{n}]|{n})',
  },
  failsEarly(
    'a misspelt slot',
    '{% crate %}\n{%! into "led" %}a{% endinto %}{% endcrate %}',
    'unknown-slot',
    "Did you mean 'lid'?",
  ),
  fails(
    'a slot of another name',
    '{% crate %}{% for x in xs %}\n{%! into x %}a{% endinto %}{% endfor %}{% endcrate %}',
    'unknown-slot',
    "'lid'",
  ),
  fails('a slot that no component takes', '{%! into "lid" %}a{% endinto %}', 'stray-slot'),
  failsEarly(
    'an empty body that lacks a required slot',
    '{%! parcel 1 %}{% endparcel %}',
    'missing-slot',
    "'note'",
  ),
  fails(
    'a required slot that is blank',
    '{%! parcel 1 %}{% into "note" %} {% endinto %}{% endparcel %}',
    'missing-slot',
  ),
  failsEarly(
    'text that stands where there is no body',
    '{%! shelf %}Jam{% tin 1 %}{% endshelf %}',
    'stray-text',
    '"Jam"',
  ),
  fails(
    'text that is printed where there is no body',
    '{%! shelf %}{% tin 1 %}{% same "Jam" %}{% endshelf %}',
    'stray-text',
    '"Jam"',
    "'jar'",
  ),
  fails(
    'too few children',
    '{%! shelf %}{% if no %}{% tin 1 %}{% endif %}{% endshelf %}',
    'missing-child',
    'at least 1',
  ),
  fails(
    'too many children',
    '{%! shelf %}{% repeat 5 %}{% tin 1 %}{% stoprepeat %}{% endshelf %}',
    'too-many-children',
    'has 5',
  ),
  fails('a child with no parent', '{%! jar 1 %}a{% endjar %}', 'stray-child', "'shelf' or 'hamper'"),
  fails(
    "a child in a slot's content",
    '{% shelf %}{% into "sign" %}\n{%! jar 1 %}a{% endjar %}{% endinto %}{% endshelf %}',
    'stray-child',
  ),
];
