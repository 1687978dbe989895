/** Something that is probably not meant. What gives a wrong page is an error, and never a warning. */
export interface Warning {
  readonly code: string;
  readonly message: string;
}

interface Channel {
  readonly given: Set<string>;
  listener: ((warning: Warning) => void) | undefined;
}

/** The command may load another copy of this package with a project's tags, so all copies share one channel. */
function channel(): Channel {
  const shared = globalThis as { [key: symbol]: Channel | undefined };
  return (shared[Symbol.for('easytag.warnings')] ??= { given: new Set(), listener: undefined });
}

/** Gives a warning, unless the same one has been given before. */
export function warnOnce(code: string, message: string): void {
  const { given, listener } = channel();
  if (given.has(message)) return;
  given.add(message);
  if (listener) listener({ code, message });
  else console.warn(`EasyTag: ${message}`);
}

/** Runs `job`, and returns its warnings in place of printing them, even those that were given before. */
export async function collectWarnings<T>(job: () => T): Promise<{ result: Awaited<T>; warnings: Warning[] }> {
  const current = channel();
  const { listener } = current;
  const warnings: Warning[] = [];
  current.given.clear();
  current.listener = (warning) => warnings.push(warning);
  try {
    return { result: await job(), warnings };
  } finally {
    current.listener = listener;
  }
}
