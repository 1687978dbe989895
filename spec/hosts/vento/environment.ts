// The environment that the Vento specs share.
import { expect } from 'chai';
import type { Installable } from 'easytag';
import { findTemplateError } from 'easytag/adapter';
import { install } from 'easytag/vento';
import vento from 'ventojs';
import { TAGS } from '../tags.js';

type Setup = Parameters<typeof vento>[0] & { templates?: Record<string, string>; tags?: Installable[] };

export function plainEnvironment({ templates = {}, ...options }: Setup = {}) {
  const load = async (name: string) => ({ source: templates[name] ?? expect.fail(`No template ${name}`) });
  const resolve = (from: string, name: string) => name.replace(/^\.\//, from.replace(/[^/]*$/, ''));
  return vento({ includes: { load, resolve }, ...options });
}

export function environment(setup: Setup = {}) {
  const env = plainEnvironment(setup);
  install(env, [...TAGS, ...(setup.tags ?? [])]);
  return env;
}

export async function render(source: string, data = {}, setup: Setup = {}): Promise<string> {
  return (await environment(setup).runString(source, data, 'page.vto')).content;
}

/** Defines a test for each row: its name, a template, the result, and the data. */
export function examples(rows: [string, string, string, object?][], setup: Setup = {}): void {
  for (const [name, source, result, data] of rows) {
    it(name, async () => expect(await render(source, data, setup)).to.equal(result));
  }
}

export function thrownBy(promise: Promise<unknown>): Promise<Error> {
  return promise.then(
    (result) => expect.fail(`Expected an error, and got ${JSON.stringify(result)}`),
    (error) => error,
  );
}

export async function errorOf(source: string, data = {}, setup: Setup = {}) {
  const thrown = await thrownBy(render(source, data, setup));
  return findTemplateError(thrown) ?? expect.fail(`Not an error of ours: ${thrown.message}`);
}
