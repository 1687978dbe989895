const given = /* @__PURE__ */ new Set<string>();

/** Prints an adapter's warning once. A mistake that gives a wrong page must be an error instead. */
export function warnOnce(code: string, message: string): void {
  if (given.has(message)) return;
  given.add(message);
  console.warn(`EasyTag: ${message} (${code})`);
}
