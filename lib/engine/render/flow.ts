import { TEXT, type Place } from '../../markup/context/place.js';
import type { Body } from './body.js';
import { display } from './display.js';
import type { Scope } from './scope.js';

/** Where in a page's HTML a tag stands. It is found once, before the tag first renders there. */
export interface Spot {
  /** Equal for spots from which a template is read alike. */
  readonly key: string;
  /** There are several if it depends on a branch. */
  readonly places: readonly Place[];
  /** Whether an element may stand here: not in a tag, a comment, a title, a script and so on. */
  readonly isText: boolean;
  /** In an attribute's value that is checked as a whole: what would end that value. */
  readonly ending?: RegExp | undefined;
  /** Where a block or a template that is printed here must end. */
  readonly exits?: readonly Place[] | undefined;
  /** A value as `{{ }}` prints it here. */
  readonly print: (value: unknown, scope: Scope) => string;
}

/** The start of a page, or of a tag's own template. */
export const START: Spot = { key: '', places: [TEXT], isText: true, print: display };
export const IN_TEXT: Spot = { ...START, exits: START.places };

export type FlowKind =
  /** Output that can't be foreseen, and is taken to end where it began. The default. */
  | 'output'
  /** No output at all. */
  | 'nothing'
  /** One value, through `Spot.print`. */
  | 'value'
  /** One of its bodies, as it is. */
  | 'branch'
  | 'branch or nothing'
  /** Its first body any number of times, or else its second. */
  | 'loop'
  /** A block or a template that is found at the render. A body is the one that it falls back on. */
  | 'template';

/** What one use of a tag prints, as far as the places of values depend on it. */
export class Flow {
  kind: FlowKind = 'output';
  readonly bodies: Body[] = [];
  /** Whether its bodies are HTML of their own, which it captures or escapes, and no part of the place around it. */
  isApart = false;
  /** Whether it turns escaping off for its bodies. */
  isRaw = false;
  /** By the key of the spot where its block or template was printed. Plain text has no entry. */
  spots: Map<string, Spot> | undefined;

  spotIn(scope: Pick<Scope, 'entry'>): Spot {
    return this.spots?.get(scope.entry.key) ?? IN_TEXT;
  }
}
