import { install } from './index.js';
import { profile } from './profile.js';
import type { TestHost } from '../../contract/driver.js';
import { resolveName } from '../../contract/relative-name.js';

interface Loader {
  load(name: string): Promise<{ source: string }>;
  resolve(from: string, name: string): string;
}

/** What `import('ventojs')` gives. */
interface VentoModule {
  default(options: { includes: Loader; autoescape: boolean }): Parameters<typeof install>[0] & {
    readonly filters: Record<string, (value: unknown) => unknown>;
    readonly utils: Record<string, unknown>;
    load(name: string): Promise<unknown>;
    run(name: string, data: Record<string, unknown>): Promise<{ content: string }>;
  };
}

export function ventoHost({ default: vento }: VentoModule): TestHost {
  const createEnvironment = (load: (name: string) => string | undefined) =>
    vento({
      autoescape: true,
      includes: {
        resolve: resolveName,
        async load(name) {
          const source = load(name);
          if (source === undefined) throw new Error(`There is no template '${name}'.`);
          return { source };
        },
      },
    });

  return {
    profile,
    extensions: ['.vto', '.vento'],
    syntax: {
      print: (expression) => `{{ ${expression} }}`,
      filter: (expression, name, argument) => `${expression} |> ${name}${argument ? `(${argument})` : ''}`,
      each: (name, list, body) => `{{ for ${name} of ${list} }}${body}{{ /for }}`,
      when: (condition, body, otherwise) =>
        `{{ if ${condition} }}${body}${otherwise === undefined ? '' : `{{ else }}${otherwise}`}{{ /if }}`,
      include: (name) => `{{ include "${name}" }}`,
      assign: (name, expression) => `{{ set ${name} = ${expression} }}`,
      layout: (name, content) => ({
        page: `{{ layout "${name}" }}${content}{{ /layout }}`,
        hole: '{{ content }}',
      }),
    },
    create({ tags, load, ...options }, plain) {
      const env = createEnvironment(load);
      // Vento's own `escape` prints nothing for 0, where every other host prints it.
      const { escape } = env.filters;
      env.filters.escape = (value) => (value === 0 ? '0' : escape!(value));
      if (!plain) install(env, tags, options);
      return {
        compile: async (name) => void (await env.load(name)),
        renderAsync: async (name, data) => (await env.run(name, { ...data })).content,
      };
    },
    safeString: (html) =>
      (createEnvironment(() => undefined).utils.safeString as (html: string) => unknown)(html),
  };
}
