import { completeArguments } from './complete-arguments.js';
import type { Completion, Completions } from './completion.js';
import { componentAround, outlineOf, sectionName, type Part, type Use } from './outline.js';
import { escapeSnippet } from './snippets.js';
import type { KnownTag, Vocabulary } from './vocabulary.js';

/** What may be typed at `offset`. The items are not filtered by what has been typed of them: editors do that. */
export function complete(text: string, offset: number, vocabulary: Vocabulary): Completions | undefined {
  const part = outlineOf(text, vocabulary).findLast(({ start }) => start < offset);
  if (part?.kind !== 'tag' || offset > part.argumentsEnd) return undefined;
  const found =
    offset <= part.nameStart + part.name.length
      ? completeName(text, offset, part, vocabulary)
      : completeArguments(text, offset, part, vocabulary);
  return found?.items.length ? found : undefined;
}

const DELIMITER = /^(?:\{%|\{\{|@)/;
/** What an editor closes by itself, as it pairs braces, and what is left of a tag whose name is retyped. */
const BARE_ENDING = /^(?:[ \t]*[-~]?%?\}{1,4}|\(\))/;

function completeName(
  text: string,
  offset: number,
  part: Part,
  { tags }: Vocabulary,
): Completions | undefined {
  const from = Math.min(offset, part.nameStart);
  const lead = text.slice(part.start, from);
  if (!DELIMITER.test(lead) || !lead.includes(part.sigil)) return undefined;
  const nameEnd = from === part.nameStart ? from + part.name.length : from;
  const ending = BARE_ENDING.exec(text.slice(nameEnd, nameEnd + 20))?.[0];
  const hasArguments = part.finished && text.slice(part.argumentsStart, part.argumentsEnd).trim() !== '';

  const parent = componentAround(part);
  const children = new Set(parent?.component!.children.flatMap((field) => field.tags));
  const offered = [
    ...tags.filter(({ name }) => children.has(name)).map((tag) => offerOf(tag, 'child')),
    ...(parent && !hasArguments ? slotsOf(parent) : []),
    ...offersInside(part),
    ...tags.filter(({ name }) => !children.has(name)).map((tag) => offerOf(tag, 'tag')),
  ];
  const items = offered.flatMap((item) => {
    const snippet = afterLead(item.snippet, lead, part.sigil);
    if (snippet === undefined) return [];
    const label = part.sigil ? item.label.replace(/^\//, '') : item.label;
    return { ...item, label, snippet: hasArguments ? escapeSnippet(label) : snippet };
  });
  return { from, to: nameEnd + (ending?.length ?? 0), items };
}

function offerOf({ name, snippet, usage, description }: KnownTag, kind: 'tag' | 'child'): Completion {
  return { label: name, kind, snippet, detail: usage, documentation: description };
}

function slotsOf({ name: owner, component, slotSnippets }: KnownTag): Completion[] {
  return component!.slots.map(({ name, description }) => ({
    label: name,
    kind: 'slot',
    snippet: slotSnippets[name]!,
    detail: `A slot of ${owner}`,
    documentation: description,
  }));
}

/** What the open block has: the sections that may still come, and its end tag. */
function offersInside(part: Part): Completion[] {
  const { inside } = part;
  const tag = inside?.tag;
  if (!tag?.end) return [];
  const sections = sectionsLeft(inside!, part).map(({ name, snippet, description }): Completion => ({
    label: name,
    kind: 'section',
    snippet,
    detail: `A section of ${tag.name}`,
    documentation: description,
  }));
  const label = /\/?[\p{L}_$][^\s}]*/u.exec(tag.endSnippet!)![0];
  return [...sections, { label, kind: 'end', snippet: tag.endSnippet!, detail: `Ends ${tag.name}` }];
}

function sectionsLeft({ tag, parts }: Use, current: Part): KnownTag['sections'] {
  const given = parts.filter((part) => part.role === 'section' && part !== current);
  const previous = given.findLast(({ start }) => start < current.start);
  const last = tag!.sections.find(
    (section) => section.last && previous && section.name === sectionName(previous),
  );
  return (last ? [last] : tag!.sections).filter(
    ({ name, max = Infinity }) => given.filter((part) => sectionName(part) === name).length < max,
  );
}

/** A whole tag's snippet, without the `lead` that is typed already. `undefined` if it doesn't start that way. */
function afterLead(snippet: string, lead: string, sigil: string): string | undefined {
  const rest = snippet.replace(DELIMITER, '');
  // Edge's `@!` closes a block at once, so the body and the end tag are left out.
  if (sigil === '!') return rest.split('\n')[0];
  if (!rest.trimStart().startsWith(sigil)) return undefined;
  const afterSigil = sigil ? rest.trimStart().slice(sigil.length) : rest;
  return /\s$/.test(lead) ? afterSigil.trimStart() : afterSigil;
}
