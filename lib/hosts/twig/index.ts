import { isThenable, Installation } from '../../adapter.js';
import { TagDefinitionError, type Installable, type InstallOptions } from '../../index.js';
import { wrapCompiler } from './compile.js';
import { escalate, guardLoads, guardRenders } from './failures.js';
import { internalsOf } from './internals.js';
import { profile } from './profile.js';
import { wrapRenderer } from './render.js';
import { wrapTemplates } from './templates.js';
import { Tracker } from './tracker.js';
import { fromTwig, shareSafeStrings, toTwig } from './values.js';

/** The `twig` module, or an instance from its `factory()`. */
interface TwigInstance {
  extend(callback: never): void;
}

/** Adds tags, and the tags and filters of libraries, to one instance of Twig.js. */
export function install(
  instance: TwigInstance,
  tags: readonly Installable[],
  options: InstallOptions = {},
): void {
  const twig = internalsOf(instance);
  if (!twig) {
    throw new TagDefinitionError(
      'install needs the twig module, 1.15.4 or later, or an instance from Twig.factory().',
      'unsupported',
    );
  }
  Installation.install(twig, profile, tags, options, (installation) => {
    const tracker = new Tracker(twig);
    shareSafeStrings(twig);
    wrapCompiler(twig, installation, tracker);
    wrapRenderer(twig, installation, tracker);
    wrapTemplates(twig, tracker);
    guardRenders(twig, tracker);
    guardLoads(twig);
    tracker.watchStates(twig);
    return {
      addFilter({ name }, run) {
        twig.filter.extend(name, (value, args) => {
          const values = (args || []).map((arg) => fromTwig(arg));
          try {
            const result = run(fromTwig(value), values, { carrier: tracker.position?.carrier });
            return isThenable(result)
              ? result.then((settled) => toTwig(twig, settled))
              : toTwig(twig, result);
          } catch (error) {
            throw escalate(error);
          }
        });
      },
    };
  });
}
