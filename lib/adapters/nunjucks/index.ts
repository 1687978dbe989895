import { Installation, type EngineHooks } from '../../adapter.js';
import { TagDefinitionError, type Installable, type InstallOptions } from '../../index.js';
import { compilingHooks } from './compile-template.js';
import type { Environment, Runtime, TemplateClass } from './internals.js';
import { profile } from './profile.js';
import { renderTemplate } from './render.js';
import { hookTemplates } from './shared-hooks.js';
import { TemplateSupport } from './template-support.js';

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
  const { Template, runtime } = findInternals(env);
  const support = new TemplateSupport(env, installation, runtime, Template);
  const extension = Object.assign(support, compilingHooks(env, installation), { render: renderTemplate });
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
    addFilter: ({ name }, run) => env.addFilter(name, (value, ...args) => support.toHost(run(value, args))),
  };
}

/** Takes the classes from the user's own copy of Nunjucks, by rendering an empty template. */
function findInternals(env: Environment): { Template: TemplateClass; runtime: Runtime } {
  const withNoLoaders = Object.create(env, { loaders: { value: [] } }) as Environment;
  const Template = withNoLoaders.getTemplate('', false, undefined, true).constructor as TemplateClass;
  let runtime: Runtime | undefined;
  const root = (...args: [unknown, unknown, unknown, Runtime, unknown]) => {
    if (typeof args[4] === 'function' && 'fromIterator' in args[3]) runtime = args[3];
  };
  new Template({ type: 'code', obj: { root } }, env).render();
  if (runtime) return { Template, runtime };
  throw new TagDefinitionError(
    'This version of Nunjucks compiles templates differently. EasyTag needs nunjucks 3.2 or @11ty/nunjucks 3.',
    'unsupported',
  );
}
