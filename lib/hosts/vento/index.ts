import { defineHost } from '../../adapter.js';
import type { Installable, InstallOptions } from '../../index.js';
import { acceptEnvironment, adaptValues, passOnStatus } from './internals.js';
import { hookCompilation } from './parse/hooks.js';
import { profile } from './profile.js';
import { createRuntime, ventoFilter } from './render/runtime.js';
import { storedRuntime } from './render/stored.js';

/** A Vento environment, as `vento()` returns it. */
interface VentoEnvironment {
  readonly tags: unknown[];
  readonly tokenPreprocessors: unknown[];
  compileTokens(tokens: never[]): string[];
}

/** Adds tags and libraries to one Vento environment. Call it before the templates are compiled. */
export const install: (
  environment: VentoEnvironment,
  tags: readonly Installable[],
  options?: InstallOptions,
) => void = /* @__PURE__ */ defineHost({
  profile,
  needs: 'an environment of Vento 2.2 or later first, such as the result of vento()',
  accept: acceptEnvironment,
  setUp(env, installation) {
    hookCompilation(env, installation);
    adaptValues(env);
    passOnStatus(env);
    env.utils.easytag = { ...storedRuntime(env, installation), ...createRuntime(env, installation) };
    return { addFilter: (filter, run) => void (env.filters[filter.name] = ventoFilter(filter, run)) };
  },
});
