import { spellWithPercent, type HostProfile } from '../compile/profile.js';

export const profile: HostProfile = {
  name: 'Built-in',
  spell: spellWithPercent(' '),
  constants: { True: true, False: false, None: null, true: true, false: false, null: null },
  gaps: {},
  // The engine's own `limits.nesting` holds.
  maxNesting: Infinity,
};
