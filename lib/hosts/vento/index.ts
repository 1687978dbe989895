import { Installation, isAsyncFunction } from '../../adapter.js';
import type { Installable, InstallOptions } from '../../index.js';
import { hookCompilation } from './hooks.js';
import { checkEnvironment, shareSafeStrings } from './internals.js';
import { profile } from './profile.js';
import { createRuntime } from './runtime.js';

/** A Vento environment, as `vento()` returns it. */
interface VentoEnvironment {
  readonly tags: unknown[];
  readonly tokenPreprocessors: unknown[];
  compileTokens(tokens: never[]): string[];
}

/** Adds tags and libraries to one Vento environment. Call it before the templates are compiled. */
export function install(
  environment: VentoEnvironment,
  tags: readonly Installable[],
  options: InstallOptions = {},
): void {
  const env = checkEnvironment(environment);
  Installation.install(env, profile, tags, options, (installation) => {
    hookCompilation(env, installation.tags);
    shareSafeStrings(env);
    env.utils.easytag = createRuntime(env, installation);
    return {
      addFilter({ name, fn }, run) {
        // Vento awaits a filter if it is an async function.
        env.filters[name] = isAsyncFunction(fn)
          ? async (value, ...args) => run(value, args)
          : (value, ...args) => run(value, args);
      },
    };
  });
}
