import type { HostProfile } from '../../adapter.js';
import { builtinProfile } from '../../engine/lent.js';

export const profile: HostProfile = {
  name: 'Markdown',
  spell: builtinProfile.spell,
  constants: builtinProfile.constants,
  gaps: {},
  notes: [
    'Markdown has no loader. A template by name comes from the built-in `Engine` in the option `engine`.',
  ],
};
