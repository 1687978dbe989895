import { DIALECTS, type Delimiters, type Dialect, type DialectName } from './dialects.js';

/** A tag, an output or a comment, whoever's it is. All numbers are offsets. */
export interface Mark {
  readonly kind: 'tag' | 'output' | 'comment';
  /** What stands between the delimiter and the name: `#`, `/`, `else`, `>`. */
  readonly sigil: string;
  /** Empty if none has been typed. */
  readonly name: string;
  readonly start: number;
  readonly nameStart: number;
  readonly argumentsStart: number;
  readonly argumentsEnd: number;
  readonly end: number;
  /** A mark with no closing delimiter runs up to the next one. */
  readonly finished: boolean;
}

/** Finds the marks of a template, which may be half typed. It refuses nothing. */
export class Scanner {
  private readonly dialect: Dialect;
  private index = 0;
  /** What has been looked for up to the end of the text, and needn't be looked for again. */
  private readonly absent = new Set<string>();

  constructor(
    private readonly text: string,
    private readonly dialectName: DialectName,
  ) {
    this.dialect = DIALECTS[dialectName];
  }

  next(): Mark | undefined {
    for (let head; (head = this.nextHead());) {
      const { text, output, comment } = head.groups!;
      if (text !== undefined) continue;
      if (comment === undefined) return output === undefined ? this.readTag(head) : this.readOutput(head);
      const mark = this.readComment(head);
      if (mark) return mark;
    }
    return undefined;
  }

  /** Passes over the body of the raw block `block`, if `closes` finds its end. That mark then comes next. */
  skipRaw(block: string, closes: (name: string, sigil: string) => boolean): boolean {
    if (this.absent.has(block)) return false;
    const { index } = this;
    for (let head; (head = this.nextHead());) {
      const { name = '', sigil = '' } = head.groups!;
      if (!closes(name, sigil)) continue;
      this.index = head.index;
      return true;
    }
    this.absent.add(block);
    this.index = index;
    return false;
  }

  private nextHead(): RegExpExecArray | null {
    const { head } = this.dialect;
    head.lastIndex = this.index;
    const found = head.exec(this.text);
    if (found) this.index = head.lastIndex;
    return found;
  }

  private readTag({ index: start, groups }: RegExpExecArray): Mark {
    const { name = '', sigil = '' } = groups!;
    const nameStart = this.index - name.length;
    const isBare = this.dialectName === 'edge' && !this.skipParenthesis();
    const argumentsStart = this.index;
    const argumentsEnd = isBare ? argumentsStart : this.skipArguments(this.dialect.tag);
    const end = this.index;
    return {
      kind: 'tag',
      sigil,
      name,
      start,
      nameStart,
      argumentsStart,
      argumentsEnd,
      end,
      finished: isBare || argumentsEnd < end,
    };
  }

  private skipParenthesis(): boolean {
    const opening = /[ \t]*\(/y;
    opening.lastIndex = this.index;
    if (!opening.test(this.text)) return false;
    this.index = opening.lastIndex;
    return true;
  }

  private readOutput({ index: start }: RegExpExecArray): Mark {
    return this.nameless('output', start, this.index, this.skipArguments(this.dialect.output!));
  }

  private readComment({ index: start, 0: opener }: RegExpExecArray): Mark | undefined {
    const closer = this.dialect.commentEnd!(opener);
    const textStart = this.index;
    const textEnd = this.absent.has(closer) ? -1 : this.text.indexOf(closer, textStart);
    if (textEnd < 0) return void this.absent.add(closer);
    this.index = textEnd + closer.length;
    return this.nameless('comment', start, textStart, textEnd);
  }

  private nameless(kind: Mark['kind'], start: number, argumentsStart: number, argumentsEnd: number): Mark {
    const end = this.index;
    return {
      kind,
      sigil: '',
      name: '',
      start,
      nameStart: argumentsStart,
      argumentsStart,
      argumentsEnd,
      end,
      finished: argumentsEnd < end,
    };
  }

  /** Goes on to the end of the mark, and returns where its arguments end. */
  private skipArguments({ pattern, bracket }: Delimiters): number {
    const { text } = this;
    pattern.lastIndex = this.index;
    for (let depth = 0, found; (found = pattern.exec(text));) {
      const { close, next, deeper, out } = found.groups!;
      if (next || (close && depth === 0)) {
        this.index = next ? found.index : pattern.lastIndex;
        return found.index;
      }
      if (deeper) depth++;
      else if ((close || out) && depth > 0) {
        depth--;
        pattern.lastIndex = text.indexOf(bracket!, found.index) + 1;
      }
    }
    return (this.index = text.length);
  }
}
