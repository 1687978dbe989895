import { JAVASCRIPT_CONSTANTS, JAVASCRIPT_MAX_NESTING, type HostProfile } from '../../adapter.js';

export const EDGE_TAGS = (
  'assign component debugger each else elseif end eval if include includeIf inject let newError ' +
  'pushOnceTo pushTo slot stack unless'
).split(' ');

export const profile: HostProfile = {
  name: 'Edge',
  spell({ role, name, endName = `end${name}`, positional = [], keywords = [], target }) {
    if (role === 'close') return `\n@${endName}\n`;
    const list = [...positional, ...keywords, ...(target ? [`as = "${target}"`] : [])].join(', ');
    return `\n@${role === 'empty' ? '!' : ''}${name}${role === 'section' && !list ? '' : `(${list})`}\n`;
  },
  anyEnd: '@end',
  constants: JAVASCRIPT_CONSTANTS,
  gaps: { inlineBlocks: 'In Edge each tag stands on a line of its own.' },
  notes: ["Edge has no filters, so a library's filters are functions: `shout(name)`."],
  maxNesting: JAVASCRIPT_MAX_NESTING,
  refuseName(name, role) {
    const isTaken = role === 'tag' ? EDGE_TAGS.includes(name) : name === 'end';
    return isTaken ? `Edge has a tag '${name}' of its own.` : undefined;
  },
};
