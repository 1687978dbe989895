// The instance that the Twig specs share.
import { expect } from 'chai';
import { install } from 'easytag/twig';
import Twig from 'twig';
import { TAGS } from '../tags.js';

export function engineWith(tags = TAGS) {
  const twig = Twig.factory();
  install(twig, tags);
  return twig;
}

/** Compiles a template beside others. The options are Twig's, so `rethrow` and `autoescape` are off. */
export function compile(source, { templates = {}, twig = engineWith(), ...given } = {}) {
  const options = { allowInlineIncludes: true, ...given };
  for (const [id, data] of Object.entries(templates)) twig.twig({ id, data, ...options });
  return twig.twig({ id: 'page', data: source, ...options });
}

/** Renders in both modes, checks that they agree, and returns the output. */
export async function render(source, data = {}, options = {}) {
  const template = compile(source, options);
  const output = String(template.render({ ...data }));
  expect(String(await template.renderAsync({ ...data })), 'the async render').to.equal(output);
  return output;
}

/** One test for each `[template, output]`. */
export function renders(cases, data = {}, options = {}) {
  for (const [name, [source, output]] of Object.entries(cases)) {
    it(name, async () => expect(await render(source, data, options)).to.equal(output));
  }
}

/** An instance that puts what Twig would write to the console into `logged`. */
export function logging(twig = engineWith()) {
  const logged = [];
  twig.extend(({ log }) => (log.error = (line) => logged.push(line)));
  return { twig, logged };
}
