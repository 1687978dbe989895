// What an editor asks about the names in a typed template.
import { blank, templateText, type Language } from '../check/language.js';
import type { Completion, Completions } from '../editing/completion.js';
import { outlineOf, type Part, type Use } from '../editing/outline.js';
import { escapeSnippet } from '../editing/snippets.js';
import type { Input, TypeChecker } from './checker.js';
import { typingOf } from './hosts.js';
import { nameOf, type Explanation, type Member } from './shape.js';

const LETTER = String.raw`[\p{L}\p{M}\p{N}_$]`;
const NAME = new RegExp(`^${LETTER}+$`, 'u');
const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/gs;
/** Stands for a name of which nothing has been typed. */
const PLACEHOLDER = 'x';
const DECLARING = ['', 'args', 'slots', 'types', 'extends', 'layout'];

/** The variables or the members that may stand at `offset`. */
export function completeNames(
  checker: TypeChecker,
  input: Input,
  language: Language,
  offset: number,
): Completions | undefined {
  const text = templateText(input.content, language);
  const { vocabulary, host } = language;
  const parts = typingOf(language) ? outlineOf(text, vocabulary) : [];
  const part = parts.findLast(({ start }) => start < offset);
  if (!part || !takesValue(part, offset, host === 'handlebars')) return undefined;
  const before = text.slice(part.nameStart, offset).replace(STRING, '""');
  if (/["']/.test(before.replaceAll('""', ''))) return undefined;

  const letter = host === 'liquid' || host === 'handlebars' ? `(?:${LETTER}|-)` : LETTER;
  const step = `${letter}|[.${host === 'handlebars' ? '/@' : ''}]|\\[[^[\\]]*\\]|\\([^()]*\\)`;
  const [, bar, path = '', typed = ''] = new RegExp(
    `(\\|\\s*)?(?:\\.{3})?((?:${step})*?)(${letter}*)$`,
    'u',
  ).exec(before.slice(-200))!;
  if (bar) return undefined;
  const from = offset - typed.length;
  const to = offset + new RegExp(`^${letter}*`, 'u').exec(text.slice(offset, offset + 200))![0].length;
  const inspect = (content: string, at: number) => checker.inspect({ file: input.file, content }, at);

  const { content } = input;
  let sightings = part.finished
    ? inspect(content.slice(0, from) + PLACEHOLDER + content.slice(to), from)
    : undefined;
  // No host parses what is half typed. So the template ends here with the path alone, and its open blocks are closed.
  const ending = `{{ ${path}${PLACEHOLDER} }}${closersOf(part.inside, text, host === 'handlebars')}`;
  const at = part.start + 3 + path.length;
  sightings ??= inspect(content.slice(0, part.start) + ending, at);
  sightings ??= inspect(withoutOtherMarks(content, parts, part) + ending, at);

  const members = (sightings ?? []).flatMap(({ others }) =>
    others.filter(({ name, isPrivate }) => !isPrivate && NAME.test(name.replaceAll('-', ''))),
  );
  const firsts = [...new Map(members.toReversed().map((member) => [member.name, member])).values()].reverse();
  const kind = sightings?.[0]?.step.kind === 'member' ? 'member' : 'variable';
  const items = firsts.map((member): Completion => {
    const { type, description } = explain([member]);
    return {
      label: member.name,
      kind,
      snippet: escapeSnippet(member.name),
      detail: type,
      documentation: description,
    };
  });
  return items.length > 0 ? { from, to, items } : undefined;
}

function takesValue(
  { kind, sigil, name, nameStart, argumentsEnd }: Part,
  offset: number,
  isHandlebars: boolean,
): boolean {
  if (kind === 'comment' || offset > argumentsEnd) return false;
  if (kind === 'output' || (isHandlebars && /^[{&]?$/.test(sigil))) return true;
  return name !== '' && sigil !== '/' && offset > nameStart + name.length;
}

function closersOf(use: Use | undefined, text: string, isHandlebars: boolean): string {
  if (!use) return '';
  const { name, nameStart, inside } = use.parts[0]!;
  const end =
    use.tag?.end?.name ?? `end${name.replace(/^async(.*)/, (_, rest: string) => rest.toLowerCase())}`;
  const closer = isHandlebars
    ? `{{/${/^[^\s~}]*/.exec(text.slice(nameStart, nameStart + 200))![0]}}}`
    : `{% ${end} %}`;
  return closer + closersOf(inside, text, isHandlebars);
}

/** The text before `last`, with only what declares the data and the blocks that are open there. */
function withoutOtherMarks(content: string, parts: readonly Part[], last: Part): string {
  const open = new Set<Part>();
  for (let use = last.inside; use; use = use.parts[0]!.inside) open.add(use.parts[0]!);
  let kept = '';
  for (const part of parts) {
    if (part === last) break;
    const stays =
      open.has(part) ||
      (part.finished && part.kind !== 'output' && !part.sigil && DECLARING.includes(part.name));
    if (!stays) kept += content.slice(kept.length, part.start) + blank(content.slice(part.start, part.end));
  }
  return kept + content.slice(kept.length, last.start);
}

export interface NameAt extends Explanation {
  readonly from: number;
  readonly to: number;
  readonly markdown: string;
}

/** The type, the description and the declaration of the name at `offset`. */
export function explainName(checker: TypeChecker, input: Input, offset: number): NameAt | undefined {
  const sightings = checker.inspect(input, offset)?.filter(({ found }) => found.length > 0) ?? [];
  const step = sightings.at(-1)?.step;
  if (!step) return undefined;
  const explanation = explain(
    sightings.flatMap((sighting) => (sighting.step === step ? sighting.found : [])),
  );
  const markdown =
    `\`\`\`ts\n${step.name}: ${explanation.type}\n\`\`\`\n\n${explanation.description ?? ''}`.trim();
  return { ...explanation, from: step.start, to: step.start + step.name.length, markdown };
}

function explain(members: readonly Member[]): Explanation {
  const explanations = members.map((member) => member.explain?.() ?? {});
  const types = explanations.map(({ type }, index) => type ?? nameOf(members[index]!.value()));
  return { ...explanations[0], type: [...new Set(types)].join(' | ') };
}
