// The body of a `defer` runs beside the rest of the page, so state whose order matters must keep to one side of its edge.
import { TemplateRenderError } from '../errors/errors.js';
import type { Assets } from '../markup/assets.js';
import type { Carrier } from './carrier.js';

/** What a link of a carrier holds where the body of a `defer` starts. See `page/edge.ts`. */
export interface Edge {
  readonly renderContext: Map<unknown, unknown>;
  /** Tells it from the render's other edges, in a way that doesn't depend on how long anything takes. */
  readonly path: string;
  assets: Assets | undefined;
  /** What the nearest component around had been given when the body started. */
  readonly contents: object | undefined;
}

/** The nearest edge around a place. */
export function edgeAt(carrier: Carrier): Edge | undefined {
  if (carrier.render.sides === undefined) return undefined;
  let link: Carrier | undefined = carrier;
  while (link && !link.edge) link = link.outer;
  return link?.edge;
}

export function renderContextAt(carrier: Carrier): Map<unknown, unknown> {
  return (edgeAt(carrier) ?? carrier.render).renderContext;
}

/** Call it before each use of an entry of `table`. It throws if the entry has been used beyond an edge. */
export function keepToOneSide(
  carrier: Carrier,
  table: { has(key: never): boolean },
  key: unknown,
  subject: string,
): void {
  const { sides } = carrier.render;
  if (sides === undefined) return;
  const edge = edgeAt(carrier);
  let users = sides.get(table);
  if (!users) sides.set(table, (users = new Map()));
  // An entry that no side has claimed is older than the render's first edge.
  if (!users.has(key)) users.set(key, table.has(key as never) ? undefined : edge);
  if (users.get(key) !== edge) throw crossesEdge(subject);
}

export function crossesEdge(subject: string): Error {
  return new TemplateRenderError(
    `${subject} can't cross the edge of a 'defer', whose body runs beside the rest of the page. ` +
      "Keep all of it inside one 'defer', or outside.",
    { code: 'crosses-defer' },
  );
}
