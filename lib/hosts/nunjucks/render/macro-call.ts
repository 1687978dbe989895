import type { Frame } from '../internals.js';

/** Assigns the `frame` variable of the code that defines a macro, and returns what it held. */
export type SwapFrame = (frame: Frame | undefined) => Frame;

/**
 * A macro keeps its frame in the `frame` variable of the code around its definition, and `call` blocks
 * read it there. So that variable is put back whenever the macro stops, to wait or with an error,
 * and set again while anything inside the macro runs.
 */
export class MacroCall {
  private other: Frame | undefined;
  private depth = 0;

  constructor(
    private readonly swapFrame: SwapFrame,
    private readonly outer: MacroCall | undefined,
  ) {
    this.other = swapFrame(undefined);
    swapFrame(this.other);
  }

  enter(): void {
    if (this.depth++ > 0) return;
    this.outer?.enter();
    this.other = this.swapFrame(this.other);
  }

  leave(): void {
    if (--this.depth > 0) return;
    this.other = this.swapFrame(this.other);
    this.outer?.leave();
  }
}
