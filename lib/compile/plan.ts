import type { Place } from '../errors/source.js';

/** Precompiled templates hold plans, so a change to their shape needs a new number and a migration. */
export const PLAN_FORMAT = 1;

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
  /** An index into the compiled tag's bodies. A raw or absent body has none. */
  readonly body?: number;
  /** In template order. */
  readonly arguments: readonly ArgumentPlan[];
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

/** Text as a JavaScript string literal that is safe in generated code, in a `<script>` too. */
export function stringLiteral(text: string): string {
  const unicodeEscape = (char: string) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[<\u2028\u2029]/g, unicodeEscape);
}
