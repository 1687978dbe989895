/** The line break before a raw body's end tag. A bare `@end` counts only if the tag has no named one. */
export function findRawEnd(text: string, from: number, name: string, endName: string): number {
  const [opening, named] = [name, `end${name}|${endName}`].map((names) => names.replaceAll('$', '\\$'));
  // The named end tag, a bare one, or the next use of the tag.
  const line = new RegExp(`(?:\\r\\n?|\\n)[ \\t]*@(?:(${named})|(end)|${opening}(?:\\(.*)?)~?[ \\t]*$`, 'gm');
  let bare: number | undefined;
  line.lastIndex = from;
  for (let found; (found = line.exec(text));) {
    if (found[1]) return found.index;
    if (found[2]) bare ??= found.index;
    else if (bare !== undefined) break;
  }
  return bare ?? text.length;
}
