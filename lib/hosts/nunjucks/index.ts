import { defineHost, recogniseSafeStrings, type EngineHooks, type Installation } from '../../adapter.js';
import type { Installable, InstallOptions } from '../../index.js';
import { compilingExtension } from './compile/extension.js';
import { findInternals, hookTemplates, type Environment } from './internals.js';
import { profile } from './profile.js';
import { currentStrand } from './render/routine.js';
import { TemplateSupport } from './render/support.js';
import { renderingHooks } from './render/templates.js';

/** A `nunjucks.Environment`, as `nunjucks.configure` returns it. */
interface NunjucksEnvironment {
  addExtension(name: string, extension: never): unknown;
  getTemplate(name: string): unknown;
}

const installOn = /* @__PURE__ */ defineHost<Environment>({
  profile,
  needs: 'a Nunjucks environment: new nunjucks.Environment(…), or what nunjucks.configure(…) returns',
  accept: (given: Partial<Environment>) =>
    Array.isArray(given.extensionsList) && typeof given.getTemplate === 'function' && (given as Environment),
  setUp,
});

/** Adds tags and libraries to one Nunjucks environment. */
export function install(
  environment: NunjucksEnvironment,
  tags: readonly Installable[],
  options: InstallOptions = {},
): void {
  installOn(environment, tags, options);
}

function setUp(env: Environment, installation: Installation): EngineHooks {
  const internals = findInternals(env);
  const { Template, runtime, usesPromises } = internals;
  const support = new TemplateSupport(env, installation, internals);
  const { _compile, ...parsing } = compilingExtension(env, installation, support, usesPromises);
  const extension = Object.assign(support, parsing, { hooks: { _compile, ...renderingHooks(usesPromises) } });
  const { addExtension } = env;
  if (hookTemplates(Template)) recogniseSafeStrings((value) => value instanceof runtime.SafeString);
  env.addExtension('easytag', extension);
  // Ours stays last, so that it gets the source that the other extensions have preprocessed.
  env.addExtension = (...args) => {
    const result = addExtension.apply(env, args);
    env.extensionsList = [...env.extensionsList.filter((other) => other !== extension), extension];
    return result;
  };
  // What was compiled before would escape `Markup`.
  env.invalidateCache();
  return {
    addFilter({ name }, run) {
      const filter = (value: unknown, ...args: unknown[]) =>
        support.toHost(run(value, args, { carrier: currentStrand().carrier }));
      support.filters.set(filter, run);
      env.addFilter(name, filter);
      env.asyncFilters = env.asyncFilters.filter((other) => other !== name);
    },
  };
}
