import { spellWithPercent, type HostProfile } from '../../adapter.js';

export const TWIG_TAGS =
  'apply block deprecated do else elseif embed extends filter for from if import include macro raw set spaceless use verbatim with'.split(
    ' ',
  );

export const profile: HostProfile = {
  name: 'Twig',
  spell: spellWithPercent(', '),
  constants: { true: true, false: false, null: null, TRUE: true, FALSE: false, NULL: null },
  gaps: {},
  notes: ['A body prints variables unescaped unless the template has `autoescape: true`.'],
  refuseName(name, role) {
    // The lexer takes these two before any tag sees them. A section may hide the others.
    const reserved = role === 'tag' ? TWIG_TAGS : ['raw', 'verbatim'];
    return reserved.includes(name.replace(/^end/, '')) ? `Twig has its own '${name}'.` : undefined;
  },
};
