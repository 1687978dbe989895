import type { ConformanceCase } from './case.js';

function refuses(name: string, template: string, code: string, ...says: string[]): ConformanceCase {
  return { name: `refuses ${name}`, template: `one\ntwo\n${template}`, error: { at: 'compile', code, says } };
}

/** Some grammars pair the blocks themselves, or take an unknown name for a variable. */
function unlessHostDoes(refusal: ConformanceCase): ConformanceCase {
  return { ...refusal, hostMayRefuse: true };
}

const loop: { kids: unknown[] } = { kids: [] };
loop.kids.push(loop, loop);

export const ERROR_CASES: readonly ConformanceCase[] = [
  refuses(
    'an unknown keyword',
    '{%! panel "Hi" levle=3 %}{% endpanel %}',
    'unknown-argument',
    "Did you mean 'level'?",
    '^^^^^',
    'usage: ',
  ),
  refuses('a missing argument', '{%! show %}', 'missing-argument', "'show'", "'a'"),
  refuses('a surplus argument', '{%! show 1 2 3 %}', 'surplus-argument'),
  refuses('a repeated argument', '{%! show 1 a=2 %}', 'repeated-argument'),
  refuses('a literal of the wrong type', '{%! typed "two" %}', 'bad-argument', 'a number'),
  refuses('a literal that is no choice', '{%! typed 1 "larg" %}', 'bad-argument', "Did you mean 'large'?"),
  refuses(
    "a section's bad argument",
    '{% panel "a" %}\n{%! tab %}{% endpanel %}',
    'missing-argument',
    "'tab'",
  ),
  refuses(
    'a bad tag inside a body that is never rendered',
    '{% repeat 0 %}\n{%! show %}{% stoprepeat %}',
    'missing-argument',
  ),
  refuses('as on a tag without it', '{%! fixed 1 as n %}', 'as-not-allowed'),
  refuses('a tag that needs as', '{%! keep 1 %}', 'as-required'),
  refuses(
    'one section too many',
    '{% panel "a" %}{% footer %}\n{%! footer %}{% endpanel %}',
    'too-many-sections',
  ),
  refuses(
    'blocks nested without bound',
    `${'{% wrap %}'.repeat(1000)}${'{% endwrap %}'.repeat(1000)}`,
    'limit-exceeded',
  ),
  refuses('a missing section', '{%! steps %}{% endsteps %}', 'missing-section', "'step'"),
  refuses(
    'a misspelt section',
    '{% panel "a" %}\n{% tab 1 %}{%! foter 1 %}{% endpanel %}',
    'unknown-tag',
    "Did you mean 'footer'?",
  ),
  refuses("another tag's section", '{% wrap %}\n{%! tab 1 %}{% endwrap %}', 'stray-section', "'panel'"),
  refuses('a block that is never closed', '{%! wrap %}\na\nb', 'unclosed-block', "'wrap'"),
  unlessHostDoes(
    refuses(
      'a section after the last one',
      '{% match 1 %}{% else %}\n{%! when 1 %}{% endmatch %}',
      'misplaced-section',
    ),
  ),
  unlessHostDoes(refuses('a raw block that is never closed', '{%! listing %}\na\nb', 'unclosed-block')),
  unlessHostDoes(refuses('a section outside its tag', '{%! tab 1 %}', 'stray-section', "'panel'")),
  unlessHostDoes(refuses('an end tag with no block', '{%! endwrap %}', 'stray-end-tag')),
  unlessHostDoes(
    refuses(
      'an end tag on a tag that is no block',
      '{% show "x" %}a{%! endshow %}',
      'not-a-block',
      '@EndTag',
    ),
  ),
  {
    name: 'names the included template that is wrong',
    template: 'a{% include "part" %}',
    templates: { part: '\n{%! show %}' },
    error: { at: 'render', code: 'missing-argument' },
  },
  {
    name: "keeps a handler's error as the cause",
    template: 'a\n{% for x in xs %}{% wrap %}\n{%! boom %}{% endwrap %}{% endfor %}',
    data: { xs: [1] },
    error: { at: 'render', code: 'handler-failed', says: ["'boom'", 'Out of order'], cause: 'Out of order' },
  },
  {
    name: 'places a failure in an included template',
    template: '{% wrap %}{% include "part" %}{% endwrap %}',
    templates: { part: 'a\n\n{%! boom %}' },
    error: { at: 'render', code: 'handler-failed', cause: 'Out of order' },
  },
  {
    name: 'checks a variable against its type',
    template: '\n{%! typed v %}',
    data: { v: 'two' },
    error: { at: 'render', code: 'bad-argument', says: ["'count'", '"two"'] },
  },
  {
    name: 'checks the keys of a spread',
    template: '\n{%! show 1 ...o %}',
    data: { o: { c: 1 } },
    error: { at: 'render', code: 'unknown-argument' },
  },
  {
    name: 'stops a recursion without end',
    template: '{% tree nodes %}{% descend %}{% endtree %}',
    data: { nodes: [loop] },
    error: { at: 'render', code: 'limit-exceeded', says: ['depth'] },
  },
];
