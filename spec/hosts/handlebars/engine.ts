// The instance that the Handlebars specs share.
import { expect } from 'chai';
import { install } from 'easytag/handlebars';
import Handlebars from 'handlebars';
import { TAGS } from '../tags.js';

export function engineWith(partials = {}, tags = TAGS) {
  const handlebars = Handlebars.create();
  handlebars.registerPartial(partials);
  install(handlebars, tags);
  return handlebars;
}

export function precompiled(compiler, source, options = {}, runner = compiler) {
  return runner.template(new Function(`return ${compiler.precompile(source, { ...options })}`)());
}

/** Renders a template twice compiled and once precompiled, checks that they agree, and returns the output. */
export function render(source, data = {}, { partials = {}, helpers = {}, ...options } = {}) {
  const template = engineWith(partials).compile(source, options);
  const output = template(data, { helpers });
  expect(template(data, { helpers }), 'the second render').to.equal(output);
  const other = engineWith();
  for (const [name, text] of Object.entries(partials)) {
    other.registerPartial(name, precompiled(other, text, options));
  }
  expect(precompiled(other, source, options)(data, { helpers }), 'precompiled').to.equal(output);
  return output;
}

/** One test for each `[template, output]`. */
export function renders(cases, data = {}, options = {}) {
  for (const [name, [source, output]] of Object.entries(cases)) {
    it(name, () => expect(render(source, data, options)).to.equal(output));
  }
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return expect.fail('Nothing was thrown.');
}
