// The instance of Edge that its specs share. In their templates and results, `¶` is a line break.
import { expect } from 'chai';
import { TemplateError, type Installable } from 'easytag';
import { install } from 'easytag/edge';
import { Edge } from 'edge.js';
import { TAGS } from '../tags.js';

export interface Setup {
  templates?: Record<string, string>;
  tags?: Installable[];
}

export const lines = (text: string) => text.replaceAll('¶', '\n');

export function plainEdge({ templates = {} }: Setup = {}): Edge {
  // Edge offers registered templates as component tags only with a default disk.
  const edge = Edge.create({ cache: true }).mount(new URL('.', import.meta.url));
  for (const [name, source] of Object.entries(templates)) {
    edge.registerTemplate(name, { template: lines(source) });
  }
  return edge;
}

export function edgeWith(setup: Setup = {}): Edge {
  const edge = plainEdge(setup);
  install(edge, [...TAGS, ...(setup.tags ?? [])]);
  return edge;
}

export function renderAsync(source: string, data = {}, setup: Setup = {}): Promise<string> {
  return edgeWith(setup).renderRaw(lines(source), data, 'page.edge');
}

/** Renders in both modes, with `await` left out of the sync one, and checks that they agree. */
export async function render(source: string, data = {}, setup: Setup = {}): Promise<string> {
  const sync = edgeWith(withoutAwait(setup)).renderRawSync(lines(source.replaceAll('await ', '')), data);
  expect(await renderAsync(source, data, setup), 'the async render').to.equal(sync);
  return sync;
}

export function withoutAwait({ templates = {}, ...setup }: Setup): Setup {
  const entries = Object.entries(templates).map(([name, source]) => [name, source.replaceAll('await ', '')]);
  return { ...setup, templates: Object.fromEntries(entries) };
}

/** Defines a test for each row: its name, a template, the result without its line breaks, and the data. */
export function examples(rows: [string, string, string, object?][], setup: Setup = {}): void {
  for (const [name, source, result, data] of rows) {
    it(name, async () => expect((await render(source, data, setup)).replaceAll('\n', '')).to.equal(result));
  }
}

export function thrownBy(promise: Promise<unknown>): Promise<Error> {
  return promise.then(
    (result) => expect.fail(`Expected an error, and got ${JSON.stringify(result)}`),
    (error) => error,
  );
}

export async function errorOf(source: string, data = {}, setup: Setup = {}): Promise<TemplateError> {
  const error = await thrownBy(renderAsync(source, data, setup));
  return error instanceof TemplateError ? error : expect.fail(`Not an error of ours: ${error.message}`);
}
