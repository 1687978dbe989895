import type { Problem } from '../../tools/problem.js';
import type { Stream, Terminal } from '../terminal.js';

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };

/** `callers` are the lines that say where the component at fault was called. */
export type Reported = Problem & { readonly callers?: readonly string[] };

/** Writes each problem as `file:line:column: message`, with its code frame. */
export function report(
  problems: readonly Reported[],
  stream: Stream,
  terminal: Terminal,
  level?: 'warning',
): void {
  const paint = painter(stream, terminal);
  for (const { file, line, column, message, frame, usage, callers = [] } of problems) {
    const lines = [
      `${paint('bold', `${file}:${line}:${column}:`)} ${level ? paint('yellow', 'warning: ') : ''}${message}`,
      frame?.replace(/\^+$/, (carets) => paint(level ? 'yellow' : 'red', carets)),
      usage && paint('dim', `usage: ${usage}`),
      ...callers,
    ];
    stream.write(`${lines.filter(Boolean).join('\n')}\n\n`);
  }
}

/** Makes the function that styles a text for `stream`, if that has colours. */
export function painter(stream: Stream, { env }: Terminal) {
  return (style: keyof typeof STYLES | undefined, text: string) =>
    style && hasColour(stream, env) ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

function hasColour({ isTTY }: Stream, { FORCE_COLOR, NO_COLOR, TERM }: Terminal['env']): boolean {
  if (FORCE_COLOR !== undefined) return !['0', 'false'].includes(FORCE_COLOR);
  return Boolean(isTTY) && !NO_COLOR && TERM !== 'dumb';
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
