import type { TextRewrite } from '../host/parser.js';

/** Finds the common indentation of a body's source, and returns the rewrite that removes it. */
export function dedenter(source: string, startsLine: boolean): TextRewrite {
  let margin = Infinity;
  for (const [, indent] of `${startsLine ? '\n' : ''}${source}`.matchAll(/\n([ \t]*)(?=[^ \t\r\n])/g)) {
    margin = Math.min(margin, indent!.length);
  }
  const indentation = new RegExp(`\\n[ \\t]{0,${margin === Infinity ? '' : margin}}`, 'g');
  return (text, atLineStart) =>
    atLineStart ? `\n${text}`.replace(indentation, '\n').slice(1) : text.replace(indentation, '\n');
}
