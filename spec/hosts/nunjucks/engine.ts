// The environments that the Nunjucks specs share.
import { createRequire } from 'node:module';
import { EasyTag, html, Library, markSafe } from 'easytag';
import { install } from 'easytag/nunjucks';
import { TAGS } from '../tags.js';

const require = createRequire(import.meta.url);

/** Set `NUNJUCKS` to the folder of another release of version 3 to run these specs on it. */
export const nunjucks = require(process.env.NUNJUCKS ?? 'nunjucks');
export const nunjucks4 = require('@11ty/nunjucks');

class Tabs extends EasyTag {
  static tagName = 'tabs';
  static endTag = true;
  static intermediateTags = ['tab', { name: 'else', handler: 'otherwise' }];
  tabs() {}
  tab(context, nodelist, title) {
    return html`${title}:${nodelist.render(context)};`;
  }
  otherwise(context, nodelist) {
    return html`else:${nodelist.render(context)}`;
  }
}

class Lenient extends EasyTag {
  static tagName = 'lenient';
  static endTag = true;
  lenient(context, nodelist) {
    try {
      return nodelist.render(context);
    } catch {
      return 'saved';
    }
  }
}

const library = new Library()
  .simpleTag(
    async (turns: number, value) => {
      for (let i = 0; i < turns; i++) await new Promise(setImmediate);
      return value;
    },
    { name: 'after' },
  )
  .filter((value) => markSafe(`<b>${value}</b>`), { name: 'bold' })
  .filter(async (value) => markSafe(`<b>${value}</b>`), { name: 'boldly' });

export interface Setup {
  engine?: typeof nunjucks;
  templates?: Record<string, string>;
  asyncLoader?: boolean;
  options?: object;
}

/** An environment with no EasyTag. It has the async filter `tardy`, and the extensions `loud` and `loudly`. */
export function plainEnvironment({ engine = nunjucks, templates = {}, asyncLoader, options }: Setup = {}) {
  const find = (path) => (Object.hasOwn(templates, path) ? { src: templates[path], path } : null);
  const loader = asyncLoader
    ? { async: true, getSource: (path, done) => setImmediate(done, null, find(path)) }
    : { getSource: find };
  const env = new engine.Environment(loader, { ...options });
  env.addFilter('tardy', (value, done) => setImmediate(done, null, value), true);
  env.addExtension(
    'loud',
    blockExtension('loud', 'CallExtension', (context, body) => body().toUpperCase()),
  );
  env.addExtension(
    'loudly',
    blockExtension('loudly', 'CallExtensionAsync', (context, body, done) =>
      setImmediate(body, (error, text) => done(error, text?.toUpperCase())),
    ),
  );
  return env;
}

function blockExtension(name, nodeType, run) {
  return {
    tags: [name],
    run,
    parse(parser, nodes) {
      parser.advanceAfterBlockEnd();
      const body = parser.parseUntilBlocks(`end${name}`);
      parser.advanceAfterBlockEnd();
      return new nodes[nodeType](this, 'run', null, [body]);
    },
  };
}

export function environment(setup?: Setup) {
  const env = plainEnvironment(setup);
  install(env, [...TAGS, Tabs, Lenient, library]);
  return env;
}

export function render(template: string, data = {}, setup?: Setup): string {
  return environment(setup).renderString(template, data, { path: 'page.njk' });
}

export function renderAsync(template: string, data = {}, setup?: Setup): Promise<string> {
  return renderOn(environment(setup), template, data);
}

export function renderOn(env, template: string, data = {}): Promise<string> {
  return new Promise((resolve, reject) => {
    env.renderString(template, data, { path: 'page.njk' }, (error, text) =>
      error ? reject(error) : resolve(text),
    );
  });
}

/** Declares the same tests for version 3 and for version 4. */
export function onBothVersions(title: string, tests: (engine: typeof nunjucks) => void): void {
  describe(`Nunjucks 3: ${title}`, () => tests(nunjucks));
  describe(`Nunjucks 4: ${title}`, () => tests(nunjucks4));
}
