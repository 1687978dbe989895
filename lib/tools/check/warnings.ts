import { didYouMean, nearest } from '../../errors/nearest.js';
import { remember } from '../../tag/remember.js';
import type { Part, Use } from '../editing/outline.js';
import { inlinePartialsIn, templateNamesIn, type TemplateName } from '../editing/template-names.js';
import { problemAt, type Problem } from '../problem.js';
import type { Neighbours } from '../project/neighbours.js';
import type { Subject } from './errors.js';
import { blank, layoutIn } from './language.js';

const MOST_ANCESTORS = 20;

interface Warning {
  readonly code: string;
  readonly message: string;
  /** The tag that it is about, if any. */
  readonly part?: Part;
  readonly start: number;
  readonly length: number;
}

/** What an engine compiles without a word, and is probably a slip. */
export function findWarnings(subject: Subject, neighbours: Neighbours): Problem[] {
  const { source, text, parts, language } = subject;
  const { dialect } = language.vocabulary;
  const names = templateNamesIn(text, parts, dialect);
  const warnings = [
    ...missingLayout(subject, neighbours),
    ...missingTemplates(names, subject, neighbours),
    ...missingTemplatesOfTags(subject, neighbours),
    ...(dialect === 'builtin' ? unknownBlocks(subject, neighbours) : []),
    ...(dialect === 'markdown' ? nearMisses(subject) : []),
  ];
  return warnings.map(({ part, start, length, ...description }) =>
    problemAt(source.name, source.place(part?.start ?? start, start + length, start), description),
  );
}

function missingLayout({ source, language }: Subject, neighbours: Neighbours): Warning[] {
  const layout = layoutIn(source.text);
  if (!layout || !language.findLayout || language.findLayout(layout.name) !== undefined) return [];
  const { name, start } = layout;
  const message = `There is no layout '${name}'.${didYouMean(name, neighbours.namesLike(name))}`;
  return [{ code: 'template-not-found', message, start, length: name.length }];
}

/** The warning stands at each tag's first use. */
function missingTemplatesOfTags({ parts, language }: Subject, neighbours: Neighbours): Warning[] {
  const seen = new Set<string>();
  return parts.flatMap((part) => {
    const { name, nameStart, use } = part;
    const template = use.tag?.name === name && !seen.has(name) ? use.tag.template : undefined;
    if (template === undefined) return [];
    seen.add(name);
    if (neighbours.find(template) || language.hasTemplate?.(template)) return [];
    const meant = nearest(template, neighbours.namesLike(template));
    const hint = meant === undefined ? '(--templates adds a folder)' : `There is one named '${meant}'.`;
    const message = `'${name}' renders the template '${template}', which doesn't exist. ${hint}`;
    return { code: 'template-not-found', message, part, start: nameStart, length: name.length };
  });
}

function missingTemplates(
  names: TemplateName[],
  { text, language }: Subject,
  neighbours: Neighbours,
): Warning[] {
  const inline = new Set(inlinePartialsIn(text));
  const exists = (name: string) =>
    neighbours.find(name) ||
    language.hasTemplate?.(name) ||
    (language.host === 'handlebars' && (inline.has(name) || neighbours.defineInline(name)));
  const hints = new Map<string, string | undefined>();
  return names.flatMap(({ name, start, part, optional }) => {
    const hint = remember(hints, name, () =>
      exists(name) ? undefined : didYouMean(name, neighbours.namesLike(name)),
    );
    // A partial block has a fallback, so only a name that is nearly another's is suspect.
    if (hint === undefined || (optional && !(hint && part.sigil === '#>'))) return [];
    const message = `There is no template '${name}'.${hint || ' (--templates adds a folder)'}`;
    return { code: 'template-not-found', message, part, start, length: name.length };
  });
}

/** A block at the top of a template that extends another is printed only if an ancestor has one of its name. */
function unknownBlocks({ source, text, parts }: Subject, neighbours: Neighbours): Warning[] {
  const parentOf = (text: string, parts: readonly Part[]) =>
    templateNamesIn(text, parts, 'builtin').find(({ part }) => part.name === 'extends')?.name;
  const parent = parentOf(text, parts);
  if (parent === undefined) return [];

  const inherited = new Set<string>();
  const seen = new Set([source.name]);
  for (let ancestor = neighbours.find(parent); ;) {
    // Where the chain can't be followed to its end, any block may be known.
    if (!ancestor || seen.has(ancestor.path) || seen.size > MOST_ANCESTORS) return [];
    seen.add(ancestor.path);
    const { text, parts } = ancestor.read();
    for (const { name } of blocksIn(text, parts)) inherited.add(name);
    if (!parts.some(({ name }) => name === 'extends')) break;
    const next = parentOf(text, parts);
    ancestor = next === undefined ? undefined : ancestor.neighbours.find(next);
  }

  return blocksIn(text, parts)
    .filter(({ name, part }) => !inherited.has(name) && !isInBlock(part.inside))
    .map(({ name, start, part }) => {
      const message = `'${parent}' has no block '${name}', so this one is never printed.${didYouMean(name, inherited)}`;
      return { code: 'unknown-block', message, part, start, length: name.length };
    });
}

function blocksIn(text: string, parts: readonly Part[]): { name: string; start: number; part: Part }[] {
  return parts.flatMap((part) => {
    const found = part.name === 'block' && /\S+/.exec(text.slice(part.argumentsStart, part.argumentsEnd));
    return found ? { name: found[0], start: part.argumentsStart + found.index, part } : [];
  });
}

function isInBlock(use: Use | undefined): boolean {
  const opening = use?.parts[0];
  return opening !== undefined && (opening.name === 'block' || isInBlock(opening.inside));
}

/** Markdown prints a `{% … %}` that names no tag. */
function nearMisses({ text, parts }: Subject): Warning[] {
  const prose = withoutIndentedCode(text);
  return parts.flatMap((part) => {
    const { name, nameStart, role, use } = part;
    const { tag } = use;
    if (!tag || !part.finished || role === 'end') return [];
    const names = role === 'opening' ? [tag.name] : tag.sections.map((section) => section.name);
    if (names.includes(name) || (!part.inside && prose[part.start] === ' ')) return [];
    const message = `There is no tag '${name}', so this is printed as it is written.${didYouMean(name, names)}`;
    return { code: 'unknown-tag', message, part, start: nameStart, length: name.length };
  });
}

/** Blanks the lines that are indented by four, after a blank line that follows no list item. */
function withoutIndentedCode(text: string): string {
  let [above, isCode, isFirstBelow] = ['', true, false];
  return text.replace(/[^\n]*\n?/g, (line) => {
    if (/^ {0,3}\S/.test(line)) [above, isCode, isFirstBelow] = [line, false, true];
    else if (isFirstBelow) {
      [isCode, isFirstBelow] = [!line.trim() && !/^( |[-*+]\s|\d+[.)]\s)/.test(above), false];
    }
    return isCode ? blank(line) : line;
  });
}
