// The runtime stores a joined string as a tree of its pieces, which may take thirty times the memory.

/** Makes the runtime store a string as its characters. */
export function compact(html: string): string {
  /^/.test(html);
  return html;
}

/** A large text was joined from compacted ones, and to copy it at each level would be quadratic. */
export function compactUnlessLarge(html: string): string {
  return html.length > 500 && html.length < 500_000 ? compact(html) : html;
}
