import { install } from '../../adapters/twig/index.js';
import { profile } from '../../adapters/twig/profile.js';
import { TemplateDoesNotExist } from '../../index.js';
import type { TestHost } from '../test-host.js';

interface Template {
  render(data: object): unknown;
  renderAsync(data: object): PromiseLike<unknown>;
}

interface Internals {
  Template: { new (params: object): Template; prototype: { importFile(name: string): Template } };
  Templates: { load(name: string): Template | null };
}

interface TwigModule {
  factory(): { extend(callback: (internals: Internals) => void): void };
  filters: { raw(html: string): unknown };
}

export function twigHost(twig: TwigModule): TestHost {
  return {
    profile,
    extensions: ['.twig'],
    syntax: {
      print: (expression) => `{{ ${expression} }}`,
      filter: (expression, name, argument) => `${expression}|${name}${argument ? `(${argument})` : ''}`,
      each: (name, list, body) => `{% for ${name} in ${list} %}${body}{% endfor %}`,
      when: (condition, body, otherwise) =>
        `{% if ${condition} %}${body}${otherwise === undefined ? '' : `{% else %}${otherwise}`}{% endif %}`,
      include: (name) => `{% include ${JSON.stringify(name)} %}`,
      assign: (name, expression) => `{% set ${name} = ${expression} %}`,
    },
    safeString: (html) => twig.filters.raw(html),
    create({ tags, load, ...settings }) {
      const instance = twig.factory();
      install(instance, tags, settings);
      let find!: (name: string) => Template;
      instance.extend(({ Template, Templates }) => {
        const options = { autoescape: true, rethrow: true, allowInlineIncludes: true };
        const loadOnce = Templates.load;
        // With `allowInlineIncludes`, includes and layouts ask this for a template by its exact name.
        Templates.load = (id) => {
          const data = loadOnce(id) ? undefined : load(id);
          return data === undefined ? loadOnce(id) : new Template({ id, data, options });
        };
        find = (name) => {
          const template = Templates.load(name);
          if (!template) throw new TemplateDoesNotExist(`There is no template '${name}'.`);
          return template;
        };
        // Twig would go on to the file system.
        Template.prototype.importFile = find;
      });
      return {
        compile: (name) => void find(name),
        render: (name, data) => String(find(name).render(data)),
        renderAsync: async (name, data) => String(await find(name).renderAsync(data)),
      };
    },
  };
}
