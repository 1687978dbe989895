import type { AnyHostName } from './load-host.js';

/** What an engine's own error says. Lines and columns count from 1, and offsets from 0. */
export interface HostFault {
  message: string;
  name?: string;
  line?: number;
  column?: number;
  offset?: number;
  /** The text at fault, from an engine that gives no position. */
  quote?: string;
  /** It names no template, but it is about the one that was being compiled. */
  whileCompiling?: boolean;
}

/** The fields that the engines put on their errors. Any of them may be missing. */
interface HostError {
  name?: string;
  message: string;
  token?: { file?: string; begin?: number };
  lineNumber?: number;
  line?: number;
  column?: number;
  col?: number;
  position?: number;
  file?: string;
  filename?: string;
  getContext?(): Promise<{ file?: string; source?: string }>;
}

// Checked against Nunjucks 3.2, LiquidJS 10, Handlebars 4.7, Twig.js 1.17, Vento 2 and Edge 6.
// An error of another shape keeps its whole message, and loses only its place.
const READERS: Partial<Record<AnyHostName, (error: HostError) => HostFault | Promise<HostFault>>> = {
  nunjucks({ message }) {
    // One line for each template, from the outermost to the one at fault.
    const places = /^(?: *Template render error: )?\((.*)\)(?: \[Line (\d+)(?:, Column (\d+))?\])?\n/gm;
    const [, name, line, column] = [...message.matchAll(places)].at(-1) ?? [];
    const reason = message.replace(places, '').replace(/^\s*(Error: )?/, '');
    const offset = !line && reason.endsWith('got end of file') ? Infinity : undefined;
    return { message: reason, name, line: toNumber(line), column: toNumber(column), offset };
  },
  liquid: ({ message, token }) => ({
    message: message.replace(/(, file:.*)?, line:\d+, col:\d+$/, ''),
    name: token?.file,
    offset: token?.begin,
  }),
  handlebars({ message, lineNumber, column }) {
    const [, kind, line, reason] = /^(Parse|Lexical) error on line (\d+)[.:](.*)/.exec(message) ?? [];
    if (kind) {
      const detail = reason?.trim() || message.split('\n').at(-1);
      return { message: `${kind} error. ${detail}`, line: toNumber(line), whileCompiling: true };
    }
    const place = { line: lineNumber, column: (column ?? 0) + 1 };
    return {
      message: message.replace(/ - \d+:\d+$/, ''),
      ...place,
      whileCompiling: lineNumber !== undefined,
    };
  },
  twig: ({ message, file }) => ({
    message,
    name: file,
    offset: toNumber(/template position (\d+)/.exec(message)?.[1]),
    quote: /^Unable to parse '(.*)'( at template position\d+)?$/s.exec(message)?.[1],
  }),
  async vento(error) {
    const { name, message, position } = error;
    if (position === undefined) return { message, whileCompiling: name === 'SyntaxError' };
    const { file, source = '' } = (await error.getContext?.()) ?? {};
    // Vento leaves the `{{#` of each comment out of its count.
    let offset = position;
    for (const { index } of source.matchAll(/\{\{#.*?#\}\}/gs)) if (index < offset) offset += 3;
    return { message, name: file, offset };
  },
  edge: ({ message, filename, line, col }) => ({ message, name: filename, line, column: (col ?? 0) + 1 }),
};

export async function readHostError(error: unknown, host: AnyHostName): Promise<HostFault> {
  // Twig.js throws objects that are no Errors, and for two faults `undefined`.
  if (host === 'twig' && !error) return { message: 'A string is never closed, or a test is unknown.' };
  if (typeof (error as HostError | undefined)?.message !== 'string') return { message: String(error) };
  return READERS[host]?.(error as HostError) ?? { message: (error as HostError).message };
}

function toNumber(digits: string | undefined): number | undefined {
  return digits === undefined ? undefined : Number(digits);
}
