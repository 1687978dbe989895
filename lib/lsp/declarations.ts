import { existsSync, readFileSync } from 'node:fs';
import type { TagDefinition } from '../tag/definition.js';

export interface Declaration {
  readonly path: string;
  readonly text: string;
  readonly offset: number;
}

/**
 * Where a tag is declared, among the files that were read to load it. A function doesn't know its place, and
 * the places in a stack trace are those of compiled code, so the text is searched, for the surest sign first.
 */
export function findDeclaration(
  { name, tagClass, file }: TagDefinition,
  paths: readonly string[],
): Declaration | undefined {
  if (file !== undefined) return { path: file, text: '', offset: 0 };
  const scripts = paths
    .filter((path) => /\.[cm]?[jt]sx?$/.test(path) && existsSync(path))
    .map((path) => ({ path, text: readFileSync(path, 'utf8') }));
  const [word, className] = [name, tagClass.name].map((text) => text.replace(/[$.]/g, '\\$&'));
  const quoted = `["'\`]${word}["'\`]`;
  const signs = [
    `@?\\b(\\w*Tag|tag)\\(\\s*${quoted}`,
    `\\btagName\\s*=\\s*${quoted}`,
    `\\bclass\\s+${className}\\s+extends`,
    `\\bfunction\\s+${word}\\s*[(<]`,
    `\\bname:\\s*${quoted}`,
    `\\b(const|let)\\s+${word}\\b`,
  ];
  for (const sign of signs) {
    for (const script of scripts) {
      const offset = script.text.search(new RegExp(sign));
      if (offset >= 0) return { ...script, offset };
    }
  }
  return undefined;
}
