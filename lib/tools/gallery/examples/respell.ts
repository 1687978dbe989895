// Spells an example for the project's engine, and remembers where each part of it came from.
import type { TestHost } from '../../../contract/driver.js';
import { TemplateSource } from '../../../errors/source.js';
import { TemplateError } from '../../../index.js';
import type { AnyHostName } from '../../load-host.js';
import { translatePieces, type Piece } from '../../translate.js';
import { STRING, type ExampleData } from './example-data.js';
import { tokensOf, type Tags } from './examples-file.js';

export interface Target {
  readonly name: AnyHostName;
  readonly host: TestHost;
  readonly tags: Tags;
  /** The project's own filters, which every engine has. */
  readonly filters: ReadonlyMap<string, unknown>;
}

export interface Spelling {
  readonly source: string;
  /** The offset in the example's text that an offset in `source` stands for. */
  originOf(offset: number): number;
}

/** What the built-in engine has, and others lack or spell in their own ways. */
const BUILT_IN_ONLY =
  /^(autoescape|block|cycle|defer|empty|extends|filter|firstof|ifchanged|load|now|regroup|spaceless|templatetag|verbatim|widthratio|with)$/;
/** A condition or a loop that `translate` can carry over, once its strings and brackets are taken out. */
const PLAIN_HEADS = /^((el)?if (not )?|for \S+ in )\S+$/;
const WITH_LITERALS: readonly AnyHostName[] = ['nunjucks', 'twig', 'vento', 'edge', 'markdown'];
const CONSTANTS: Record<string, string> = { True: 'true', False: 'false', None: 'null' };
const RESPELT = new RegExp(String.raw`${STRING.source}|(?<![\w.])(?:True|False|None)\b|\}(?=\})`, 'gs');

/**
 * A value that the engine can't spell is added to `data`, and a variable takes its place. An `exact` spelling also
 * undoes what the engine does to the line breaks around tags, which makes it no pleasure to read.
 */
export function respell(text: string, target: Target, data: ExampleData, exact = false): Spelling {
  if (target.name === 'builtin') return { source: text, originOf: (offset) => offset };
  checkPortable(text, target);
  const rewrite = (value: string, hint: string, offset: number) =>
    spellValue(value, hint, target, data, (reason) => unspellable(reason, text, offset));
  const pieces = translatePieces(text, target.host, [...target.tags.values()], rewrite);
  const starts: number[] = [];
  let source = '';
  for (const [index, piece] of pieces.entries()) {
    starts.push(source.length);
    const after = pieces[index + 1]?.text || pieces[index + 2]?.text || '';
    source += piece.isText ? piece.text : withLineBreaks(piece, source, after, target.name, exact);
  }
  return {
    source,
    originOf: (offset) => pieces[starts.findLastIndex((start) => start <= offset)]?.from ?? 0,
  };
}

function spellValue(
  value: string,
  hint: string,
  target: Target,
  data: ExampleData,
  fail: (reason: string) => Error,
): string {
  const bare = value.replace(STRING, '""');
  const filters = [...bare.matchAll(/\|\s*(\w+)/g)].map(([, name]) => name!);
  // An engine's own filter of the same name may do something else, and Liquid passes over one that it lacks.
  const foreign = filters.find((name) => !target.filters.has(name));
  const isCondition = /(^|\s)(and|or|not|in|is|[=!<>]=|[<>])\s/.test(bare);
  const isOddLiteral = filters.length > 0 || /-[\w-]*\s*:/.test(bare) || !WITH_LITERALS.includes(target.name);
  const lacksSpelling = isCondition || (/[[{]/.test(bare) && isOddLiteral);
  const hasOddString = /\\|#\{|\{\{|\}\}/.test(value.match(STRING)?.join() ?? '');
  const hasIndex = /[\p{L}_]\w*\.\d/u.test(bare);
  const known = (foreign || lacksSpelling || hasOddString || hasIndex) && data.evaluate(value);
  if (known) return data.add(hint, known.value);
  const engine = target.host.profile.name;
  if (foreign) {
    throw fail(
      `'${foreign}' is no filter of yours. On ${engine}, a built-in one can take only the example's data.`,
    );
  }
  if (lacksSpelling) {
    throw fail(`${engine} can't spell this value, so it can have only the example's data in it.`);
  }
  // To Nunjucks, two braces end a tag anywhere.
  return value.replace(RESPELT, (part) => (part === '}' ? '} ' : (CONSTANTS[part] ?? part)));
}

function checkPortable(text: string, { host, tags }: Target): void {
  const sections = new Set([...tags.values()].flatMap((tag) => [...tag.sections.keys()]));
  for (const { type, name, contents, start } of tokensOf(new TemplateSource(text), tags)) {
    if (type === 'text') continue;
    const bare = contents.replace(STRING, '""');
    const head = bare.replace(/[[{][^]*[\]}]/, '[]').replace(/\s+/g, ' ');
    const isOwn = tags.has(name) || sections.has(name);
    let part = /\bforloop\b/.test(bare) && "'forloop'";
    if (!isOwn && BUILT_IN_ONLY.test(name)) part = `'${name}'`;
    if (!isOwn && /^(if|elif|for)$/.test(name) && !PLAIN_HEADS.test(head)) part = `This form of '${name}'`;
    if (!isOwn && name === 'include' && head !== 'include ""') part = "This form of 'include'";
    if (part) {
      const advice = 'An example may have your tags, {{ }}, for … in, include, and if with one value.';
      throw unspellable(`${part} has no spelling on ${host.profile.name}. ${advice}`, text, start);
    }
  }
}

function unspellable(reason: string, text: string, offset: number): TemplateError {
  return new TemplateError(reason, {
    code: 'unsupported',
    place: new TemplateSource(text).place(offset, offset),
  });
}

/** A tag, as it must be written between the text `before` and the text `after`. */
function withLineBreaks(
  { text }: Piece,
  before: string,
  after: string,
  name: AnyHostName,
  exact: boolean,
): string {
  const line = before.slice(before.lastIndexOf('\n') + 1);
  const startsLine = line.trim() === '';
  const endsLine = /^[ \t]*(\n|$)/.test(after);
  if (name === 'edge' && text.startsWith('\n')) {
    // A tag needs a line of its own, and `~` drops the break after it. Spaces after a line's last `}}` are lost.
    const breaks = startsLine && !exact ? '' : /\}\}[ \t]+$/.test(line) ? '\n\n' : '\n';
    return breaks + text.trim() + (endsLine && !exact ? '' : '~\n');
  }
  const dropsBreak =
    name === 'twig'
      ? text.endsWith('%}') && after.startsWith('\n')
      : name === 'handlebars' &&
        startsLine &&
        endsLine &&
        /^\{\{([#/>]|else\b)[^}]*\}\}$/.test(text.replace(STRING, ''));
  return exact && dropsBreak ? `${text}\n` : text;
}
