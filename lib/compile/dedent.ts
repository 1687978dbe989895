import type { TextRewrite } from './parser.js';

/** The host's text nodes that are dedented already. An inner block does that first, and an outer one skips them. */
const rewritten = /* @__PURE__ */ new WeakSet<object>();

/** Finds the common indentation of a body's source, and returns the rewrite that removes it. */
export function dedenter(source: string, startsLine: boolean): TextRewrite {
  let margin = Infinity;
  for (const [, indent] of `${startsLine ? '\n' : ''}${source}`.matchAll(/[\r\n]([ \t]*)(?=[^ \t\r\n])/g)) {
    margin = Math.min(margin, indent!.length);
  }
  const indentation = new RegExp(`([\\r\\n])[ \\t]{0,${margin === Infinity ? '' : margin}}`, 'g');
  return (text, atLineStart, piece) => {
    if (piece && rewritten.has(piece)) return text;
    if (piece) rewritten.add(piece);
    return atLineStart ? `\n${text}`.replace(indentation, '$1').slice(1) : text.replace(indentation, '$1');
  };
}
