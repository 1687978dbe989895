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
    const head = { kind: 'tag', name, sigil, start, nameStart: this.index - name.length } as const;
    if (this.dialectName === 'edge' && !this.skipParenthesis()) {
      const end = this.index;
      return { ...head, argumentsStart: end, argumentsEnd: end, end, finished: true };
    }
    return { ...head, ...this.readArguments(this.dialect.tag) };
  }

  private skipParenthesis(): boolean {
    const opening = /[ \t]*\(/y;
    opening.lastIndex = this.index;
    if (!opening.test(this.text)) return false;
    this.index = opening.lastIndex;
    return true;
  }

  private readOutput({ index: start }: RegExpExecArray): Mark {
    const head = { kind: 'output', name: '', sigil: '', start, nameStart: this.index } as const;
    return { ...head, ...this.readArguments(this.dialect.output!) };
  }

  private readComment({ index: start, 0: opener }: RegExpExecArray): Mark | undefined {
    const closer = this.dialect.commentEnd!(opener);
    const argumentsStart = this.index;
    const argumentsEnd = this.absent.has(closer) ? -1 : this.text.indexOf(closer, argumentsStart);
    if (argumentsEnd < 0) return void this.absent.add(closer);
    const end = (this.index = argumentsEnd + closer.length);
    const head = { kind: 'comment', name: '', sigil: '', start, nameStart: argumentsStart } as const;
    return { ...head, argumentsStart, argumentsEnd, end, finished: true };
  }

  private readArguments({ pattern, bracket }: Delimiters) {
    const { text, index: argumentsStart } = this;
    pattern.lastIndex = argumentsStart;
    let end = text.length;
    for (let depth = 0, found; (found = pattern.exec(text));) {
      const { close, next, deeper, out } = found.groups!;
      if (close && depth === 0) {
        this.index = pattern.lastIndex;
        return { argumentsStart, argumentsEnd: found.index, end: this.index, finished: true };
      }
      if (next) {
        end = found.index;
        break;
      }
      if (deeper) depth++;
      else if ((close || out) && depth > 0) {
        depth--;
        pattern.lastIndex = text.indexOf(bracket!, found.index) + 1;
      }
    }
    this.index = end;
    return { argumentsStart, argumentsEnd: end, end, finished: false };
  }
}
