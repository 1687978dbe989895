// Reads NAME.examples.html: blocks of `{% example "Title" %}`, in the built-in syntax.
import { dedenter } from '../../../compile/dedent.js';
import { Lexer } from '../../../engine/syntax/lexer.js';
import { SourceToken } from '../../../engine/syntax/token.js';
import { TemplateSyntaxError } from '../../../errors/errors.js';
import { TemplateSource } from '../../../errors/source.js';
import type { TagDefinition } from '../../../tag/definition.js';
import { problemAt, type Problem } from '../../problem.js';

/** Tags by the name that a text calls them. */
export type Tags = ReadonlyMap<string, TagDefinition>;

export interface Example {
  readonly title: string;
  /** Its part of an address and of a file's name. */
  readonly slug: string;
  /** The template, with no comments and no margin, and with each tag under its installed name. */
  readonly text: string;
  /** Its `example` tag in the file. */
  readonly opening: SourceToken;
  /** The tags and variables of `text`, in order, as they stand in the file. */
  readonly tokens: readonly SourceToken[];
}

const USAGE = '{% example "Title" %} … {% endexample %}';
const MAX_SLUG = 60;

export function readExamples(source: TemplateSource, tags: Tags): Example[] {
  const examples: Example[] = [];
  let opening: SourceToken | undefined;
  let inside: SourceToken[] = [];
  for (const token of tokensOf(source, tags)) {
    if (token.name === 'example') {
      if (opening) break;
      [opening, inside] = [token, []];
    } else if (opening && token.name === 'endexample') {
      examples.push(exampleOf(opening, inside, tags));
      opening = undefined;
    } else if (opening) inside.push(token);
    else if (token.type !== 'text' || token.contents.trim()) {
      const start = token.start + source.text.slice(token.start).search(/\S/);
      throw mistake('This stands outside any example, and would never be shown.', token, start);
    }
  }
  if (opening) throw mistake('This example lacks its {% endexample %}.', opening);
  return examples;
}

/** All but the comments. A raw body is one piece of text. */
export function* tokensOf(source: TemplateSource, tags: Tags): Generator<SourceToken> {
  const lexer = new Lexer(source);
  for (let token; (token = lexer.next());) {
    if (token.type === 'comment' || (token.name === 'comment' && lexer.readRaw(token, ['endcomment']))) {
      continue;
    }
    yield token;
    const end = tags.get(token.name)?.end;
    const isRaw = token.name === 'verbatim' || (end?.raw && !token.contents.endsWith('/'));
    const raw = isRaw && lexer.readRaw(token, [endNameOf(token.name, tags.get(token.name))]);
    if (raw) yield* [new SourceToken('text', source, token.end, raw.closer.start), raw.closer];
  }
}

/** The end tag that goes with `name`, which may be another than the tag is installed under. */
function endNameOf(name: string, tag: TagDefinition | undefined): string {
  return tag?.end && tag.end.name !== `end${tag.name}` ? tag.end.name : `end${name}`;
}

function exampleOf(opening: SourceToken, inside: readonly SourceToken[], tags: Tags): Example {
  const quoted = /^example\s+(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)')$/s.exec(opening.contents);
  const title = (quoted?.[1] ?? quoted?.[2])?.replace(/\\(["'\\])/g, '$1').trim();
  if (!title) {
    opening.checkTypos();
    throw mistake('An example takes one title, in quotes.', opening);
  }
  const words = title
    .toLowerCase()
    .normalize()
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['example'];
  const slug = [...words.join('-')].slice(0, MAX_SLUG).join('');
  const written = inside.map((token) => withInstalledName(token, tags)).join('');
  const text = dedenter(written, false)(written, false).trim();
  return { title, slug, text, opening, tokens: inside.filter(({ type }) => type !== 'text') };
}

/** A pack's examples know nothing of the prefix that it is installed with. */
function withInstalledName({ name, source, start, end }: SourceToken, tags: Tags): string {
  const installed = tags.get(name)?.name ?? (name.startsWith('end') && tags.get(name.slice(3))?.end?.name);
  const text = source.text.slice(start, end);
  return installed ? text.replace(name, () => installed) : text;
}

/**
 * Gives a problem its place in the file. It was found at `offset` in `text`, which is the example's with other
 * values, so the tag at fault is the one of the same number. An `exact` offset also counts inside that tag.
 */
export function placeInFile(
  { opening, tokens }: Example,
  problem: Problem,
  found: { text: string; offset: number; exact: boolean },
  tags: Tags,
): Problem {
  const given = [...tokensOf(new TemplateSource(found.text), tags)].filter(({ type }) => type !== 'text');
  const index = problem.mark ? given.findLastIndex(({ start }) => start <= found.offset) : -1;
  const { source, start, end, contents } = tokens[index] ?? opening;
  const mark = start + found.offset - (given[index]?.start ?? 0);
  const isExact = found.exact && given[index]?.contents === contents && mark < end;
  const place = isExact ? source.place(start, mark + problem.mark!.length, mark) : source.place(start, end);
  return problemAt(source.name, place, problem);
}

export function mistake(
  reason: string,
  { source, start, end }: SourceToken,
  from = start,
): TemplateSyntaxError {
  return new TemplateSyntaxError(reason, {
    code: 'bad-example',
    place: source.place(from, end),
    usage: USAGE,
  });
}
