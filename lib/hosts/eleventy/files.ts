import { readFileSync } from 'node:fs';

/** A template's whole text. A virtual template, or one from a site's own loader, has none. */
export function textOfFile(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
