import { defineHost } from '../../adapter.js';
import type { Installable, InstallOptions } from '../../index.js';
import { acceptEdge, hookCompilers, recogniseSafeValues } from './internals.js';
import { compilation } from './parse/compilation.js';
import { profile } from './profile.js';
import { endTemplate, startTemplate, type Setup } from './render.js';

/** An instance of Edge, as `Edge.create()` returns it. */
interface EdgeInstance {
  readonly compiler: object;
  readonly asyncCompiler: object;
  registerTag(tag: never): unknown;
}

/** Adds tags and libraries to one instance of Edge. Call it before the templates are compiled. */
export const install: (
  instance: EdgeInstance,
  tags: readonly Installable[],
  options?: InstallOptions,
) => void = /* @__PURE__ */ defineHost({
  profile,
  needs: 'an instance of Edge 6 first, such as the result of Edge.create()',
  accept: acceptEdge,
  setUp(edge, installation) {
    const filters: Setup['filters'] = new Map();
    hookCompilers(edge, {
      tokenize: compilation(installation),
      beforeRunning: startTemplate({ edge, installation, filters }),
      afterRendering: endTemplate,
    });
    recogniseSafeValues(edge);
    return { addFilter: ({ name }, run) => void filters.set(name, { run, hidden: edge.globals[name] }) };
  },
});
