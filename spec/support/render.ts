import { expect } from 'chai';
import { Library } from 'easytag';
import { Engine } from 'easytag/engine';

/** `pause` prints nothing and waits. In a sync render it is left out of the template. */
const waiting = new Library().simpleTag(async () => {}, { name: 'pause' });

export function compile(tags, template, options = {}) {
  return new Engine({ builtins: [waiting, ...tags], ...options }).fromString(template, 'page.html');
}

/** Renders in both modes, checks that they agree, and returns the output. */
export async function render(tags, template, data = {}, options = {}) {
  const sync = compile(tags, template.replaceAll('{% pause %}', ''), options).render(data);
  expect(await compile(tags, template, options).renderAsync(data), 'the async render').to.equal(sync);
  return sync;
}

export function renderAsync(tags, template, data = {}, options = {}) {
  return compile(tags, template, options).renderAsync(data);
}

/** What `action` throws or rejects with. */
export async function failure(action) {
  let result;
  try {
    result = await action();
  } catch (error) {
    return error;
  }
  return expect.fail(`Expected an error, and got ${JSON.stringify(result)}`);
}
