import { TemplateSyntaxError } from '../errors/errors.js';
import type { ArgumentToken } from './parser.js';
import type { Diagnosis } from './diagnosis.js';

/** What the compiler has found in a template that is being checked, and won't be rendered. */
export interface Findings {
  readonly errors: TemplateSyntaxError[];
  /** Looks at a tag's arguments for what is legal, and probably not meant. */
  inspect(
    tag: string,
    given: readonly ArgumentToken[],
    placed: (diagnosis: Diagnosis) => TemplateSyntaxError,
  ): void;
}

// Findings are global because no host passes options on to a tag's parser. The key is a shared symbol because
// a project's engine may use another copy of this package.
const FINDINGS: unique symbol = Symbol.for('easytag.findings');
const shared = globalThis as { [FINDINGS]?: Findings };

export function currentFindings(): Findings | undefined {
  return shared[FINDINGS];
}

/** Throws a recoverable error. While a template is being checked, it records the error and returns. */
export function report(error: unknown): void {
  const findings = currentFindings();
  if (!findings || !(error instanceof TemplateSyntaxError) || error.code === 'limit-exceeded') throw error;
  findings.errors.push(error);
}

/**
 * Runs `compile`, and adds its recoverable errors to `findings`. The compiled template must never be rendered,
 * and no other template may be compiled in the meantime.
 */
export async function collectFindings(findings: Findings, compile: () => unknown): Promise<void> {
  shared[FINDINGS] = findings;
  try {
    await compile();
  } finally {
    shared[FINDINGS] = undefined;
  }
}

/** The same, for a `compile` that doesn't wait. */
export function withFindings<T>(findings: Findings, compile: () => T): T {
  shared[FINDINGS] = findings;
  try {
    return compile();
  } finally {
    shared[FINDINGS] = undefined;
  }
}
