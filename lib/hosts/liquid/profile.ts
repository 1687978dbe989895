import { spellWithPercent, type HostProfile } from '../../adapter.js';

/** Liquid's own blocks take these before it looks for a tag. */
export const BLOCK_WORDS = /^(else|elsif|when|end(if|unless|case|for|tablerow|capture|comment|block))$/;

export const profile: HostProfile = {
  name: 'Liquid',
  spell: spellWithPercent(' '),
  constants: { true: true, false: false, nil: null, null: null },
  hyphenatedVariables: true,
  gaps: {},
  refuseName(name, role) {
    if (name.includes('$')) return "A name can't have a '$' there.";
    const reserved = name === 'raw' || name === 'endraw' || (role === 'tag' && BLOCK_WORDS.test(name));
    return reserved ? `Liquid reserves the name '${name}'.` : undefined;
  },
};
