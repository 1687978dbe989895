import { TagDefinitionError } from '../errors/errors.js';
import type { Installable } from '../library/library.js';
import { INSTALL_OPTIONS, type InstallOptions } from '../run/host.js';
import { checkOptions } from '../tag/names.js';
import { Installation, type EngineHooks } from './installation.js';
import type { HostProfile } from '../compile/profile.js';

/** What an adapter says about its engine. */
export interface HostDefinition<Engine extends object> {
  readonly profile: HostProfile;
  /** Ends the sentence "install needs …", with the versions and an example. */
  readonly needs: string;
  /** The engine behind what the user gave to `install`, or `undefined` if that is something else. */
  accept(given: object): Engine | undefined | false;
  /** Joins an engine. It runs once for each, however often tags are added. */
  setUp(engine: Engine, installation: Installation): EngineHooks;
}

/**
 * Makes an adapter's `install`.
 *
 * @example
 * export const install = defineHost({
 *   profile,
 *   needs: 'an instance of Tiny',
 *   accept: (given) => given instanceof Tiny && given,
 *   setUp: (engine, installation) => ({ addTag(definition) { … }, addFilter(filter, run) { … } }),
 * });
 */
export function defineHost<Engine extends object>(
  host: HostDefinition<Engine>,
): (engine: object, tags: readonly Installable[], options?: InstallOptions) => void {
  return (given, tags, options = {}) => {
    const engine = Object(given) === given && host.accept(given);
    if (!engine) throw new TagDefinitionError(`install needs ${host.needs}.`, 'unsupported');
    checkOptions(options, INSTALL_OPTIONS, 'install');
    Installation.install(engine, host.profile, tags, options, (installation) =>
      host.setUp(engine, installation),
    );
  };
}
