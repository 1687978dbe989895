import { spellWithPercent, type HostProfile } from '../../adapter.js';

/** The tags that Nunjucks parses itself. */
export const HOST_TAGS =
  'raw verbatim if ifAsync for asyncEach asyncAll block extends include set macro call import from filter switch'.split(
    ' ',
  );

/** The words that continue or close one of them. */
export const HOST_CLOSERS =
  /^(else|elif|elseif|end(raw|verbatim|if|for|each|all|block|set|macro|call|filter|switch))$/;

export const profile: HostProfile = {
  name: 'Nunjucks',
  spell: spellWithPercent(' '),
  constants: { true: true, false: false, none: null, null: null },
  gaps: {},
  refuseName: (name, role) =>
    role === 'tag' && (HOST_TAGS.includes(name) || HOST_CLOSERS.test(name))
      ? `Nunjucks reserves the name '${name}'. Give the tag another.`
      : undefined,
};
