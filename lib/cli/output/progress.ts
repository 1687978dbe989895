import type { Stream } from '../terminal.js';

const CLEAR_LINE = '\r\x1b[K';

/** Counts files on a long run: in place on a terminal, and now and then as a line in a log. */
export class Progress {
  private done = 0;
  private due: number;
  private shown = false;

  constructor(
    private readonly verb: string,
    private readonly total: number,
    private readonly stream: Stream,
    private readonly now = () => performance.now(),
  ) {
    this.due = now() + (stream.isTTY ? 300 : 2000);
  }

  advance(): void {
    if (++this.done === this.total || this.now() < this.due) return;
    const text = `${this.verb} ${this.done} of ${this.total}…`;
    this.stream.write(this.stream.isTTY ? CLEAR_LINE + text : `${text}\n`);
    this.shown = true;
    this.due = this.now() + (this.stream.isTTY ? 100 : 2000);
  }

  finish(): void {
    if (this.shown && this.stream.isTTY) this.stream.write(CLEAR_LINE);
  }
}
