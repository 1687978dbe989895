import { compact } from './compact.js';

const SPECIAL = /["&'<>]/g;
const SLICE = 50_000;

/** Escapes text for HTML, with the entities that Django writes. */
export function escapeText(text: string): string {
  // Most text has nothing to escape, and a regular expression finds that out fastest.
  SPECIAL.lastIndex = 0;
  if (!SPECIAL.test(text)) return text;
  if (text.length > SLICE) return escapeInSlices(text);
  let escaped = '';
  let from = 0;
  for (let i = SPECIAL.lastIndex - 1; i < text.length; i++) {
    const entity = entityFor(text.charCodeAt(i));
    if (entity === undefined) continue;
    escaped += from === i ? entity : text.slice(from, i) + entity;
    from = i + 1;
  }
  return escaped + text.slice(from);
}

function escapeInSlices(text: string): string {
  let escaped = '';
  for (let from = 0; from < text.length; from += SLICE) {
    escaped += compact(escapeText(text.slice(from, from + SLICE)));
  }
  return escaped;
}

function entityFor(code: number): string | undefined {
  switch (code) {
    case 34:
      return '&quot;';
    case 38:
      return '&amp;';
    case 39:
      return '&#x27;';
    case 60:
      return '&lt;';
    case 62:
      return '&gt;';
    default:
      return undefined;
  }
}
