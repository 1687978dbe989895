import { compact } from './compact.js';

const SPECIAL = /["&'<>]/g;
const ENTITIES: Record<string, string> = {
  '"': '&quot;',
  '&': '&amp;',
  "'": '&#x27;',
  '<': '&lt;',
  '>': '&gt;',
};
const BY_CODE = Array.from({ length: 63 }, (_, code) => ENTITIES[String.fromCharCode(code)]);
const SHORT = 16;
const SLICE = 50_000;
// V8 stores strings in many ways, and a method call that has met five of them becomes a slow lookup.
const { charCodeAt, slice } = String.prototype;

/** Escapes text for HTML, with the entities that Django writes. */
export function escapeText(text: string): string {
  let i = 0;
  // Most text has nothing to escape, and past a few characters a regular expression finds that out fastest.
  if (typeof text !== 'string' || text.length > SHORT) {
    SPECIAL.lastIndex = 0;
    if (!SPECIAL.test(text)) return text;
    i = SPECIAL.lastIndex - 1;
    // An adapter in JavaScript may pass any value, and the loop would leave its text unescaped.
    text = String(text);
    if (text.length > SLICE) return escapeInSlices(text);
  }
  let escaped = '';
  let from = 0;
  for (const { length } = text; i < length; i++) {
    const code = charCodeAt.call(text, i);
    const entity = code < BY_CODE.length ? BY_CODE[code] : undefined;
    if (entity === undefined) continue;
    escaped += from === i ? entity : slice.call(text, from, i) + entity;
    from = i + 1;
  }
  return from === 0 ? text : escaped + slice.call(text, from);
}

function escapeInSlices(text: string): string {
  let escaped = '';
  for (let from = 0; from < text.length; from += SLICE) {
    escaped += compact(escapeText(text.slice(from, from + SLICE)));
  }
  return escaped;
}
