export function isRelative(name: string): boolean {
  return /^\.\.?\//.test(name);
}

/** The template that `name` means inside the template `from`: `./b` in `shop/a` is `shop/b`. */
export function resolveName(from: string, name: string): string {
  if (!isRelative(name)) return name;
  const segments = from.split('/').slice(0, -1);
  for (const segment of name.split('/')) {
    if (segment === '..' && (segments.at(-1) ?? '..') !== '..') segments.pop();
    else if (segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}
