// While markdown-it reads a line, a stand-in takes the place of each tag. Every rule and plugin takes it for a word.
import type { Use } from './tokens.js';

export interface Body {
  /** With stand-ins for the tags inside. */
  markdown: string;
  readonly isBlock?: boolean;
}

/** A use of a tag, and what it takes to make its tokens. */
export interface StandIn extends Use {
  readonly bodies: readonly Body[];
  /** What plugins find in its place in the `content` of a paragraph or a heading. */
  readonly source: string;
  /** What is printed in its place in code and in comments, where Markdown reads nothing. */
  readonly literal: string;
}

/**
 * A character for private use: no space, no punctuation, and no part of an HTML name. A hyphen follows it, since
 * markdown-it runs inline rules only at a few signs.
 */
const EDGE = '\ue000';
export const STAND_IN_START = `${EDGE}-`;
export const STAND_IN = `${STAND_IN_START}\\d+${EDGE}`;
const ANYWHERE = /* @__PURE__ */ new RegExp(`(${STAND_IN})`);
const HERE = /* @__PURE__ */ new RegExp(STAND_IN, 'y');

/** The stand-ins of the pages that one markdown-it instance is reading. */
export class StandIns {
  private readonly tags = new Map<string, StandIn>();
  /** So that no page or data can spell a stand-in. */
  private secret: string | undefined;
  private count = 0;

  get isEmpty(): boolean {
    return this.tags.size === 0;
  }

  add(tag: StandIn): string {
    this.secret ??= crypto.getRandomValues(new Uint32Array(2)).join('');
    const word = `${STAND_IN_START}${this.secret}${this.count++}${EDGE}`;
    this.tags.set(word, tag);
    return word;
  }

  forget(words: readonly string[]): void {
    for (const word of words) this.tags.delete(word);
  }

  at(text: string, offset: number): { tag: StandIn; end: number } | undefined {
    HERE.lastIndex = offset;
    const tag = this.tags.get(HERE.exec(text)?.[0] ?? '');
    return tag && { tag, end: HERE.lastIndex };
  }

  areIn(text: unknown): boolean {
    return (
      typeof text === 'string' &&
      text.includes(STAND_IN_START) &&
      text.split(ANYWHERE).some((piece) => this.tags.has(piece))
    );
  }

  /** The tags in `text`, and the pieces of text around them. */
  split(text: string): (string | StandIn)[] {
    return text.split(ANYWHERE).flatMap((piece) => this.tags.get(piece) ?? (piece || []));
  }

  replace(text: string, by: 'source' | 'literal'): string {
    if (!text.includes(STAND_IN_START)) return text;
    return this.split(text)
      .map((piece) => (typeof piece === 'string' ? piece : piece[by]))
      .join('');
  }
}
