/**
 * Makes the runtime store a string as its characters. Until something reads it, a joined string
 * is a tree of its pieces, which may take thirty times the memory.
 */
export function compact(text: string): string {
  // The test always passes. If its result were not used, a bundler would remove it.
  return /^/.test(text) ? text : '';
}
