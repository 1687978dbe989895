export interface JsonFault {
  readonly offset: number;
  readonly reason: string;
}

type Expected = 'value' | 'key' | 'colon' | 'separator';

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.])/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const CAUSES: readonly [RegExp, string][] = [
  [/^[“”„‘’]/, 'This is a curly quote: write a straight one (").'],
  [/^'/, 'JSON strings take double quotes.'],
  [/^(\/[/*]|#)/, 'JSON has no comments.'],
  [/^\s/, 'This is a no-break or other special space: write a plain one.'],
  [/^(True|False|None)\b/, 'JSON writes true, false and null.'],
  [/^(NaN|-?Infinity|undefined)\b/, 'JSON has no NaN, Infinity or undefined: write null.'],
  [/^```/, 'This is a Markdown code fence: remove it.'],
];

/** Where and why a text is not JSON. `JSON.parse` gives no position for most faults. */
export function findJsonFault(text: string): JsonFault | undefined {
  const closers: string[] = [];
  let expected: Expected = 'value';
  let at = 0;
  let previous = { character: '', offset: 0 };

  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  };
  const unexpected = (wanted: string): JsonFault => {
    if (at === text.length) {
      return { offset: text.trimEnd().length, reason: `The file ends where ${wanted} should be.` };
    }
    const cause = CAUSES.find(([pattern]) => pattern.test(text.slice(at, at + 10)))?.[1];
    return { offset: at, reason: cause ?? `Expected ${wanted}.` };
  };
  const skipString = (): JsonFault | undefined => {
    const start = at++;
    while (text[at] !== '"') {
      const character = text[at] ?? '\n';
      if ('\r\n'.includes(character)) {
        return { offset: start, reason: 'This string is not closed on its line.' };
      }
      if (character < ' ') {
        return { offset: at, reason: 'Write a tab or a control character as an escape: \\t.' };
      }
      if (character !== '\\') at++;
      else if (!skip(ESCAPE)) return { offset: at, reason: 'This is no escape. Write a backslash as \\\\.' };
    }
    at++;
    return undefined;
  };

  for (skip(SPACE); ; skip(SPACE)) {
    const character = text[at] ?? '';
    const closer = closers.at(-1);
    const offset = at;
    if (expected === 'separator' && !closer) return character ? unexpected('the end of the file') : undefined;
    if (character === closer && previous.character === ',') {
      return { offset: previous.offset, reason: 'JSON allows no comma after the last item.' };
    }
    if (character === closer && (expected === 'separator' || '[{'.includes(previous.character))) {
      closers.pop();
      expected = 'separator';
      at++;
    } else if (expected === 'separator') {
      if (character !== ',') return unexpected(`',' or '${closer}'`);
      expected = closer === '}' ? 'key' : 'value';
      at++;
    } else if (expected === 'colon') {
      if (character !== ':') return unexpected("':'");
      expected = 'value';
      at++;
    } else if (character === '"') {
      const fault = skipString();
      if (fault) return fault;
      expected = expected === 'key' ? 'colon' : 'separator';
    } else if (expected === 'key') {
      return unexpected('a key in double quotes');
    } else if (character === '{' || character === '[') {
      closers.push(character === '{' ? '}' : ']');
      expected = character === '{' ? 'key' : 'value';
      at++;
    } else {
      if (!skip(SCALAR)) return unexpected('a value');
      expected = 'separator';
    }
    previous = { character, offset };
  }
}
