import { isAbsolute, relative, sep } from 'node:path';

/** The template name of `path` under `directory`, with forward slashes, or `undefined` if it lies outside. */
export function nameWithin(directory: string, path: string): string | undefined {
  const name = relative(directory, path);
  const segments = name.split(sep);
  return segments[0] === '..' || isAbsolute(name) ? undefined : segments.join('/');
}
