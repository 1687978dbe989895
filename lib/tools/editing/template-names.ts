import type { DialectName } from './dialects.js';
import type { Part } from './outline.js';

/** The literal name of a template, where another one includes or extends it. */
export interface TemplateName {
  readonly name: string;
  readonly start: number;
  readonly part: Part;
  /** Whether the template is allowed to be missing. */
  readonly optional: boolean;
}

/** A string that is a whole argument, with no operator and no filter after it. */
const LITERAL = String.raw`(["'])(?<name>[^"'\\{}\n]+)\1(?=\s*(?:$|[,{\p{L}]|\|>))(?!\s*(?:if|or|and)\b)`;
const FIRST = new RegExp(String.raw`^\s*${LITERAL}`, 'du');
const AFTER_FROM = new RegExp(String.raw`\bfrom\s+${LITERAL}`, 'du');
const SECOND = new RegExp(String.raw`^[^,]*,\s*${LITERAL}`, 'du');
const PARTIAL = /^\s*(["']?)(?<name>[^\s"'()@[]+)\1(?=\s|$)/du;

const first = (names: string) => Object.fromEntries(names.split(' ').map((name) => [name, FIRST]));

/** For each host, its tags that name a template, and where the name stands in their arguments. */
const NAMING_TAGS: Record<DialectName, Record<string, RegExp>> = {
  builtin: first('extends include'),
  nunjucks: first('extends include import from'),
  liquid: first('layout include render'),
  twig: first('extends include embed import from use'),
  handlebars: {},
  vento: { ...first('layout include'), import: AFTER_FROM },
  edge: { ...first('include component'), includeIf: SECOND },
  markdown: {},
};

export function templateNamesIn(text: string, parts: readonly Part[], dialect: DialectName): TemplateName[] {
  const tags = NAMING_TAGS[dialect];
  return parts.flatMap((part) => {
    const isPartial = dialect === 'handlebars' && part.sigil.endsWith('>');
    if (part.use.ours || !part.finished || !(isPartial || Object.hasOwn(tags, part.name))) return [];
    const from = isPartial ? part.nameStart : part.argumentsStart;
    const rest = text.slice(from, part.argumentsEnd);
    const found = (isPartial ? PARTIAL : tags[part.name]!).exec(rest);
    // A namespace or a disk is known only to the application.
    if (!found || /^@|::|^npm:|^\w+:\/\//.test(found.groups!.name!)) return [];
    const optional = part.sigil === '#>' || /\bignore\s+missing\b/.test(rest);
    return { name: found.groups!.name!, start: from + found.indices!.groups!.name![0], part, optional };
  });
}

/** The partials that a Handlebars template defines with `{{#*inline "name"}}`. */
export function inlinePartialsIn(text: string): string[] {
  return Array.from(text.matchAll(/\{\{~?#\*\s*inline\s+["']([^"']+)/g), ([, name]) => name!);
}
