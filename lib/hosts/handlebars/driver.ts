import { install } from './index.js';
import { profile } from './profile.js';
import { TemplateDoesNotExist } from '../../index.js';
import type { TestHost } from '../../contract/driver.js';

interface Instance {
  partials: Record<string, unknown>;
  registerHelper(name: string, helper: never): void;
  compile(source: string, options: object): (data: object) => string;
  parse(source: string, options?: object): unknown;
  precompile(source: string, options: object): unknown;
  JavaScriptCompiler: new () => object;
}

interface HandlebarsModule {
  create(): unknown;
  SafeString: new (html: string) => unknown;
}

/** The editor checks a text's types right after its syntax, and to parse it again would take half of its time. */
let lastChecked: { source: string; tree: unknown } | undefined;

/** The syntax tree of `source`, with our tags in it, if that was the last text to be checked. */
export function checkedTree(source: string): unknown {
  return lastChecked?.source === source ? lastChecked.tree : undefined;
}

/** Throws a template's syntax error. Writing its code finds none and takes most of the time, so that is left out. */
export function compileToCheck(
  engine: Pick<Instance, 'parse' | 'precompile' | 'JavaScriptCompiler'>,
  source: string,
  name: string,
): void {
  const { JavaScriptCompiler, parse } = engine;
  let tree: unknown;
  engine.JavaScriptCompiler = class extends JavaScriptCompiler {
    compile() {}
  };
  // The adapter parses the whole template with its options, and each argument of a tag without them.
  engine.parse = (text, options) => (options ? (tree = parse(text, options)) : parse(text));
  try {
    engine.precompile(source, { srcName: name });
    lastChecked = { source, tree };
  } finally {
    Object.assign(engine, { JavaScriptCompiler, parse });
  }
}

/** Handlebars, for the conformance kit and the tools. */
export function handlebarsHost(handlebars: HandlebarsModule): TestHost {
  return {
    profile,
    extensions: ['.hbs', '.handlebars'],
    syntax: {
      print: (expression) => `{{${expression.replace(/^\((.*)\)$/s, '$1')}}}`,
      filter: (expression, name, argument) => `(${[name, expression, argument].filter(Boolean).join(' ')})`,
      // Elsewhere a loop adds a variable and keeps the others, where `each` changes the context.
      each: (name, list, body) => `{{#each ${list} as |${name}|}}{{#with @root}}${body}{{/with}}{{/each}}`,
      when: (condition, body, otherwise) =>
        `{{#if ${condition}}}${body}${otherwise === undefined ? '' : `{{else}}${otherwise}`}{{/if}}`,
      include: (name) => `{{> ${JSON.stringify(name)}}}`,
      layout: (name, content) => ({
        page: `{{#> ${name}}}${content}{{/${name}}}`,
        hole: '{{> @partial-block}}',
      }),
    },
    safeString: (html) => new handlebars.SafeString(html),
    create({ tags, load, ...options }, plain) {
      const engine = handlebars.create() as Instance;
      if (!plain) install(engine, tags, options);
      const templates = new Map<string, (data: object) => string>();
      const find = (name: string | symbol) => {
        if (typeof name === 'symbol') return undefined;
        const source = templates.has(name) ? undefined : load(name);
        if (source !== undefined) templates.set(name, engine.compile(source, { srcName: name }));
        return templates.get(name);
      };
      // Handlebars has no loader, only an object of partials.
      engine.partials = new Proxy(
        {},
        {
          get: (_, name) => find(name),
          getOwnPropertyDescriptor: (_, name) => find(name) && { value: find(name), configurable: true },
        },
      );
      const need = <T>(found: T | undefined, name: string): T => {
        if (found === undefined) throw new TemplateDoesNotExist(`There is no template '${name}'.`);
        return found;
      };
      return {
        instance: engine,
        compile: (name) => compileToCheck(engine, need(load(name), name), name),
        render: (name, data) => need(find(name), name)(data),
      };
    },
  };
}
