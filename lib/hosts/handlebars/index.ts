import { defineHost, recogniseSafeStrings } from '../../adapter.js';
import type { Installable, InstallOptions } from '../../index.js';
import { fits, type Environment } from './internals.js';
import { wrapCompilers } from './parse/index.js';
import { profile } from './profile.js';
import { explainMissingHelpers, toHelper } from './render/helpers.js';
import { watchRenders } from './render/state.js';

/** `Handlebars` itself, what `Handlebars.create()` returns, or the same from `handlebars/runtime`. */
interface HandlebarsInstance {
  registerHelper(name: string, helper: never): void;
}

/** Adds tags, and the tags and filters of libraries, to one Handlebars instance. */
export const install: (
  handlebars: HandlebarsInstance,
  tags: readonly Installable[],
  options?: InstallOptions,
) => void = /* @__PURE__ */ defineHost({
  profile,
  needs: 'an instance of Handlebars 4.7.2 or a later 4.7, such as Handlebars.create()',
  accept: (given) => fits(given) && given,
  setUp(engine, installation) {
    recogniseSafeStrings(isSafeString);
    const instance = watchRenders(engine, installation);
    explainMissingHelpers(engine, installation);
    if ('compile' in engine) wrapCompilers(engine as Environment, installation);
    return { addFilter: ({ name }, run) => engine.registerHelper(name, toHelper(name, run, instance)) };
  },
});

/** Holds for the `SafeString` of any copy of Handlebars. */
function isSafeString(value: { toHTML?: unknown }): boolean {
  return value.toHTML !== undefined && value.toHTML === value.toString && typeof value.toHTML === 'function';
}
