// The tags and the engine that the Liquid specs share.
import { expect } from 'chai';
import { EasyTag, html, Library, type Installable } from 'easytag';
import { findTemplateError } from 'easytag/adapter';
import { install } from 'easytag/liquid';
import { Liquid, type LiquidOptions } from 'liquidjs';

class Pass extends EasyTag {
  static tagName = 'pass';
  static endTag = true;
  static intermediateTags = ['more'];
  static as = true;
  pass(context, nodelist) {
    return nodelist.render(context);
  }
  more(context, nodelist) {
    return nodelist.render(context);
  }
}

export class Wrap extends EasyTag {
  static tagName = 'wrap';
  static endTag = true;
  static as = true;
  wrap(context, nodelist) {
    return html`[${nodelist.render(context)}]`;
  }
}

class Given extends EasyTag {
  static tagName = 'given';
  static endTag = true;
  given(context, nodelist, kwargs) {
    return nodelist.render(context, kwargs);
  }
}

class Code extends EasyTag {
  static tagName = 'code';
  static endTag = { raw: true };
  code(context, nodelist) {
    return html`(${nodelist.render(context)})`;
  }
}

const library = new Library();
const simple = (name, fn, options = {}) => library.simpleTag(fn, { name, ...options });
simple('show', (a, b = '-', level = '') => `${a}/${b}${level}`);
simple('json', (...values) => JSON.stringify(values));
simple('echoes', (value) => value);
simple('later', async (value = '') => value);
simple('peek', (context, name) => String(context.get(name, '?')), { takesContext: true });
simple('partial', (context, name, kwargs) => context.renderTemplate(name, kwargs), { takesContext: true });
simple('boom', () => {
  throw new Error('no luck');
});

export function engineWith(options: LiquidOptions = {}, more: Installable[] = []): Liquid {
  const liquid = new Liquid(options);
  install(liquid, [Pass, Wrap, Given, Code, library, ...more]);
  return liquid;
}

/** Checks a template's result in a sync and in an async render. */
export async function expectOutput(liquid: Liquid, source: string, data: object, result: string) {
  expect(liquid.parseAndRenderSync(source, { ...data })).to.equal(result);
  expect(await liquid.parseAndRender(source, { ...data })).to.equal(result);
}

export async function thrownBy(action: () => unknown): Promise<Error> {
  try {
    await action();
  } catch (error) {
    return error as Error;
  }
  return expect.fail('Nothing was thrown.');
}

export async function templateErrorOf(action: () => unknown) {
  const thrown = await thrownBy(action);
  return findTemplateError(thrown) ?? expect.fail(`Not an error of ours: ${thrown.message}`);
}
