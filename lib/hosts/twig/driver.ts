import { install } from './index.js';
import { profile } from './profile.js';
import { TemplateDoesNotExist } from '../../index.js';
import type { TestHost } from '../../contract/driver.js';
import { PERCENT_SYNTAX } from '../../contract/percent-syntax.js';
import { resolveName } from '../../contract/relative-name.js';

interface Template {
  readonly name: string;
  readonly parentTemplate: Template | null;
  getBlocks(): object;
  render(data: object): unknown;
  renderAsync(data: object): PromiseLike<unknown>;
}

interface Internals {
  path: { parsePath(from: Template, name: string): string };
  Templates: {
    parsers: Record<string, (params: object) => unknown>;
    registerLoader(method: string, loader: (name: string, params: { parser?: string }) => unknown): void;
  };
}

interface TwigModule {
  factory(): {
    extend(callback: (internals: Internals) => void): void;
    twig(params: object): unknown;
  };
  filters: { raw(html: string): unknown };
}

export function twigHost(twig: TwigModule): TestHost {
  return {
    profile,
    extensions: ['.twig'],
    syntax: {
      ...PERCENT_SYNTAX,
      filter: (expression, name, argument) => `${expression}|${name}${argument ? `(${argument})` : ''}`,
      include: (name) => `{% include ${JSON.stringify(name)} %}`,
      assign: (name, expression) => `{% set ${name} = ${expression} %}`,
    },
    safeString: (html) => twig.filters.raw(html),
    create({ tags, load, ...settings }, plain) {
      const instance = twig.factory();
      if (!plain) install(instance, tags, settings);
      instance.extend(({ path, Templates }) => {
        path.parsePath = (from, name) => resolveName(from.name, name);
        // Includes, layouts and `source` all ask the loader of the file system.
        Templates.registerLoader('fs', (name, params) => {
          const data = load(name);
          if (data === undefined) throw new TemplateDoesNotExist(`There is no template '${name}'.`);
          return Templates.parsers[params.parser ?? 'twig']!({ ...params, name, data });
        });
      });
      const options = { method: 'fs', async: false, autoescape: true, rethrow: true };
      const find = (name: string) => instance.twig({ ...options, name }) as Template;
      return {
        compile: (name) => void find(name),
        render: (name, data) => String(find(name).render(data)),
        renderAsync: async (name, data) => String(await find(name).renderAsync(data)),
        inspect: (name) => [Object.keys(find(name).getBlocks()), find(name).parentTemplate?.name].join(),
      };
    },
  };
}
