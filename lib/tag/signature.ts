import { NamePattern } from '../markup/unicode-patterns.js';
import { skipComment, skipEnclosed, UNCLOSED } from './scan.js';

export interface SignatureParameter {
  /** `undefined` for a parameter that is destructured. */
  readonly name: string | undefined;
  readonly rest: boolean;
  readonly defaultSource: string | undefined;
}

const NAME = new NamePattern(String.raw`^[\p{ID_Start}_$][\p{ID_Continue}$]*$`);
const TOKEN = new NamePattern(String.raw`\d[\w.]*|[\p{ID_Continue}$]+|\.\.\.|=>|\+\+|--|[^]`, 'y');
const ENDS_VALUE = new NamePattern(
  String.raw`^(?!(typeof|void|in|instanceof|new|delete|await|yield)$)([\p{ID_Continue}$"'\x60([{]|\/.|\+\+|--)`,
);

interface SourceToken {
  readonly text: string;
  readonly start: number;
}

/** Reads a function's parameters from its source. A bound or native function has none to read. */
export function readSignature(fn: (...args: never[]) => unknown): SignatureParameter[] | undefined {
  const source = Function.prototype.toString.call(fn);
  if (/\{\s*\[native code\]\s*\}\s*$/.test(source) || /^class[\s{](?!\s*\()/.test(source)) return undefined;
  let previous = '';
  for (const { text } of tokens(source)) {
    if (text === '=>') return [{ name: previous, rest: false, defaultSource: undefined }];
    if (text.startsWith('(')) return readList(text.slice(1, -1));
    previous = text;
  }
  return undefined;
}

function readList(list: string): SignatureParameter[] {
  const groups: SourceToken[][] = [[]];
  for (const token of tokens(list)) {
    if (token.text === ',') groups.push([]);
    else groups.at(-1)!.push(token);
  }
  return groups
    .filter((group) => group.length > 0)
    .map((group) => {
      const rest = group[0]!.text === '...';
      const [target, , firstOfDefault] = rest ? group.slice(1) : group;
      const last = group.at(-1)!;
      return {
        name: NAME.test(target!.text) ? target!.text : undefined,
        rest,
        defaultSource: firstOfDefault && list.slice(firstOfDefault.start, last.start + last.text.length),
      };
    });
}

/** The tokens of `source`, without comments. A string or a pair of brackets is one token. */
function* tokens(source: string): Generator<SourceToken> {
  let afterValue = false;
  let afterDot = false;
  for (let start = 0, end; start < source.length; start = end) {
    if ((end = skipComment(source, start)) > start) continue;
    const char = source[start]!;
    if ('"\'`([{'.includes(char) || (char === '/' && !afterValue)) {
      if ((end = skipEnclosed(source, start, source.length, true)) === UNCLOSED) return;
    } else {
      TOKEN.lastIndex = start;
      TOKEN.test(source);
      end = TOKEN.lastIndex;
    }
    if (/\s/.test(char)) continue;
    const text = source.slice(start, end);
    afterValue = afterDot || ENDS_VALUE.test(text);
    afterDot = text === '.';
    yield { text, start };
  }
}
