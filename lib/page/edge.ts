import type { Assets } from '../markup/assets.js';
import type { Call } from '../run/call.js';
import { extend, type Carrier } from '../run/carrier.js';
import { renderContextAt, type Edge } from '../run/edge.js';
import { Side, sideOf } from './side.js';

/** One run of the body of a `defer`. */
export class PartEdge extends Side implements Edge {
  readonly carrier: Carrier;
  assets: Assets | undefined;

  constructor(
    around: Carrier,
    readonly contents: object | undefined,
    /** Set if it runs beside the page: the components with assets in whose own templates it stands. */
    readonly wrappers: readonly Call[] | undefined,
  ) {
    const { render } = around;
    super(new Map(), sideOf(renderContextAt(around)));
    render.sides ??= new WeakMap();
    render.states ??= new Map();
    this.carrier = { ...extend(around, undefined), edge: this };
  }
}
