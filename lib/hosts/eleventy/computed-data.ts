import type { Delimiters, TemplateEngine } from './internals.js';

const TAG_NAME = /^-?\s*([^\s"']*)/;
const QUOTED_KEY = /\[\s*["']([\p{L}\p{N}_$-]+)["']\s*\]/gu;
// Strings, filters and keywords are matched only so that they are passed over.
const PIECE =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\|\s*[\w-]+|[\p{L}\p{N}_$-]+\s*(?::|=(?!=))|([\p{L}_$][\p{L}\p{N}_$.-]*)/gu;

/**
 * Lets Eleventy order the entries of `eleventyComputed` that use our tags. Its own search for the data that
 * an entry reads fails on an unknown tag in Nunjucks, and skips the arguments of every tag in Liquid.
 */
export function findDependencies(
  engine: TemplateEngine,
  delimiters: Delimiters,
  tags: ReadonlyMap<string, unknown>,
): void {
  const { parseForSymbols } = engine;
  const construct = new RegExp(`${between(delimiters.tag)}|${between(delimiters.output)}`, 'g');
  engine.parseForSymbols = function (source) {
    const expressions: string[] = [];
    let hasOurs = false;
    for (const [, tag, output] of (source ?? '').matchAll(construct)) {
      // A `liquid` tag has a tag on each line.
      const statements = tag === undefined ? [] : /^-?\s*liquid\s/.test(tag) ? tag.split('\n') : [tag];
      hasOurs ||= statements.some((statement) => tags.has(TAG_NAME.exec(statement)![1]!));
      expressions.push(output ?? '', ...statements.map((statement) => statement.replace(TAG_NAME, '')));
    }
    return hasOurs ? [...new Set(expressions.flatMap(pathsIn))] : parseForSymbols.call(this, source);
  };
}

function between(pair: readonly [string, string]): string {
  return pair.map((text) => text.replace(/\W/g, '\\$&')).join('([^]*?)');
}

/** `a.b` may be an entry, or a part of the entry `a`. */
function pathsIn(expression: string): string[] {
  return [...expression.replace(QUOTED_KEY, '.$1').matchAll(PIECE)].flatMap(([, path]) => {
    const names = path?.split('.') ?? [];
    return names.map((_, index) => names.slice(0, index + 1).join('.'));
  });
}
