import { defineHost } from '../../adapter.js';
import type { Installable, InstallOptions } from '../../index.js';
import { readInternals, type Liquid } from './internals.js';
import { joinParser } from './parse/index.js';
import { profile } from './profile.js';
import { watchRenders } from './render/carrier.js';
import { ValueBridge } from './render/values.js';

/** An instance of LiquidJS's `Liquid`. */
interface LiquidEngine {
  registerTag(name: string, tag: never): void;
  registerFilter(name: string, filter: never): void;
}

/** Adds tags, and libraries of tags and filters, to a LiquidJS engine. Call it before any template is parsed. */
export const install: (engine: LiquidEngine, tags: readonly Installable[], options?: InstallOptions) => void =
  /* @__PURE__ */ defineHost({
    profile,
    needs: 'an instance of LiquidJS 10, from 10.21.1: install(new Liquid(), tags)',
    accept: (given) => readInternals(given) && (given as Liquid),
    setUp(liquid, installation) {
      const internals = readInternals(liquid)!;
      const values = new ValueBridge(internals);
      values.teach(liquid);
      watchRenders(liquid, (context) => values.teachContext(context));
      return {
        addTag: joinParser(liquid, internals, values, installation),
        addFilter: ({ name }, run) => liquid.registerFilter(name, values.toFilter(run)),
      };
    },
  });
