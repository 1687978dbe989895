// Compares what each example gives with its stored file.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { structuredPatch } from 'diff';
import type { Problem } from '../problem.js';
import { readText, walk } from '../project/template-files.js';
import { formatHtml } from './format-html.js';
import type { Gallery } from './gallery.js';

/** No file without this ending is ever taken for left over, and deleted. */
const SUFFIX = '.snap.html';
/** Past this many changed lines a diff is of no help, and slow to find. */
const MAX_EDITS = 2000;

export interface Difference {
  readonly kind: 'changed' | 'missing' | 'left over';
  /** The component and the example. */
  readonly name: string;
  readonly path: string;
  /** What the file should hold. One that is left over should not be there. */
  readonly text: string | undefined;
  /** The lines of a unified diff, from the stored text to that. */
  readonly diff: readonly string[];
}

export interface Comparison {
  matched: number;
  readonly differences: Difference[];
  readonly failures: { readonly name: string; readonly problem: Problem }[];
}

export async function compareSnapshots(
  gallery: Gallery,
  folder: string,
  onExample: () => void,
): Promise<Comparison> {
  const { components, problems } = gallery.catalogue;
  const result: Comparison = { matched: 0, differences: [], failures: [] };
  const unclaimed = new Set(existsSync(folder) ? walk(folder, { extensions: [SUFFIX] }) : []);
  const differ = (kind: Difference['kind'], name: string, path: string, stored = '', text?: string) =>
    result.differences.push({ kind, name, path, text, diff: diffOf(stored, text ?? '') });

  result.failures.push(...problems.map((problem) => ({ name: problem.file, problem })));
  for (const { name, examples, problems, isSampled } of components) {
    result.failures.push(...problems.map((problem) => ({ name, problem })));
    // No one can tell which examples a broken file has.
    for (const path of problems.length > 0 ? unclaimed : []) {
      if (path.startsWith(join(folder, name, '/'))) unclaimed.delete(path);
    }
    for (const { title, slug } of examples) {
      const label = `${name}: ${title}`;
      const path = join(folder, name, slug + SUFFIX);
      const stored = unclaimed.delete(path) ? readStored(path) : undefined;
      const html = await gallery.htmlOf({ name, slug });
      onExample();
      if (typeof html !== 'string') {
        const hint = isSampled
          ? ` (made from its declaration; write ${name}.examples.html to replace it)`
          : '';
        result.failures.push({ name: label + hint, problem: html });
        continue;
      }
      const text = `${formatHtml(withOneSpelling(html))}\n`;
      if (text === stored) result.matched++;
      else differ(stored === undefined ? 'missing' : 'changed', label, path, stored, text);
    }
  }
  for (const path of unclaimed) {
    const name = path.slice(join(folder, '/').length, -SUFFIX.length).replace(/[\\/]/, ': ');
    differ('left over', name, path, readStored(path));
  }
  return result;
}

function readStored(path: string): string {
  const text = readText(path);
  return `${text.replace(/\r\n?/g, '\n').replace(/\n$/, '')}\n`;
}

/** Each engine has its own entities for quotes, and Handlebars escapes two signs more. */
function withOneSpelling(html: string): string {
  return html
    .replace(/&(apos|#x27|#039);/g, '&#39;')
    .replaceAll('&#34;', '&quot;')
    .replaceAll('&#x3D;', '=')
    .replaceAll('&#x60;', '`');
}

function diffOf(before: string, after: string): string[] {
  const patch = structuredPatch('', '', before, after, '', '', { context: 3, maxEditLength: MAX_EDITS });
  if (!patch) return [`More than ${MAX_EDITS} lines differ.`];
  return patch.hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
    ...lines,
  ]);
}
