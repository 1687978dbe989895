// How far Edge's lexer reads for its own constructs. A line inside one of them is no tag.

const LINE_BREAK = /[\r\n]/g;

export function endOfLine(text: string, from: number): number {
  LINE_BREAK.lastIndex = from;
  return LINE_BREAK.test(text) ? LINE_BREAK.lastIndex - 1 : text.length;
}

/** The end of the line on which the arguments of one of Edge's tags end. `from` is after the `(`. */
export function skipArguments(text: string, from: number): number {
  return endOfLine(text, skipUntil(text, from, ')', '()'));
}

/** The end of a line of text, or of the later line on which its last mustache or comment ends. */
export function skipText(text: string, from: number): number {
  let end = endOfLine(text, from);
  for (let index = from; index < end; index++) {
    if (text[index] !== '{' || text[index + 1] !== '{') continue;
    const closer = text.startsWith('--', index + 2) ? '--}}' : text[index + 2] === '{' ? '}}}' : '}}';
    index = skipUntil(text, index + closer.length, closer, '{}') - 1;
    if (index >= end) end = endOfLine(text, index);
  }
  return end;
}

/** Edge counts brackets, and knows nothing of strings. */
function skipUntil(text: string, from: number, closer: string, brackets: string): number {
  for (let index = from, depth = 0; index < text.length; index++) {
    const char = text[index];
    if (depth === 0 && char === closer[0] && text.startsWith(closer, index)) return index + closer.length;
    if (char === brackets[0]) depth++;
    else if (char === brackets[1]) depth--;
  }
  return text.length;
}
