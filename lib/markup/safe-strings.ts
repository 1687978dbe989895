interface SafeStringKind {
  /** Tells whether an object is a host's own safe string. No JSON value may pass it. */
  readonly test: (value: object) => boolean;
  readonly read: (value: never) => string;
}

// `html` doesn't know which host called it, so all hosts, in every copy of this package, share one list.
const shared = globalThis as { [key: symbol]: SafeStringKind[] | undefined };
const kinds = (shared[Symbol.for('easytag.safeStrings')] ??= []);

/** Makes a host's safe strings count as `Markup`. `read` gives the HTML of one. */
export function recogniseSafeStrings(
  test: SafeStringKind['test'],
  read: SafeStringKind['read'] = String,
): void {
  if (!kinds.some((kind) => kind.test === test)) kinds.push({ test, read });
}

/** The HTML of a host's safe string, and `undefined` for any other object. */
export function readSafeString(value: object): string | undefined {
  for (let i = 0; i < kinds.length; i++) if (kinds[i]!.test(value)) return kinds[i]!.read(value as never);
  return undefined;
}
