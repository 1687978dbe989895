import type { TemplateError } from '../errors/errors.js';
import { codeFrame, type Place, type TemplateSource } from '../errors/source.js';
import type { HostFault } from './host-errors.js';

/** An error or a warning, as the command and the language server report it. It is plain JSON. */
export interface Problem {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly code: string;
  readonly message: string;
  /** The part that the code frame underlines. */
  readonly mark?: Place['mark'];
  readonly frame?: string;
  readonly usage?: string;
}

export interface Problems {
  readonly errors: Problem[];
  readonly warnings: Problem[];
}

type Description = Pick<Problem, 'code' | 'message' | 'usage'>;

/** With no `place`, it stands at the start of the file, and has no code frame. */
export function problemAt(
  file: string,
  place: Place | undefined,
  { code, message, usage }: Description,
): Problem {
  const { line = 1, column = 1, mark } = place ?? {};
  return { file, line, column, code, message, mark, frame: place && codeFrame(place), usage };
}

/** The code frame is drawn from `source`, since the compiler may have seen a text with parts left out. */
export function problemOfError(error: TemplateError, source: TemplateSource): Problem {
  const { line, column, mark, code, reason: message, usage } = error;
  const markStart = mark && source.offsetOf(mark.line, mark.column);
  const place = mark && source.place(source.offsetOf(line!, column!), markStart! + mark.length, markStart);
  return problemAt(source.name, place, { code, message, usage });
}

export function problemOfFault(fault: HostFault, source: TemplateSource): Problem {
  return problemAt(source.name, placeOfFault(fault, source), {
    code: 'host-error',
    message: fault.message.trim(),
  });
}

export function placeOfFault({ line, column = 1, offset, quote }: HostFault, source: TemplateSource) {
  const start =
    offset ?? (line ? source.offsetOf(line, column) : quote ? onlyOffset(quote, source.text) : -1);
  return start < 0 ? undefined : source.place(Math.min(start, source.text.trimEnd().length), start + 1);
}

/** A wrong place is worse than none. */
function onlyOffset(quote: string, text: string): number {
  const offset = text.indexOf(quote);
  return offset === text.lastIndexOf(quote) ? offset : -1;
}

/** Each problem once, in their first order. */
export function distinct(problems: readonly Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
}
