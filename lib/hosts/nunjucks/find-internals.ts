import { TagDefinitionError } from '../../index.js';
import type { Environment, Internals, Runtime, TemplateClass } from './internals.js';

/** Takes the classes from the user's own copy of Nunjucks, by rendering an empty template. */
export function findInternals(env: Environment): Internals {
  const bare = Object.create(env, { loaders: { value: [] }, extensionsList: { value: [] } }) as Environment;
  const Template = bare.getTemplate('', false, undefined, true).constructor as TemplateClass;
  let internals: Internals | undefined;
  const root = (_env: unknown, _context: unknown, _frame: unknown, runtime: Runtime, callback?: unknown) => {
    if (callback || 'awaitTemplate' in runtime) internals = { Template, runtime, usesPromises: !callback };
  };
  if ('getExported' in Template.prototype && 'invalidateCache' in env) {
    new Template({ type: 'code', obj: { root } }, bare).render();
  }
  if (!internals) {
    throw refusal(
      'This version of Nunjucks compiles templates differently. EasyTag needs nunjucks 3.2, or @11ty/nunjucks 3 or 4.',
    );
  }
  if ('_compile' in Template.prototype || !hasCompiler(Template, bare)) return internals;
  throw refusal(
    "This minified build of Nunjucks has renamed its compiler's methods. " +
      'Use the build that is not minified, or precompiled templates with the slim one.',
  );
}

function hasCompiler(Template: TemplateClass, env: Environment): boolean {
  try {
    return new Template({ type: 'string', obj: '' }, env, undefined, true).compiled;
  } catch {
    return false;
  }
}

function refusal(message: string): Error {
  return new TagDefinitionError(message, 'unsupported');
}
