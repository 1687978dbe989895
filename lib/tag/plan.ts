// Precompiled templates hold plans, so a change to these shapes needs a new `PLAN_FORMAT` and a migration.
import type { Place } from '../errors/source.js';

/** What the compiler found out about one use of a tag. It is plain JSON, and names no function. */
export interface CallPlan {
  readonly format: number;
  readonly tag: string;
  /** The opening tag, and then each section as it stands in the template. */
  readonly sections: readonly [SectionPlan, ...SectionPlan[]];
  /** The variable that the result is assigned to. */
  readonly target?: string;
}

export interface SectionPlan {
  readonly name: string;
  readonly place: Place;
  readonly source: string;
  /** Where the source stands in the template's body texts. A stored plan has this in place of the source. */
  readonly span?: BodySpan;
  /** An index into the compiled tag's bodies. A raw or absent body has none. */
  readonly body?: number;
  /** In template order. */
  readonly arguments: readonly ArgumentPlan[];
}

export interface BodySpan {
  readonly start: number;
  readonly end: number;
  /** The source is this text without its indentation. */
  readonly dedent?: { readonly startsLine: boolean };
}

export interface ArgumentPlan {
  /** The parameter that takes the value. A spread has none. */
  readonly to?: string;
  /** The keyword, where the parameter takes the remaining ones. */
  readonly key?: string;
  /** An index into the compiled tag's expressions. A literal has a `value` instead. */
  readonly expression?: number;
  readonly value?: unknown;
}
