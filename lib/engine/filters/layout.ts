import { countCharacters } from '../values/characters.js';
import { checkSize } from '../values/limits.js';
import { splitLines } from '../values/strings.js';
import { safeKeepingFilter, type Filters } from './define.js';
import { expectInteger, wrongType } from './expect.js';
import type { BuiltInFilter } from './filter.js';

const TAB_WIDTH = 8;

export const layoutFilters: Filters = {
  // As in Python, an odd space goes to the left only if the width is odd.
  center: padding((spaces, width) => Math.floor(spaces / 2) + (spaces & width & 1)),
  ljust: padding(() => 0),
  rjust: padding((spaces) => spaces),
  wordwrap: safeKeepingFilter('required', (text, argument) => {
    const width = Number(expectInteger(argument));
    if (width < 1 && text) throw wrongType('a width of at least 1', argument);
    const lines = splitLines(text).map((line) => wrapLine(line, width));
    return lines.join('\n') + (text.endsWith('\n') ? '\n' : '');
  }),
};

function padding(spacesOnLeft: (spaces: number, width: number) => number): BuiltInFilter {
  return safeKeepingFilter('required', (text, argument, { maxOutput }) => {
    const width = Number(expectInteger(argument));
    const spaces = width - countCharacters(text);
    if (spaces <= 0) return text;
    checkSize(width, maxOutput);
    const left = spacesOnLeft(spaces, width);
    return ' '.repeat(left) + text + ' '.repeat(spaces - left);
  });
}

/** Breaks at spaces only, and drops the spaces at each break. */
function wrapLine(line: string, width: number): string {
  if (!line.trim()) return line;
  const rows: string[] = [];
  let row = '';
  let used = 0;
  for (const [, gap, word] of expandTabs(line).matchAll(/( *)([^ ]+|$)/g)) {
    if (!word) break;
    const size = countCharacters(word);
    if (used + gap!.length + size <= width) {
      row += gap + word;
      used += gap!.length + size;
    } else {
      if (row) rows.push(row);
      row = word;
      used = size;
    }
  }
  return [...rows, row].join('\n');
}

function expandTabs(line: string): string {
  if (!line.includes('\t')) return line;
  const fill = (cell: string) => cell + ' '.repeat(TAB_WIDTH - (countCharacters(cell) % TAB_WIDTH));
  // The spaces after the last cell are dropped like any at the end of a line.
  return line.split('\t').map(fill).join('');
}
