import { defineHost, isThenable, type EngineHooks, type Installation } from '../../adapter.js';
import type { Installable, InstallOptions } from '../../index.js';
import { guardLoads, guardRenders } from './failures.js';
import { internalsOf, type Twig } from './internals.js';
import { wrapCompiler } from './parse/prepare.js';
import { profile } from './profile.js';
import { wrapTemplates } from './render/templates.js';
import { addTokenTypes } from './render/tokens.js';
import { Tracker } from './render/tracker.js';
import { fromTwig, shareSafeStrings, toTwig } from './render/values.js';

/** The `twig` module, or an instance from its `factory()`. */
interface TwigInstance {
  extend(callback: never): void;
}

const installOn = /* @__PURE__ */ defineHost({
  profile,
  needs: 'the twig module, 1.15.4 or later, or an instance from Twig.factory()',
  accept: internalsOf,
  setUp,
});

/** Adds tags, and the tags and filters of libraries, to one instance of Twig.js. */
export function install(
  instance: TwigInstance,
  tags: readonly Installable[],
  options: InstallOptions = {},
): void {
  installOn(instance, tags, options);
}

function setUp(twig: Twig, installation: Installation): EngineHooks {
  const tracker = new Tracker(twig);
  shareSafeStrings(twig, installation, tracker);
  wrapCompiler(twig, installation, tracker);
  addTokenTypes(twig, installation, tracker);
  wrapTemplates(twig, tracker);
  guardRenders(twig, tracker);
  guardLoads(twig);
  tracker.watchStates(twig);
  return {
    addFilter({ name }, run) {
      twig.filter.extend(name, (value, args) => {
        const result = run(fromTwig(value), fromTwig(args || []) as unknown[], {
          carrier: tracker.strand?.carrier,
        });
        return isThenable(result) ? result.then((settled) => toTwig(twig, settled)) : toTwig(twig, result);
      });
    },
  };
}
