import {
  didYouMean,
  skipEnclosed,
  UNCLOSED,
  type TagDefinition,
  type TagToken,
  type TemplateSource,
} from '../../adapter.js';
import { TemplateSyntaxError } from '../../index.js';
import { endOfLine, skipArguments, skipText } from './host-lines.js';
import type { TagShape } from './internals.js';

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

interface OpenBlock {
  readonly name: string;
  readonly tag?: EdgeTag;
}

const HEAD = /([^\S\r\n]*)(@@?)(!?)([\p{L}_$][\p{L}\p{M}\p{N}_$.-]*)([ \t]*\()?/uy;
const EDGE_NAME = /^[a-zA-Z._]*/;
const LINE_BREAKS = /\r\n?|\n/g;
const RUN_IN_PLACE = ['if', 'unless', 'each', 'pushTo', 'pushOnceTo'];

/**
 * Finds our tags in a template, and puts a stand-in with as many lines in the place of each.
 * Edge's lexer has one table of tags for all places, no raw bodies, and no digits in names.
 */
export class Scanner {
  /** Our tags, by the line that each starts on. */
  readonly found = new Map<number, EdgeTag>();
  private readonly text: string;
  private readonly open: OpenBlock[] = [];
  private output = '';
  private copiedTo = 0;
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
    for (let from = 0; from < text.length;) from = this.readLine(from) + 1;
    // The compiler has the better message for a block of ours that is still open, so Edge must get that far.
    const closers = open.at(-1)?.tag || this.hasStrays ? '\n@end'.repeat(open.length) : '';
    return this.output + text.slice(this.copiedTo) + closers;
  }

  /** Reads the line at `from`, with any that belong to it, and returns where they end. */
  private readLine(from: number): number {
    const { text, open } = this;
    HEAD.lastIndex = from;
    const head = HEAD.exec(text);
    if (!head) return skipText(text, from);
    const [, indent, at, bang, name = '', parenthesis] = head;
    const lineEnd = endOfLine(text, from);
    const isBare = /^~?\s*$/.test(text.slice(HEAD.lastIndex, lineEnd)) && !parenthesis;
    const innermost = open.at(-1);
    const owner = innermost?.tag?.definition;

    if (at === '@') {
      const closes =
        !bang && (name === 'end' || name === `end${innermost?.name}` || name === owner?.end!.name);
      if (innermost && closes && (isBare || (owner && parenthesis))) {
        open.pop();
        return owner
          ? (innermost.tag.closer = this.replace(head, 'end', owner, owner.end!.name)).end
          : lineEnd;
      }
      if (owner?.sections.has(name)) return this.replace(head, 'section', owner).end;
      const definition = this.tags.get(name);
      if (definition) return this.readTag(this.replace(head, 'tag', definition), definition);
      const stray = isBare || parenthesis ? this.strayName(name, parenthesis === '(', isBare) : undefined;
      if (stray) {
        this.hasStrays = true;
        return this.replace(head, 'stray', undefined, stray).end;
      }
    }

    const hostName = EDGE_NAME.exec(name)![0];
    const shape = hostName && this.hostTag(hostName);
    if (!shape) return skipText(text, from + indent!.length);
    if (shape.block && !bang) open.push({ name: hostName });
    return shape.seekable && parenthesis ? skipArguments(text, from + head[0].length) : lineEnd;
  }

  private readTag(tag: EdgeTag, { name, end }: TagDefinition): number {
    if (!end || tag.closesItself) return tag.end;
    this.open.push({ name, tag });
    if (!end.raw) return tag.end;
    // A bare `@end` may be part of the body, so it counts only if there is no named end tag.
    const named = this.findLine(`(end${name}|${end.name})`.replaceAll('$', '\\$'), tag.end);
    const next = this.findLine(`${name.replaceAll('$', '\\$')}(\\(.*)?`, tag.end);
    const bare = named < next ? Infinity : this.findLine('end', tag.end);
    const bodyEnd = Math.min(named, bare, this.text.length);
    const body = this.text.slice(this.copiedTo, bodyEnd);
    tag.rawBody = body.replace(LINE_BREAKS, '\n').slice(this.output.endsWith('~') ? 1 : 0);
    this.output += lineBreaksOf(body);
    return (this.copiedTo = bodyEnd);
  }

  /** The line break before the next line that holds only this tag, or `Infinity`. */
  private findLine(name: string, from: number): number {
    const line = new RegExp(`(\\r\\n?|\\n)[ \\t]*@${name}~?[ \\t]*$`, 'gm');
    line.lastIndex = from;
    return line.exec(this.text)?.index ?? Infinity;
  }

  /** The name to explain, for a line that Edge would print as text though it can only be a mistake. */
  private strayName(name: string, isCall: boolean, isBare: boolean): string | undefined {
    const { open, tags } = this;
    const owner = open.at(-1)?.tag?.definition;
    if (owner && (name === 'else' || name === 'elseif')) return name;
    if (this.hostTag(name)) return undefined;
    if (name === 'end') {
      const last = [...this.found.values()].at(-1);
      return isBare && last?.role === 'tag' && !last.definition!.end ? `end${last.name}` : undefined;
    }
    const ended = name.startsWith('end') ? name.slice(3) : '';
    const all = [...tags.values()];
    const sectionOwners = isCall ? all : open.map(({ tag }) => tag?.definition);
    const isMisplaced =
      tags.has(ended) ||
      (owner && this.hostTag(ended)) ||
      all.some(({ end }) => end?.name === name) ||
      sectionOwners.some((definition) => definition?.sections.has(name));
    const nearby = [
      ...(isCall ? tags.keys() : []),
      ...(owner ? [...owner.sections.keys(), owner.end!.name] : []),
    ];
    return isMisplaced || ((isCall || isBare) && didYouMean(name, nearby)) ? name : undefined;
  }

  private replace(head: RegExpExecArray, role: EdgeTag['role'], definition?: TagDefinition, name = head[4]!) {
    const { text, source } = this;
    const start = head.index + head[1]!.length;
    const argumentsStart = head.index + head[0].length;
    const end = head[5] ? this.findParenthesis(start, argumentsStart, name) : argumentsStart;
    const lineEnd = endOfLine(text, end);
    const rest = text.slice(end, lineEnd).trim();
    if (rest !== '' && rest !== '~') {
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
    this.found.set(source.place(start, end).line, tag);

    const opens = role === 'tag' && definition!.end && !tag.closesItself;
    const lineBreaks = lineBreaksOf(text.slice(start, end));
    const standIn = role === 'end' ? `@end` : `@${opens ? '' : '!'}${STAND_IN}(${lineBreaks})`;
    this.output += text.slice(this.copiedTo, start) + standIn + rest;
    this.copiedTo = lineEnd;
    return tag;
  }

  /** The offset after the `)` that ends a tag's arguments. */
  private findParenthesis(start: number, argumentsStart: number, name: string): number {
    const { text } = this;
    const end = skipEnclosed(text, argumentsStart - 1, text.length, true);
    if (end !== UNCLOSED) return end;
    // Reading the arguments tells best what is unclosed in them.
    const last = text.lastIndexOf(')', endOfLine(text, argumentsStart));
    if (last >= argumentsStart) return last + 1;
    throw new TemplateSyntaxError(`'${name}' can't read its arguments. This ( is never closed.`, {
      code: 'bad-argument-syntax',
      place: this.source.place(start, argumentsStart, argumentsStart - 1),
    });
  }
}

function lineBreaksOf(text: string): string {
  return '\n'.repeat(text.match(LINE_BREAKS)?.length ?? 0);
}
