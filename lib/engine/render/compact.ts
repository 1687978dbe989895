import { compact } from '../../markup/compact.js';

/** A large text was joined from compacted ones, and to copy it at each level would be quadratic. */
export function compactUnlessLarge(html: string): string {
  return html.length > 500 && html.length < 500_000 ? compact(html) : html;
}
