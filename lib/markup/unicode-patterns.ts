const BEYOND_ASCII = '\\x80-\\u{10ffff}';
/** For each class of Unicode that names are made of, one that has all of it, and nothing more of ASCII. */
const WIDER: Record<string, string> = {
  L: `a-zA-Z${BEYOND_ASCII}`,
  M: BEYOND_ASCII,
  N: `0-9${BEYOND_ASCII}`,
  ID_Start: `a-zA-Z${BEYOND_ASCII}`,
  ID_Continue: `\\w${BEYOND_ASCII}`,
};

/**
 * A regular expression for names in any script. Building classes such as `\p{L}` would be a quarter of a program's start,
 * so a wider pattern runs first, and the exact one is built only when that has matched more than ASCII.
 * Such a class must stand in brackets, and not in a negation or a lookahead.
 */
export class NamePattern {
  lastIndex = 0;
  private wider: RegExp | undefined;
  private exact: RegExp | undefined;

  constructor(
    private readonly source: string,
    private readonly flags = '',
  ) {}

  exec(text: string): RegExpExecArray | null {
    const from = this.lastIndex;
    const match = this.run(
      (this.wider ??= this.build(this.source.replace(/\\p\{(\w+)\}/g, (_, name: string) => WIDER[name]!))),
      text,
      from,
    );
    if (!match || isAscii(match[0])) return match;
    return this.run((this.exact ??= this.build(this.source)), text, from);
  }

  test(text: string): boolean {
    return this.exec(text) !== null;
  }

  /** Each match, of a pattern with the flag `g`. */
  *all(text: string): Generator<RegExpExecArray> {
    for (let match, from = 0; (this.lastIndex = from), (match = this.exec(text));) {
      from = this.lastIndex;
      yield match;
    }
  }

  private build(source: string): RegExp {
    return new RegExp(source, `${this.flags}u`);
  }

  private run(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
    pattern.lastIndex = from;
    const match = pattern.exec(text);
    this.lastIndex = pattern.lastIndex;
    return match;
  }
}

function isAscii(text: string): boolean {
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) > 127) return false;
  return true;
}

/** Any other pattern with classes of Unicode, built at its first use. V8 builds those of a literal as it reads the file. */
export function lazyPattern(source: string, flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, flags));
}
