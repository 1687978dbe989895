import type { HostProfile } from '../../adapter.js';

const RESERVED = /^(if|unless|each|with|else|this|true|false|null|undefined|(blockH|h)elperMissing)$/;

export const profile: HostProfile = {
  name: 'Handlebars',
  spell({ role, name, raw, positional = [], keywords = [], target }) {
    const text = [name, ...positional, ...(target ? ['as', target] : []), ...keywords].join(' ');
    if (role === 'section') return text === 'else' ? '{{else}}' : `{{else ${text}}}`;
    if (role === 'close') return raw ? `{{{{/${name}}}}}` : `{{/${name}}}`;
    if (role === 'open') return raw ? `{{{{${text}}}}}` : `{{#${text}}}`;
    return `{{${text}}}`;
  },
  constants: { true: true, false: false, null: null },
  hyphenatedVariables: true,
  gaps: {
    async: 'Handlebars has no async render. Load the data before you render.',
    customEndName: 'A block closes with its own name, `{{/name}}`, whatever its end name.',
  },
  refuseName: (name, role) =>
    role === 'tag' && RESERVED.test(name) ? `Handlebars reserves the name '${name}'.` : undefined,
};
