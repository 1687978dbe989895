import { printParseErrorCode, visit } from 'jsonc-parser';
import { isStackOverflow } from '../errors/failure.js';

export interface JsonFault {
  readonly offset: number;
  readonly reason: string;
}

/** What a habit or a word processor has put where the fault is. */
const CAUSES: readonly [RegExp, string][] = [
  [/^[“”„‘’]/, 'This is a curly quote: write a straight one (").'],
  [/^'/, 'JSON strings take double quotes.'],
  [/^(\/[/*]|#)/, 'JSON has no comments.'],
  [/^\s/, 'This is a no-break or other special space: write a plain one.'],
  [/^(True|False|None)\b/, 'JSON writes true, false and null.'],
  [/^(NaN|-?Infinity|undefined)\b/, 'JSON has no NaN, Infinity or undefined: write null.'],
  [/^```/, 'This is a Markdown code fence: remove it.'],
];

/** What the parser wanted. `$` stands for the bracket that closes the innermost object or array. */
const WANTED: Record<string, string> = {
  PropertyNameExpected: 'a key in double quotes',
  ColonExpected: "':'",
  CommaExpected: "',' or '$'",
  CloseBraceExpected: "',' or '}'",
  CloseBracketExpected: "',' or ']'",
  EndOfFileExpected: 'the end of the file',
};

const VALID_START_OF_STRING = /^"(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*/; // eslint-disable-line no-control-regex

/** Where and why a text is not JSON. `JSON.parse` gives no position for most faults. */
export function findJsonFault(text: string): JsonFault | undefined {
  const closers: string[] = [];
  let comma = -1;
  let fault: JsonFault | undefined;
  const visitor: Parameters<typeof visit>[1] = {
    onObjectBegin: () => void closers.push('}'),
    onArrayBegin: () => void closers.push(']'),
    onObjectEnd: () => void closers.pop(),
    onArrayEnd: () => void closers.pop(),
    onSeparator: (sign, offset) => (comma = sign === ',' ? offset : -1),
    onError(code, offset, length) {
      const followsComma = !fault && comma >= 0 && !text.slice(comma + 1, offset).trim();
      fault ??= explain(printParseErrorCode(code), offset, length, followsComma);
    },
  };

  function explain(kind: string, offset: number, length: number, followsComma: boolean): JsonFault {
    const token = text.slice(offset, offset + length);
    const closer = closers.at(-1) ?? '';
    if (/String|Unicode|Character/.test(kind)) return stringFault(text, offset);
    if (followsComma && token === closer) {
      return { offset: comma, reason: 'JSON allows no comma after the last item.' };
    }
    const startsMember = closer === '}' && (followsComma || text.slice(0, offset).trimEnd().endsWith('{'));
    const wanted = WANTED[startsMember ? 'PropertyNameExpected' : kind]?.replace('$', closer) ?? 'a value';
    if (!token) return { offset: text.trimEnd().length, reason: `The file ends where ${wanted} should be.` };
    const cause = CAUSES.find(([pattern]) => pattern.test(text.slice(offset, offset + 10)))?.[1];
    return { offset, reason: cause ?? `Expected ${wanted}.` };
  }

  try {
    visit(text, visitor, { disallowComments: true });
  } catch (error) {
    // The parser calls itself for each level of nesting.
    if (!isStackOverflow(error)) throw error;
  }
  return fault;
}

/** The parser gives only the start of a bad string. */
function stringFault(text: string, start: number): JsonFault {
  const offset = start + VALID_START_OF_STRING.exec(text.slice(start))![0].length;
  const character = text[offset] ?? '\n';
  if ('\r\n'.includes(character)) return { offset: start, reason: 'This string is not closed on its line.' };
  return character === '\\'
    ? { offset, reason: 'This is no escape. Write a backslash as \\\\.' }
    : { offset, reason: 'Write a tab or a control character as an escape: \\t.' };
}
