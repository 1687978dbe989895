import { expect } from 'chai';
import { Engine } from 'easytag/engine';
import { failure } from '../support/render.js';

const compile = (template, options) => new Engine(options).fromString(template, 'page.html');

/** The same data with each value behind a promise, so that every lookup waits. */
const promised = (data) =>
  Object.fromEntries(Object.entries(data).map(([name, value]) => [name, Promise.resolve(value)]));

/** One spec a row: `[behaviour, template, data, output]`. Each renders sync, and again with every lookup waiting. */
export function renders(rows, options = {}) {
  for (const [behaviour, source, data, output] of rows) {
    it(behaviour, async () => {
      const template = compile(source, options);
      expect(template.render(data)).to.equal(output);
      expect(await template.renderAsync(promised(data)), 'with promises').to.equal(output);
    });
  }
}

/** One spec a row: `[template, code, part of the message]`, for a template that doesn't compile. */
export function refuses(rows, options = {}) {
  for (const [source, code, message] of rows) {
    it(`refuses ${JSON.stringify(source)}`, async () => {
      const error = await failure(() => compile(source, options));
      expect(error).to.include({ name: 'TemplateSyntaxError', code, templateName: 'page.html' });
      expect(error.message).to.contain(message);
    });
  }
}

/** The error of a render, which must be the same sync and with every lookup waiting. */
export async function renderError(source, data = {}, options = {}) {
  const error = await failure(() => compile(source, options).render(data));
  const later = await failure(() => compile(source, options).renderAsync(promised(data)));
  expect(later).to.include({ name: error.name, code: error.code, line: error.line, column: error.column });
  return error;
}
