// The id of one use of a component: a part that tells its render from others, and a number.
import { TemplateRenderError } from '../errors/errors.js';
import { hash } from '../page/asset-files.js';
import type { Call } from '../run/call.js';
import { edgeAt } from '../run/edge.js';
import type { Render } from '../run/render.js';
import { variableOf } from '../run/request.js';
import { EasyTag } from '../tag/easy-tag.js';
import { CALL } from '../tag/instance.js';

const UIDS = Symbol.for('easytag.uids');
const OWN: unique symbol = Symbol.for('easytag.uid');
export const IS_BASE: unique symbol = Symbol.for('easytag.isBase');
const SEED: unique symbol = Symbol.for('easytag.randomSeed');

/** The base of `Component`. A field named `uid` hides the accessor, whether it is defined or assigned. */
export class WithUid extends EasyTag {
  declare private [OWN]?: string;

  /** @internal Tells this class from its subclasses, in any copy of this package. */
  static readonly [IS_BASE] = true;

  get uid(): string {
    const call = (this as { [CALL]?: Call })[CALL];
    if (call) return (this[OWN] ??= nextUid(call));
    const reason =
      "'uid' is there while a component runs, and not in a constructor or an initializer. Use a getter.";
    throw new TemplateRenderError(reason, { code: 'not-running' });
  }

  set uid(value: unknown) {
    Object.defineProperty(this, 'uid', { value, writable: true, enumerable: true, configurable: true });
  }
}

/** Each `defer` counts for itself, so that no id depends on which part is first. */
function nextUid(call: Call): string {
  const { render } = call;
  const { prefix, counts } = render.state(UIDS, () => ({
    prefix: `u${hash(seedOf(render)).slice(-12)}-`,
    counts: new Map<string, number>(),
  }));
  // With hyphens, the id in a `defer` could equal another's `{{ uid }}-1`.
  const path = edgeAt(call)?.path.replaceAll('-', 'd') ?? '';
  const count = (counts.get(path) ?? 0) + 1;
  counts.set(path, count);
  return prefix + path + count;
}

function seedOf(render: Render): string {
  const given = variableOf(render, 'uidSeed') ?? render.uidSeed;
  if (given !== undefined) return String(given);
  // The passes of a parallel render must give the same ids, or one that is an argument of a load would never settle.
  const shared: { [SEED]?: string } = render.pass?.loads ?? {};
  return (shared[SEED] ??= String(Math.random()));
}
