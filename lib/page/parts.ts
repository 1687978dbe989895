// A deferred part prints a marker, and the page goes on. The end of the render puts the parts in their markers' places,
// all at once or in a stream. Markers pass only through code of ours: see `component/streaming.ts`.
import { mergeAssets, type Assets } from '../markup/assets.js';
import type { Render } from '../run/render.js';

export interface Part {
  readonly settled: Promise<string>;
  /** Its output, once it has that. It may hold the markers of other parts. */
  html: string | undefined;
  /** What a stream may show until then. */
  meanwhile: string | undefined;
}

/** The deferred parts of one render. */
export class Parts {
  /** The assets of the parts that have settled. */
  assets: Assets | undefined;
  /** How many have not. */
  running = 0;
  failure: { error: unknown } | undefined;
  /** No data can hold it, since it is random and never sent. */
  private readonly fence = `\x01${randomWord()}\x01`;
  private readonly all: Part[] = [];
  private length = 0;
  private wake: (() => void) | undefined;

  constructor(
    private readonly render: Render,
    readonly isStream: boolean,
    /** Throws if a page may not be so long. */
    readonly checkLength: (length: number) => void,
  ) {}

  /** The marker for a part. If it fails, the whole render does. */
  add(settled: Promise<string>): string {
    const part: Part = { settled, html: undefined, meanwhile: undefined };
    this.running++;
    settled
      .then((html) => {
        part.html = html;
        this.running--;
        this.checkLength((this.length += html.length));
        this.notify();
      })
      .catch((error: unknown) => this.fail(error));
    return `${this.fence}${this.all.push(part) - 1}${this.fence}`;
  }

  /** Gives back the marker, whose part now has that to show. */
  showMeanwhile(marker: string, html: string): string {
    (this.split(marker)[1] as Part).meanwhile = html;
    return marker;
  }

  addAssets(assets: Assets | undefined): void {
    this.assets = mergeAssets(this.assets, assets);
  }

  holds(html: string): boolean {
    return this.all.length > 0 && html.includes(this.fence);
  }

  /** The text between the markers, and the part for each marker. */
  split(html: string): (string | Part)[] {
    return html.split(this.fence).map((piece, index) => (index % 2 ? this.all[Number(piece)]! : piece));
  }

  /** The text with each part in its marker's place. */
  async fill(html: string): Promise<string> {
    let filled = '';
    for (const piece of this.split(html)) {
      const text = typeof piece === 'string' ? piece : (piece.html ?? (await piece.settled));
      filled += text !== piece && this.holds(text) ? await this.fill(text) : text;
      this.checkLength(filled.length);
    }
    return filled;
  }

  /** Ends the render: its loads abort, and whoever waits for its parts hears of the error. */
  fail(error: unknown): void {
    this.failure ??= { error };
    this.render.abort(error);
    this.notify();
  }

  notify(): void {
    this.wake?.();
  }

  /** Waits until `isDone`, and throws as soon as the render fails. One caller may wait at a time. */
  async until(isDone: () => unknown): Promise<void> {
    while (!this.failure && !isDone()) await new Promise<void>((resolve) => (this.wake = resolve));
    if (this.failure) throw this.failure.error;
  }

  /** Waits for what is outside the parts. */
  async shell(html: string | Promise<string>): Promise<string> {
    let shell: string | undefined;
    Promise.resolve(html).then(
      (text) => ((shell = text), this.notify()),
      (error: unknown) => this.fail(error),
    );
    await this.until(() => shell !== undefined);
    return shell!;
  }

  /** The whole page. A part that it doesn't print counts too, as it would have in its place. */
  async whole(shell: string): Promise<string> {
    await this.until(() => this.running === 0);
    this.render.assets = mergeAssets(this.render.assets, this.assets);
    return this.fill(shell);
  }
}

export function randomWord(): string {
  return [...crypto.getRandomValues(new Uint32Array(3))].map((number) => number.toString(36)).join('');
}
