import { Installation, type EngineHooks } from '../../adapter.js';
import { TagDefinitionError, type Installable, type InstallOptions } from '../../index.js';
import { compilingHooks } from './compile/hooks.js';
import { findInternals } from './find-internals.js';
import type { Environment } from './internals.js';
import { profile } from './profile.js';
import { renderTemplate, renderToPromise } from './render/render-template.js';
import { currentStrand } from './render/routine.js';
import { TemplateSupport } from './render/template-support.js';
import { hookTemplates } from './shared-hooks.js';

/** A `nunjucks.Environment`, as `nunjucks.configure` returns it. */
interface NunjucksEnvironment {
  addExtension(name: string, extension: never): unknown;
  getTemplate(name: string): unknown;
}

/** Adds tags and libraries to one Nunjucks environment. */
export function install(
  environment: NunjucksEnvironment,
  tags: readonly Installable[],
  options: InstallOptions = {},
): void {
  const env = environment as unknown as Environment;
  if (!Array.isArray(env?.extensionsList) || typeof env.getTemplate !== 'function') {
    throw new TagDefinitionError(
      'install needs a Nunjucks environment: new nunjucks.Environment(…), or what nunjucks.configure(…) returns.',
      'unsupported',
    );
  }
  Installation.install(env, profile, tags, options, (installation) => attach(env, installation));
}

function attach(env: Environment, installation: Installation): EngineHooks {
  const internals = findInternals(env);
  const { Template, runtime, usesPromises } = internals;
  const support = new TemplateSupport(env, installation, internals);
  const render = usesPromises ? renderToPromise : renderTemplate;
  const extension = Object.assign(support, compilingHooks(env, installation, usesPromises), { render });
  const { addExtension } = env;
  hookTemplates(Template, runtime);
  env.addExtension('easytag', extension);
  // Ours stays last, so that it gets the source that the other extensions have preprocessed.
  env.addExtension = (...args) => {
    const result = addExtension.apply(env, args);
    env.extensionsList = [...env.extensionsList.filter((other) => other !== extension), extension];
    return result;
  };
  // What was compiled before can't wait for a tag in a template that it includes.
  env.invalidateCache();
  return {
    addFilter(definition, run) {
      const filter = (value: unknown, ...args: unknown[]) =>
        support.toHost(run(value, args, { carrier: currentStrand().carrier }));
      env.addFilter(definition.name, Object.assign(filter, { easytag: definition }));
      env.asyncFilters = env.asyncFilters.filter((name) => name !== definition.name);
    },
  };
}
