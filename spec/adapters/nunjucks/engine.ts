import { createRequire } from 'node:module';
import { expect } from 'chai';
import { EasyTag, html, Library, markSafe } from 'easytag';
import { install } from 'easytag/nunjucks';

const require = createRequire(import.meta.url);

/** Set `NUNJUCKS` to the folder of another release of version 3 to run these specs on it. */
export const nunjucks = require(process.env.NUNJUCKS ?? 'nunjucks');
export const nunjucks4 = require('@11ty/nunjucks');

class Pass extends EasyTag {
  static tagName = 'pass';
  static endTag = true;
  static as = true;
  pass(context, nodelist) {
    return nodelist.render(context);
  }
}

class Slow extends EasyTag {
  static tagName = 'slow';
  static endTag = true;
  async slow(context, nodelist) {
    await null;
    return nodelist.render(context);
  }
}

class Given extends EasyTag {
  static tagName = 'given';
  static endTag = true;
  given(context, nodelist, kwargs) {
    return nodelist.render(context, kwargs);
  }
}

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

class Rescue extends EasyTag {
  static tagName = 'rescue';
  static endTag = true;
  async rescue(context, nodelist) {
    try {
      return await nodelist.render(context);
    } catch {
      return 'rescued';
    }
  }
}

class Inside extends EasyTag {
  static tagName = 'inside';
  inside() {
    return this.parent(Pass) ? 'inside' : 'outside';
  }
}

class Code extends EasyTag {
  static tagName = 'code';
  static endTag = { raw: true };
  code(context, nodelist) {
    return html`[${nodelist.render(context)}]`;
  }
}

class Flush extends EasyTag {
  static tagName = 'flush';
  static endTag = { dedent: true };
  flush(context, nodelist) {
    return nodelist.render(context);
  }
}

const library = new Library()
  .simpleTag((a, b = '-') => `${a}/${b}`, { name: 'show' })
  .simpleTag((value) => value, { name: 'echo' })
  .simpleTag(async (value = '') => value, { name: 'later' })
  .simpleTag(
    async (turns: number, value) => {
      for (let i = 0; i < turns; i++) await new Promise(setImmediate);
      return value;
    },
    { name: 'after' },
  )
  .simpleTag((context, name: string) => context.get(name, 'nothing'), { name: 'peek', takesContext: true })
  .simpleTag((context, name: string, value) => context.set(name, value), { name: 'poke', takesContext: true })
  .simpleTag((context, name: string, kwargs: object) => context.renderTemplate(name, kwargs), {
    name: 'embed',
    takesContext: true,
  })
  .simpleTag(
    ({ renderContext }) => renderContext.set('n', Number(renderContext.get('n') ?? 0) + 1).get('n'),
    {
      name: 'count',
      takesContext: true,
      args: [],
    },
  )
  .simpleTag(
    () => {
      throw new Error('no luck');
    },
    { name: 'fail' },
  )
  .filter((value) => markSafe(`<b>${value}</b>`), { name: 'bold' });

export const tags = [Pass, Slow, Given, Tabs, Rescue, Inside, Code, Flush, library];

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
  install(env, tags);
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

/** What `action` throws or rejects with. */
export async function failure(action: () => unknown) {
  let result;
  try {
    result = await action();
  } catch (error) {
    // eslint-disable-next-line @typescript-eslint/no-explicit-any
    return error as any;
  }
  return expect.fail(`Expected an error, and got ${JSON.stringify(result)}`);
}

/** Declares the same tests for version 3 and for version 4. */
export function onBothVersions(title: string, tests: (engine: typeof nunjucks) => void): void {
  describe(`Nunjucks 3: ${title}`, () => tests(nunjucks));
  describe(`Nunjucks 4: ${title}`, () => tests(nunjucks4));
}
