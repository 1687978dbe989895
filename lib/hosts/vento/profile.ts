import {
  JAVASCRIPT_CONSTANTS,
  JAVASCRIPT_MAX_NESTING,
  JAVASCRIPT_GRAMMAR,
  type HostProfile,
} from '../../adapter.js';

/** The first words of Vento's own tags. */
export const VENTO_TAGS =
  'async break continue default echo else export for function if import include layout set slot'.split(' ');

export const profile: HostProfile = {
  name: 'Vento',
  spell({ role, name, endName = `end${name}`, positional = [], keywords = [], target }) {
    if (role === 'close') return `{{ ${endName === `end${name}` ? `/${name}` : endName} }}`;
    const list = [...positional, ...keywords].join(', ');
    return `{{ ${[name, list, target && `as ${target}`, role === 'empty' && '/'].filter(Boolean).join(' ')} }}`;
  },
  constants: JAVASCRIPT_CONSTANTS,
  gaps: { sync: 'Vento renders asynchronously only.' },
  notes: ["A tag can't wait inside a `function` that is not `async`."],
  maxNesting: JAVASCRIPT_MAX_NESTING,
  refuseName(name, role) {
    if (role === 'section') return undefined;
    if (VENTO_TAGS.includes(name)) return `Vento has a tag '${name}' of its own.`;
    const startsExpression =
      JAVASCRIPT_GRAMMAR.prefixWords!.has(name) || Object.hasOwn(JAVASCRIPT_CONSTANTS, name);
    return startsExpression ? `'${name}' is a word of JavaScript.` : undefined;
  },
};
