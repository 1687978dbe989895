/**
 * Makes the runtime store a string as its characters. Until something reads it, a joined string
 * is a tree of its pieces, which may take thirty times the memory.
 */
export function compact(text: string): string {
  // Matching a pattern flattens the string. The result is used only so that a bundler keeps the call.
  return /^/.test(text) ? text : '';
}
