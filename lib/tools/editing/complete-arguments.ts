import { splitArguments } from '../../compile/split-arguments.js';
import { TemplateSource } from '../../errors/source.js';
import type { ArgumentToken } from '../../compile/parser.js';
import type { ArgumentDescription } from '../../tag/describe.js';
import type { Completion, Completions } from './completion.js';
import { DIALECTS } from './dialects.js';
import { componentAround, sectionName, type Part } from './outline.js';
import { argumentSummary } from './reference.js';
import { escapeSnippet, INTO } from './snippets.js';
import type { Vocabulary } from './vocabulary.js';

const CLOSED_STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(["'].*)/gs;
const WORD = /[\p{L}\p{M}\p{N}_$-]{0,200}/u.source;
/** The end of the text before the cursor: a keyword, and the start of a string or of a word. */
const TYPING = new RegExp(
  `(?<=^|[\\s,])(?:(?=\\S)(${WORD})\\s*[=:]\\s*)?(?:(["'])([^\\n]*)|(${WORD}))$`,
  'u',
);

/** The arguments that a mark takes, if it is one of our tags or sections. */
export function parametersOf(part: Part): readonly ArgumentDescription[] | undefined {
  const { tag } = part.use;
  const slots = part.name === INTO && componentAround(part)?.component!.slots.map(({ name }) => name);
  if (slots && part.role === 'opening') return tag?.args.map((slot) => ({ ...slot, choices: slots }));
  if (part.role === 'opening') return tag?.name === part.name ? tag.args : undefined;
  return part.role === 'section'
    ? tag?.sections.find(({ name }) => name === sectionName(part))?.args
    : undefined;
}

/** The arguments that are not yet given, and the choices of the one whose value is being typed. */
export function completeArguments(
  text: string,
  offset: number,
  part: Part,
  { dialect }: Vocabulary,
): Completions | undefined {
  const parameters = parametersOf(part);
  if (!parameters || offset < part.argumentsStart) return undefined;
  const typed = text.slice(part.argumentsStart, offset);
  const masked = typed.replace(CLOSED_STRING, (string, open) => (open ? string : '\0'.repeat(string.length)));
  const typing = TYPING.exec(masked);
  if (!typing) return undefined;
  const [, key, quote, inString, word] = typing;

  // A tag with no closing delimiter is followed by the page's text, which holds no arguments.
  const following = part.finished ? text.slice(offset, part.argumentsEnd) : '';
  const tail = quote ? new RegExp(`^[^${quote}\\n]*(?=${quote})`) : new RegExp(`^${WORD}`, 'u');
  const rest = tail.exec(following)?.[0];
  const words = new Set(['as', ...parameters.flatMap(loneWordOf)]);
  const split = (list: string) => splitLeniently(list, dialect, words);
  const before = split(typed.slice(0, typing.index));
  if (!before || before.at(-1)?.text === 'as') return undefined;
  const remainder = following.slice((rest?.length ?? 0) + (quote ? 1 : 0));
  // The word is a keyword that is being retyped, so its value is no positional argument.
  const hasValue = /^\s*[=:]/.test(remainder);
  const after = split(hasValue ? `_${remainder}` : remainder.replace(/^\s*,/, '')) ?? [];

  const range = { from: offset - (inString ?? word!).length, to: offset + (rest?.length ?? 0) };
  const introduced = parameters.find(
    (parameter) => parameter.after && parameter.after === before.at(-1)?.text,
  );
  const current = key
    ? parameters.find(({ name }) => name === key)
    : (introduced ?? nextPositional(parameters, before));
  const closer = quote && (rest === undefined && text[offset] !== quote ? quote : '');
  const choices = current ? choicesOf(current, closer) : [];
  if (key || quote || introduced) return { ...range, items: choices };

  const tokens = [...before, ...after];
  const given = givenIn(parameters, tokens);
  const items = parameters
    .filter(
      (parameter) => !given.has(parameter) && parameter.kind !== 'rest' && parameter.kind !== 'keywords',
    )
    .map((parameter) => offerOf(parameter, hasValue));
  if (
    part.role === 'opening' &&
    part.use.tag!.as &&
    !tokens.some(({ key, text }) => (key ?? text) === 'as')
  ) {
    const snippet = dialect === 'edge' ? 'as = "${1:name}"' : 'as ${1:name}';
    items.push({ label: 'as', kind: 'argument', snippet, detail: 'Assigns the result to a variable' });
  }
  return { ...range, items: [...choices, ...items] };
}

function loneWordOf({ kind, name, after }: ArgumentDescription): string[] {
  return kind === 'flag' ? [name] : after ? [after] : [];
}

/** `undefined` inside a bracket, and wherever else the text can't be split. */
function splitLeniently(list: string, dialect: Vocabulary['dialect'], words: ReadonlySet<string>) {
  const range = { start: 0, argumentsStart: 0, argumentsEnd: list.length };
  try {
    return splitArguments(new TemplateSource(list), range, DIALECTS[dialect].grammar, words);
  } catch {
    return undefined;
  }
}

function givenIn(parameters: readonly ArgumentDescription[], tokens: readonly ArgumentToken[]) {
  const positional = parameters.filter(isPositional);
  const given = new Set<ArgumentDescription | undefined>();
  for (let index = 0; index < tokens.length; index++) {
    const { key, text, spread } = tokens[index]!;
    const byWord = parameters.find((parameter) => loneWordOf(parameter)[0] === text);
    if (key !== undefined) given.add(parameters.find(({ name }) => name === key));
    else if (text !== 'as' && !spread) given.add(byWord ?? positional.shift());
    if (key === undefined && (byWord?.after || text === 'as')) index++;
  }
  return given;
}

function nextPositional(parameters: readonly ArgumentDescription[], before: readonly ArgumentToken[]) {
  if (before.some(({ key, spread }) => key !== undefined || spread)) return undefined;
  const given = givenIn(parameters, before);
  return (
    parameters.find((parameter) => isPositional(parameter) && !given.has(parameter)) ??
    parameters.find(({ kind }) => kind === 'rest')
  );
}

function isPositional({ kind, after, named }: ArgumentDescription): boolean {
  return (kind === 'value' || kind === 'word') && after === undefined && !named;
}

/** `closer` is given inside a string: the quote that it lacks, or nothing. */
function choicesOf(
  { name, kind, choices = [] }: ArgumentDescription,
  closer: string | undefined,
): Completion[] {
  return choices
    .filter((choice) => closer === undefined || typeof choice === 'string')
    .map((choice) => {
      const isBare = closer !== undefined || kind === 'word' || typeof choice !== 'string';
      const written = isBare ? String(choice) + (closer ?? '') : JSON.stringify(choice);
      return { label: String(choice), kind: 'choice', snippet: escapeSnippet(written), detail: name };
    });
}

function offerOf(parameter: ArgumentDescription, hasValue: boolean): Completion {
  const { name, kind, after, description } = parameter;
  const written = after ? `${after} ` : kind === 'flag' || hasValue ? name : `${name}=`;
  return {
    label: after ?? name,
    kind: 'argument',
    snippet: escapeSnippet(written),
    detail: argumentSummary(parameter).replaceAll('`', ''),
    documentation: description,
  };
}
