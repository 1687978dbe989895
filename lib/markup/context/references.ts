/** Stands for a named character reference that `decode` doesn't know. */
export const UNKNOWN = '\uffff';

const REFERENCE = /&(?:#(x[\da-f]+|\d+);?|(quot|amp|lt|gt|apos(?=;))(?![a-z\d=]);?|(?<!&&)[a-z]\w+;)/gi;
const NAMED: Record<string, string> = { quot: '"', apos: "'", amp: '&', lt: '<', gt: '>' };

/** An attribute's value as a browser reads it, as far as ASCII goes. */
export function decode(html: string): string {
  return html.replace(REFERENCE, (_, number?: string, name?: string) => {
    if (!number) return NAMED[name!] ?? UNKNOWN;
    const code = Number(`0${number}`);
    return code > 0 && code < 128 ? String.fromCharCode(code) : '\ufffd';
  });
}
