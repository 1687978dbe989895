import {
  JAVASCRIPT_GRAMMAR,
  skipEnclosed,
  splitArguments,
  type Place,
  type TagDefinition,
  type TagToken,
  type TemplateSource,
} from '../../../adapter.js';
import { TemplateSyntaxError } from '../../../index.js';
import { endOfLine, skipArguments, skipText } from './host-lines.js';
import type { TagShape } from '../internals.js';
import { strayName } from './strays.js';

/** The tag that Edge sees in the place of each of ours. */
export const STAND_IN = '_easytag_';

export interface EdgeTag extends TagToken {
  readonly argumentsStart: number;
  readonly argumentsEnd: number;
  /** A `stray` is a section or an end tag that is out of place, or a misspelt name. */
  readonly role: 'tag' | 'section' | 'end' | 'stray';
  readonly definition: TagDefinition | undefined;
  readonly closesItself: boolean;
  /** Whether it stands in a body of ours, and in no slot, which runs where its component calls it. */
  readonly runsInBody: boolean;
  closer?: EdgeTag;
  rawBody?: string;
}

interface OpenTag {
  readonly name: string;
  readonly tag?: EdgeTag;
  /** Where it stands, if it is one of ours after `@@`. */
  readonly escapedAt?: Place;
}

const HEAD = /([^\S\r\n]*)(@@?)(!?)([\p{L}_$][\p{L}\p{M}\p{N}_$.-]*)([ \t]*\()?/uy;
const TAG_LINE = /^[^\S\r\n]*@[^\s(~]*/gm;
const EDGE_NAME = /^[a-zA-Z._]*/;
const LINE_BREAKS = /\r\n?|\n/g;
/** With no limit, each line with an unclosed `(` would be read to the template's end. */
const LONGEST_STRAY = 1000;
const RUN_IN_PLACE = ['if', 'unless', 'each', 'pushTo', 'pushOnceTo'];

/**
 * Finds our tags in a template, and puts a stand-in with as many lines in the place of each.
 * Edge's lexer has one table of tags for all places, no raw bodies, and no digits in names.
 */
export class Scanner {
  /** Our tags, by the line that each starts on. */
  readonly found = new Map<number, EdgeTag>();
  /** The names of our tags after `@@`, by line. */
  readonly escaped = new Map<number, string>();
  private readonly text: string;
  private readonly open: OpenTag[] = [];
  private output = '';
  private copiedTo = 0;
  private last: EdgeTag | undefined;
  private lastSection: string | undefined;
  private hasStrays = false;

  constructor(
    private readonly source: TemplateSource,
    private readonly tags: ReadonlyMap<string, TagDefinition>,
    private readonly hostTag: (name: string) => TagShape | null | undefined,
  ) {
    this.text = source.text;
  }

  /** Returns the text for Edge's lexer. */
  scan(): string {
    const { text, open } = this;
    if (this.hasOnlyEdgesTags()) return text;
    for (let from = 0; from < text.length;) from = this.readLine(from) + 1;
    const { name, escapedAt: place } = open.at(-1) ?? {};
    if (place) {
      throw new TemplateSyntaxError(`The escaped block '${name}' needs its '@end' too.`, {
        code: 'unclosed-block',
        place,
      });
    }
    // The compiler has the better message for a block of ours that is still open, so Edge must get that far.
    const closers = open.at(-1)?.tag || this.hasStrays ? '\n@end'.repeat(open.length) : '';
    return this.output + text.slice(this.copiedTo) + closers;
  }

  /** Edge compiles an include each time it runs, so a template that needs no scan must be quick to tell. */
  private hasOnlyEdgesTags(): boolean {
    return (this.text.match(TAG_LINE) ?? []).every((line) => {
      const name = line.slice(line.indexOf('@') + 1);
      const isEdges = (word: string) => !this.tags.has(word) && this.hostTag(word);
      return name === 'end' || isEdges(name) || (name[0] === '!' && isEdges(name.slice(1)));
    });
  }

  /** Reads the line at `from`, with any that belong to it, and returns where they end. */
  private readLine(from: number): number {
    const { text, open } = this;
    HEAD.lastIndex = from;
    const head = HEAD.exec(text);
    if (!head) return skipText(text, from);
    const [, indent, at, bang, name = '', parenthesis] = head;
    const lineEnd = endOfLine(text, from);
    const isBare = !parenthesis && this.endsLine(from + head[0].length);
    const innermost = open.at(-1);
    const owner = innermost?.tag?.definition;

    if (at === '@') {
      const closes =
        !bang && (name === 'end' || name === `end${innermost?.name}` || name === owner?.end!.name);
      if (innermost && closes && (isBare || (owner && parenthesis))) {
        open.pop();
        if (innermost.escapedAt) this.substitute(from + indent!.length, from + head[0].length, '@end');
        return owner
          ? (innermost.tag.closer = this.replace(head, 'end', owner, owner.end!.name)).end
          : lineEnd;
      }
      if (owner?.sections.has(name)) return this.replace(head, 'section', owner).end;
      const definition = this.tags.get(name);
      if (definition) return this.readTag(this.replace(head, 'tag', definition), definition);
      const { tags, hostTag, last, lastSection } = this;
      const place = {
        tags,
        hostTag,
        open: open.map(({ tag }) => tag?.definition),
        last: last?.definition,
        lastSection,
      };
      const stray = isBare || parenthesis === '(' ? strayName(name, !isBare, place) : undefined;
      if (stray && (isBare || this.isLoneCall(from + head[0].length - 1))) {
        this.hasStrays = true;
        return this.replace(head, 'stray', undefined, stray).end;
      }
    }

    if (at === '@@' && this.tags.has(name)) return this.readEscaped(head);

    const hostName = EDGE_NAME.exec(name)![0];
    const shape = hostName && this.hostTag(hostName);
    if (!shape) return skipText(text, from + indent!.length);
    if (shape.block && !bang) open.push({ name: hostName });
    return shape.seekable && parenthesis ? skipArguments(text, from + head[0].length) : lineEnd;
  }

  /** Edge prints an escaped tag only if it knows it, and it must not know ours: it would find `font` in `@font-face`. */
  private readEscaped({
    0: whole,
    1: indent,
    3: bang,
    4: name,
    5: parenthesis,
    index,
  }: RegExpExecArray): number {
    const start = index + indent!.length;
    const end = index + whole.length;
    if (!parenthesis) {
      // With one `@` the line is text to Edge, unless it has a component of that name.
      if (!this.hostTag(EDGE_NAME.exec(name!)![0])) this.substitute(start, start + 1, '');
      return skipText(this.text, start);
    }
    const opens = !bang && this.tags.get(name!)!.end !== undefined;
    const place = this.source.place(start, end);
    if (opens) this.open.push({ name: name!, escapedAt: place });
    this.escaped.set(place.line, name!);
    this.substitute(start, end, `@@${opens ? '' : '!'}${STAND_IN}(`);
    return skipArguments(this.text, end);
  }

  private substitute(start: number, end: number, replacement: string): void {
    this.output += this.text.slice(this.copiedTo, start) + replacement;
    this.copiedTo = end;
  }

  /** Whether the `(` here is closed, and no text follows on that line. */
  private isLoneCall(parenthesis: number): boolean {
    const end = skipEnclosed(
      this.text,
      parenthesis,
      Math.min(this.text.length, parenthesis + LONGEST_STRAY),
      true,
    );
    return end >= 0 && this.endsLine(end);
  }

  private endsLine(from: number): boolean {
    return /^\s*~?\s*$/.test(this.text.slice(from, endOfLine(this.text, from)));
  }

  private readTag(tag: EdgeTag, { name, end }: TagDefinition): number {
    if (!end || tag.closesItself) return tag.end;
    this.open.push({ name, tag });
    if (!end.raw) return tag.end;
    const bodyEnd = findRawEnd(this.text, tag.end, name, end.name);
    const body = this.text.slice(this.copiedTo, bodyEnd);
    const dropsLineBreak = this.text.slice(tag.argumentsEnd, tag.end).includes('~');
    tag.rawBody = body.replace(LINE_BREAKS, '\n').slice(dropsLineBreak ? 1 : 0);
    this.substitute(this.copiedTo, bodyEnd, lineBreaksOf(body));
    return bodyEnd;
  }

  private replace(head: RegExpExecArray, role: EdgeTag['role'], definition?: TagDefinition, name = head[4]!) {
    const { text, source } = this;
    const start = head.index + head[1]!.length;
    const argumentsStart = head.index + head[0].length;
    const end = head[5] ? this.findParenthesis(start, argumentsStart, name) : argumentsStart;
    const lineEnd = endOfLine(text, end);
    if (!this.endsLine(end)) {
      const reason = `'${name}' must stand on a line of its own, with its arguments in parentheses.`;
      throw new TemplateSyntaxError(reason, {
        code: 'bad-argument-syntax',
        place: source.place(start, lineEnd, end),
      });
    }
    const tag: EdgeTag = {
      name,
      role,
      definition,
      start,
      end: lineEnd,
      argumentsStart,
      argumentsEnd: head[5] ? end - 1 : end,
      closesItself: role === 'tag' && head[3] === '!',
      runsInBody: this.open.findLast((block) => !RUN_IN_PLACE.includes(block.name))?.tag !== undefined,
    };
    this.found.set(source.place(start, end).line, (this.last = tag));
    if (role !== 'end') this.lastSection = role === 'section' ? name : undefined;

    const opens = role === 'tag' && definition!.end && !tag.closesItself;
    const lineBreaks = lineBreaksOf(text.slice(start, end));
    const standIn = role === 'end' ? `@end` : `@${opens ? '' : '!'}${STAND_IN}(${lineBreaks})`;
    this.substitute(start, lineEnd, standIn + text.slice(end, lineEnd).trim());
    return tag;
  }

  /** The offset after the `)` that ends a tag's arguments. */
  private findParenthesis(start: number, argumentsStart: number, name: string): number {
    const { text } = this;
    const end = skipEnclosed(text, argumentsStart - 1, text.length, true);
    if (end >= 0) return end;
    // Reading the arguments tells best what is unclosed in them.
    const argumentsEnd = text.lastIndexOf(')', endOfLine(text, argumentsStart));
    splitArguments(this.source, { start, argumentsStart, argumentsEnd }, JAVASCRIPT_GRAMMAR, new Set());
    throw new TemplateSyntaxError(`'${name}' can't read its arguments. This ( is never closed.`, {
      code: 'bad-argument-syntax',
      place: this.source.place(start, argumentsStart, argumentsStart - 1),
    });
  }
}

function lineBreaksOf(text: string): string {
  return '\n'.repeat(text.match(LINE_BREAKS)?.length ?? 0);
}

/** The line break before a raw body's end tag. A bare `@end` counts only if the tag has no named one. */
function findRawEnd(text: string, from: number, name: string, endName: string): number {
  const [opening, named] = [name, `end${name}|${endName}`].map((names) => names.replaceAll('$', '\\$'));
  // The named end tag, a bare one, or the next use of the tag.
  const line = new RegExp(`(?:\\r\\n?|\\n)[ \\t]*@(?:(${named})|(end)|${opening}(?:\\(.*)?)~?[ \\t]*$`, 'gm');
  let bare: number | undefined;
  line.lastIndex = from;
  for (let found; (found = line.exec(text));) {
    if (found[1]) return found.index;
    if (found[2]) bare ??= found.index;
    else if (bare !== undefined) break;
  }
  return bare ?? text.length;
}
