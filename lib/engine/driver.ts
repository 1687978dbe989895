import { Engine } from './index.js';
import { profile } from './profile.js';
import { markSafe } from '../markup/html.js';
import type { TestHost } from '../contract/driver.js';
import { PERCENT_SYNTAX } from '../contract/percent-syntax.js';

/** The built-in engine, for the conformance kit. */
export function builtinHost(): TestHost {
  return {
    profile,
    extensions: ['.html', '.djhtml', '.txt'],
    syntax: {
      ...PERCENT_SYNTAX,
      filter: (expression, name, argument) =>
        `${expression}|${name}${argument === undefined ? '' : `:${argument}`}`,
      include: (name) => `{% include "${name}" %}`,
    },
    safeString: markSafe,
    create({ tags, load, ...options }, plain) {
      const engine = new Engine({ ...options, builtins: plain ? [] : tags, loader: load });
      return {
        compile: (name) => void engine.getTemplate(name),
        render: (name, data) => engine.getTemplate(name).render(data),
        renderAsync: async (name, data) => engine.getTemplate(name).renderAsync(data),
      };
    },
  };
}
