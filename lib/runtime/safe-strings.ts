/** Tells whether an object is a host's own safe string. No JSON value may pass it. */
export type SafeStringTest = (value: object) => boolean;

// `html` runs with no host at hand, so the tests are kept in one place, for every copy of this package.
const shared = globalThis as { [key: symbol]: SafeStringTest[] | undefined };
const tests = (shared[Symbol.for('easytag.safeStringTests')] ??= []);

/** Makes a host's safe strings count as `Markup`. Their HTML is `String(value)`. */
export function recogniseSafeStrings(test: SafeStringTest): void {
  if (!tests.includes(test)) tests.push(test);
}

export function isHostSafeString(value: object): boolean {
  for (let i = 0; i < tests.length; i++) if (tests[i]!(value)) return true;
  return false;
}
