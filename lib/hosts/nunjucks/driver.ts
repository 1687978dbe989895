import { install } from './index.js';
import { profile } from './profile.js';
import type { TestHost } from '../../contract/driver.js';
import { PERCENT_SYNTAX } from '../../contract/percent-syntax.js';
import { isRelative, resolveName } from '../../contract/relative-name.js';

type Environment = Omit<Parameters<typeof install>[0], 'getTemplate'> & {
  getTemplate(name: string, eagerCompile?: boolean): { blocks?: object };
  render(name: string, data: object, callback?: (error: Error | null, html: string | null) => void): unknown;
};

interface NunjucksModule {
  Environment: new (loader: never, options: { autoescape: boolean }) => Environment;
  runtime: { SafeString: new (html: string) => unknown };
}

/** `nunjucks` is the package's default export. */
export function nunjucksHost(nunjucks: NunjucksModule): TestHost {
  return {
    profile,
    extensions: ['.njk', '.nunjucks'],
    syntax: {
      ...PERCENT_SYNTAX,
      filter: (expression, name, argument) => `${expression} | ${name}${argument ? `(${argument})` : ''}`,
      include: (name) => `{% include ${JSON.stringify(name)} %}`,
      assign: (name, expression) => `{% set ${name} = ${expression} %}`,
    },
    safeString: (html) => new nunjucks.runtime.SafeString(html),
    create({ tags, load, ...options }, plain) {
      const loader = {
        isRelative,
        resolve: resolveName,
        getSource(path: string) {
          const src = load(path);
          return src === undefined ? null : { src, path };
        },
      };
      const env = new nunjucks.Environment(loader as never, { autoescape: true });
      if (!plain) install(env, tags, options);
      return {
        instance: env,
        compile: (name) => void env.getTemplate(name, true),
        inspect: (name) => Object.keys(env.getTemplate(name).blocks ?? {}).join(),
        render: (name, data) => env.render(name, data) as string,
        renderAsync: (name, data) =>
          new Promise((resolve, reject) => {
            env.render(name, data, (error, html) => (error ? reject(error) : resolve(html!)));
          }),
      };
    },
  };
}
