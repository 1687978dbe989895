/** What a built-in filter may know about the render. */
export interface FilterEnvironment {
  readonly autoescape: boolean;
  /** An IANA name. `undefined` is the system's zone. */
  readonly timeZone: string | undefined;
  /** `limits.outputSize`. The engine checks each result, and a filter that pads or repeats checks first. */
  readonly maxOutput: number;
}

export interface BuiltInFilter {
  readonly argument: 'none' | 'optional' | 'required';
  /**
   * Applies Django's rules for safe strings itself, with `Markup` as the safe string. A missing variable
   * comes as `''`, or as `null` in a condition or a loop. `argument` is `undefined` only if none was written.
   */
  apply(value: unknown, argument: unknown, environment: FilterEnvironment): unknown;
}
