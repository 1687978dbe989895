import type { Problem } from '../../tools/problem.js';
import type { Stream, Terminal } from '../terminal.js';

const STYLES = { bold: 1, dim: 2, red: 31, yellow: 33 };

/** Writes each problem as `file:line:column: message`, with its code frame. */
export function report(
  problems: readonly Problem[],
  stream: Stream,
  { env }: Terminal,
  level?: 'warning',
): void {
  const paint = (style: keyof typeof STYLES, text: string) =>
    hasColour(stream, env) ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  for (const { file, line, column, message, frame, usage } of problems) {
    const lines = [
      `${paint('bold', `${file}:${line}:${column}:`)} ${level ? paint('yellow', 'warning: ') : ''}${message}`,
      frame?.replace(/\^+$/, (carets) => paint(level ? 'yellow' : 'red', carets)),
      usage && paint('dim', `usage: ${usage}`),
    ];
    stream.write(`${lines.filter(Boolean).join('\n')}\n\n`);
  }
}

function hasColour({ isTTY }: Stream, { FORCE_COLOR, NO_COLOR, TERM }: Terminal['env']): boolean {
  if (FORCE_COLOR !== undefined) return !['0', 'false'].includes(FORCE_COLOR);
  return Boolean(isTTY) && !NO_COLOR && TERM !== 'dumb';
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
