import { Installation } from '../../adapter.js';
import type { Installable, InstallOptions } from '../../index.js';
import { readInternals, type Liquid } from './internals.js';
import { profile } from './profile.js';
import { setUp } from './set-up.js';

/** An instance of LiquidJS's `Liquid`. */
interface LiquidEngine {
  registerTag(name: string, tag: never): void;
  registerFilter(name: string, filter: never): void;
}

/** Adds tags, and libraries of tags and filters, to a LiquidJS engine. Call it before any template is parsed. */
export function install(
  engine: LiquidEngine,
  tags: readonly Installable[],
  options: InstallOptions = {},
): void {
  const internals = readInternals(engine);
  Installation.install(engine, profile, tags, options, (installation) =>
    setUp(engine as Liquid, internals, installation),
  );
}
