// What a template says about the type of its data. This loads nothing of TypeScript.
import { didYouMean } from '../../errors/nearest.js';
import { outlineOf, type Part } from '../editing/outline.js';
import type { Vocabulary } from '../editing/vocabulary.js';

/** A piece of a template, and its offset. */
export interface Written {
  readonly text: string;
  readonly start: number;
}

/** `@data module#Type`. */
export interface DataComment extends Written {
  readonly module: Written;
  readonly type: Written | undefined;
}

/** A line of a comment that starts so, and goes on with a path. `{{! @data is a frame }}` is prose. */
const DATA =
  /(?<=^[\s*#-]{0,80})@data:?[ \t]+(?=\S*[./#]|\S+\s*$)((?:#(?=\S+#))?[^\s#]*)(?:#([\p{L}\p{N}_$]+))?/mu;
/** For delimiters that are not the engine's usual ones, and for Markdown, which has no comments of its own. */
const FIRST_LINE = /^\s*[^\s\p{L}\p{N}`]{2,5}(?:[ \t]*#)?[ \t]*(?=@data:?\s)/u;

export function dataCommentsIn(text: string, vocabulary: Vocabulary): DataComment[] {
  const last = text.lastIndexOf('@data');
  if (last < 0) return [];
  const comments = outlineOf(text, vocabulary, last).flatMap((part) => commentIn(text, part) ?? []);
  const first = FIRST_LINE.exec(text)?.[0].length;
  const found = comments.flatMap((comment) => dataIn(comment) ?? []);
  if (found.length > 0 || first === undefined) return found;
  return [dataIn({ text: /.*/.exec(text.slice(first))![0], start: first }) ?? []].flat();
}

function commentIn(text: string, part: Part): Written | undefined {
  const { kind, name, argumentsStart, argumentsEnd, end, use } = part;
  const inside = { text: text.slice(argumentsStart, argumentsEnd), start: argumentsStart };
  if (kind === 'comment') return inside;
  if (kind === 'tag' && (name === '' || name === 'liquid') && /^\s*#/.test(inside.text)) return inside;
  const isBlock = name === 'comment' && use.raw && use.parts[1];
  return isBlock ? { text: text.slice(end, use.parts[1]!.start), start: end } : undefined;
}

function dataIn({ text, start }: Written): DataComment | undefined {
  const found = DATA.exec(text);
  if (!found) return undefined;
  const [whole, module = '', type] = found;
  const end = start + found.index + whole.length;
  const moduleEnd = type === undefined ? end : end - type.length - 1;
  return {
    text: whole,
    start: start + found.index,
    module: { text: module, start: moduleEnd - module.length },
    type: type === undefined ? undefined : { text: type, start: end - type.length },
  };
}

/** What is wrong at a place in a template. */
export interface Fault {
  readonly code: string;
  readonly message: string;
  readonly start: number;
  readonly length: number;
}

export function faultAt(
  { text, start }: Written,
  code: string,
  message: string,
  names: Iterable<string> = [],
): Fault {
  return { code, message: message + didYouMean(text, names), start, length: text.length };
}
