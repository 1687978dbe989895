/** Python's `quote`. Letters, digits and `_.-~` always stay, and so does any ASCII character in `safe`. */
export function percentEncode(text: string, safe: string): string {
  // A long `safe` would be searched again for each character.
  const kept = safe.length > 128 ? [...new Set(safe.match(/\p{ASCII}/gu))].join('') : safe;
  return text.replace(/[^\w.~-]/gu, (character) => {
    const code = character.codePointAt(0)!;
    if (code >= 0x80) return encodeURIComponent(code >= 0xd800 && code <= 0xdfff ? '\ufffd' : character);
    return kept.includes(character) ? character : `%${code.toString(16).toUpperCase().padStart(2, '0')}`;
  });
}

/** Python's `unquote`, which unlike `decodeURIComponent` takes any text. */
export function percentDecode(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => {
    const bytes = Uint8Array.from(run.slice(1).split('%'), (hex) => parseInt(hex, 16));
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  });
}
