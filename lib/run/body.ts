import type { Call } from './call.js';
import type { Context, NodeList } from './context.js';
import { toMarkup, type Rendering } from '../markup/rendering.js';

/** A section's body. One with no `index` is raw or empty, and its source is its HTML. */
export class Body implements NodeList {
  declare readonly source: string;
  declare private readonly owner: Call;
  declare private readonly index: number | undefined;

  constructor(owner: Call, index: number | undefined, source: string) {
    this.owner = owner;
    this.index = index;
    this.source = source;
  }

  render(context: Context, scope?: object): Rendering {
    const caller = context as Partial<Call> | undefined;
    if (caller?.renderBody === undefined) {
      throw new TypeError(
        "nodelist.render takes the handler's context first: nodelist.render(context, scope)",
      );
    }
    if (this.index !== undefined) return caller.renderBody(this.owner, this.index, scope);
    this.owner.assertRunning();
    return toMarkup(this.source, context.autoescape);
  }
}
