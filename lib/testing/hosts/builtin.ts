import { Engine } from '../../engine/index.js';
import { profile } from '../../engine/profile.js';
import type { TestHost } from '../test-host.js';

/** The built-in engine, for the conformance kit. */
export function builtinHost(): TestHost {
  return {
    profile,
    extensions: ['.html', '.djhtml', '.txt'],
    syntax: {
      print: (expression) => `{{ ${expression} }}`,
      filter: (expression, name, argument) =>
        `${expression}|${name}${argument === undefined ? '' : `:${argument}`}`,
      each: (name, list, body) => `{% for ${name} in ${list} %}${body}{% endfor %}`,
      when: (condition, body, otherwise) =>
        `{% if ${condition} %}${body}${otherwise === undefined ? '' : `{% else %}${otherwise}`}{% endif %}`,
      include: (name) => `{% include "${name}" %}`,
    },
    create({ tags, load, autoescape, services }) {
      const engine = new Engine({ builtins: tags, loader: load, autoescape, services });
      return {
        compile: (name) => void engine.getTemplate(name),
        render: (name, data) => engine.getTemplate(name).render(data),
        renderAsync: async (name, data) => engine.getTemplate(name).renderAsync(data),
      };
    },
  };
}
