import type { BodySpan } from '../tag/plan.js';

/**
 * The text of the bodies in one template, held once. A body inside another is a part of that one's text,
 * so only the outermost blocks add to it.
 */
export class BodyTexts {
  text = '';
  /** How many tags are being compiled. */
  private depth = 0;
  /** The range of the template that the outermost tag's bodies cover so far. */
  private start = 0;
  private end = 0;

  constructor(private readonly template: string) {}

  /** Begins a tag whose bodies start at `start` or later. */
  enter(start: number): void {
    if (this.depth++ === 0) this.start = this.end = start;
  }

  leave(): void {
    if (--this.depth === 0) this.text += this.template.slice(this.start, this.end);
  }

  /** Where a range of the template will stand in `text`. */
  span(start: number, end: number): BodySpan | undefined {
    if (start >= end || start < this.start) return undefined;
    this.end = Math.max(this.end, end);
    const shift = this.text.length - this.start;
    return { start: start + shift, end: end + shift };
  }
}
