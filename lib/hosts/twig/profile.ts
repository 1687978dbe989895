import { spellWithPercent, type HostProfile } from '../../adapter.js';

export const TWIG_TAGS =
  'apply block deprecated do else elseif embed extends filter for from if import include macro raw set spaceless use verbatim with'.split(
    ' ',
  );

export function isTwigTag(name: string): boolean {
  return TWIG_TAGS.includes(name.replace(/^end/, ''));
}

export const profile: HostProfile = {
  name: 'Twig',
  spell: spellWithPercent(', '),
  constants: { true: true, false: false, null: null, TRUE: true, FALSE: false, NULL: null },
  gaps: {},
  refuseName(name, role) {
    // The lexer takes these two before any tag sees them. A section may hide the others.
    const isReserved = role === 'tag' ? isTwigTag(name) : /^(end)?(raw|verbatim)$/.test(name);
    return isReserved ? `Twig has its own '${name}'.` : undefined;
  },
};
