// Sends a page in order, as far as its parts are ready, and then the parts that were left to a `meanwhile`.
import { mergeAssets, type Assets } from '../markup/assets.js';
import type { InstallOptions } from '../run/host.js';
import type { Render } from '../run/render.js';
import { assetsHtml, withoutCopies, writeAssets } from './assets.js';
import { isData } from './head.js';
import { nonceAttribute } from './nonce.js';
import { randomWord, type Part, type Parts } from './parts.js';
import { CLOSED, OPEN, placeholder, spotsAfter, swap, type Spot } from './swap.js';

export interface StreamedPage {
  readonly render: Render;
  readonly parts: Parts;
  readonly options: InstallOptions;
  readonly name: string | undefined;
  /** Starts the render, and gives what is outside its parts. */
  run(): string | Promise<string>;
}

/** A reader takes one chunk at a time, so a slow one holds the rest back, and one that leaves ends the render. */
export function streamOf(page: StreamedPage, signal: AbortSignal | undefined): ReadableStream<Uint8Array> {
  const { parts } = page;
  const abort = () => parts.fail(signal!.reason);
  const release = () => signal?.removeEventListener('abort', abort);
  if (signal?.aborted) abort();
  else signal?.addEventListener('abort', abort, { once: true });
  const chunks = new Writer(page).chunks();
  const encoder = new TextEncoder();
  return new ReadableStream({
    async pull(controller) {
      try {
        const { done, value } = await chunks.next();
        if (parts.failure) throw parts.failure.error;
        if (!done) return controller.enqueue(encoder.encode(value));
        controller.close();
      } catch (error) {
        parts.fail(error);
        controller.error(error);
      }
      release();
    },
    cancel(reason: unknown) {
      release();
      parts.fail(reason ?? new DOMException('The reader has left.', 'AbortError'));
    },
  });
}

interface Placed {
  readonly part: Part;
  readonly spot: Spot;
}

/** A part whose `meanwhile` stands in the page under this id. */
type Late = Placed & { readonly id: string };

class Writer {
  private readonly parts: Parts;
  private readonly prefix = `easytag-${randomWord()}-`;
  private placeholders = 0;
  /** How many of those that have been sent still lack their part. */
  private owed = 0;
  private hasSwapped = false;
  private ready: { id: string; html: string; inside: Late[] }[] = [];
  private takesAssets = true;
  private readonly written = new Set<string>();
  private assetsSent: Assets | undefined;

  constructor(private readonly page: StreamedPage) {
    this.parts = page.parts;
  }

  async *chunks(): AsyncGenerator<string, void> {
    const { parts, page } = this;
    if (parts.failure) return;
    let shell = await parts.shell(page.run());
    this.takesAssets = !isData(
      parts
        .split(shell)
        .map((piece) => (typeof piece === 'string' ? piece : 0))
        .join(''),
      page.name,
    );
    const assets = this.takesAssets && mergeAssets(page.render.assets, parts.assets);
    if (assets) shell = writeAssets(shell, assets, page.render, this.written);

    let chunk = '';
    let length = 0;
    const take = () => {
      const taken = chunk;
      chunk = '';
      parts.checkLength((length += taken.length));
      return taken;
    };
    for (const piece of this.walk(shell, this.takesAssets ? OPEN : CLOSED, (late) => this.follow(late))) {
      if (typeof piece === 'string') chunk += piece;
      else {
        const { part, spot } = piece;
        while (part.html === undefined) {
          if (spot.isOpen) chunk += this.catchUp();
          if (chunk) yield take();
          await parts.until(() => part.html !== undefined || (spot.isOpen && this.ready.length > 0));
        }
        if (spot.isOpen) chunk += this.newAssets();
      }
    }
    const isOver = () => this.owed === 0 && parts.running === 0;
    for (;;) {
      chunk += this.catchUp();
      const wasLast = isOver();
      if (chunk) yield take();
      if (wasLast) return;
      await parts.until(() => this.ready.length > 0 || isOver());
    }
  }

  /** Yields text, and before each part that is written in its place, that part. It must have settled by the next step. */
  private *walk(html: string, outer: Spot, onLate: (late: Late) => void): Generator<string | Placed> {
    if (!this.parts.holds(html)) return yield html;
    const pieces = this.parts.split(html);
    const texts = pieces.filter((piece) => typeof piece === 'string');
    const spots = spotsAfter(texts, outer);
    for (const [index, text] of texts.entries()) {
      yield text;
      const [part, spot] = [pieces[2 * index + 1] as Part | undefined, spots[index]!];
      if (!part) return;
      if (
        part.meanwhile !== undefined &&
        spot.canSwap &&
        (part.html === undefined || this.parts.holds(part.html))
      ) {
        const id = this.prefix + ++this.placeholders;
        onLate({ id, part, spot });
        yield placeholder(id, part.meanwhile);
      } else {
        yield { part, spot };
        yield* this.walk(this.htmlOf(part), spot, onLate);
      }
    }
  }

  /** Puts a late part in `ready` once it, and the parts in it that have no `meanwhile`, have settled. */
  private follow({ id, part, spot }: Late): void {
    const prepare = async () => {
      await part.settled;
      const inside: Late[] = [];
      let html = '';
      for (const piece of this.walk(this.htmlOf(part), spot, (late) => inside.push(late))) {
        if (typeof piece === 'string') this.parts.checkLength((html += piece).length);
        else await piece.part.settled;
      }
      this.ready.push({ id, html, inside });
      this.parts.notify();
    };
    this.owed++;
    prepare().catch((error: unknown) => this.parts.fail(error));
  }

  /** The assets and the late parts that have become ready. */
  private catchUp(): string {
    let text = this.newAssets();
    for (const { id, html, inside } of this.ready.splice(0)) {
      text += swap(id, html, nonceAttribute(this.page.options, this.page.render), !this.hasSwapped);
      this.hasSwapped = true;
      this.owed--;
      for (const late of inside) this.follow(late);
    }
    return text;
  }

  private newAssets(): string {
    const { assets } = this.parts;
    if (!assets || assets === this.assetsSent || !this.takesAssets) return '';
    return assetsHtml((this.assetsSent = assets), this.page.render, this.written);
  }

  private htmlOf({ html }: Part): string {
    const { assets } = this.parts;
    return assets ? withoutCopies(html!, assets) : html!;
  }
}
