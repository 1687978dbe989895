// `Markup`, `Pending` and `toHtml` are defined in terms of one another, so they share a file.
import { brand } from '../errors/brand.js';
import { TemplateRenderError } from '../errors/errors.js';
import { showValue } from '../errors/failure.js';
import { ASSETS, inOrder, mergeAssets, type Assets } from './assets.js';
import { escapeText } from './escape.js';
import { readSafeString } from './safe-strings.js';

/** A rendering in which something had to wait. `await` it, `transform` it, or put it in `html`. */
export interface PendingRendering extends PromiseLike<Markup> {
  transform(change: (markup: Markup) => Output): Rendering;
}

/** `Markup` when nothing inside had to wait, and a pending thenable when something did. */
export type Rendering = Markup | PendingRendering;

/** What a handler may return, and what `html` takes. */
export type Output =
  | string
  | number
  | bigint
  | boolean
  | null
  | undefined
  | void
  | Rendering
  | readonly Output[]
  | PromiseLike<Output>;

/** A host that never waits, and prints by concatenation, hears here of each `Markup` that becomes text. */
export const printing: { listener?: { notePrinted(markup: Markup): void } } =
  // The markup may come from another copy of this package than the host's adapter.
  ((globalThis as Record<symbol, object>)[Symbol.for('easytag.printing')] ??= {});

/**
 * HTML, as opposed to a plain string, which is text.
 *
 * @example
 * ```ts
 * const rule: Markup = markSafe('<hr>');
 * rule.html; // '<hr>'
 * ```
 */
export class Markup {
  declare readonly html: string;
  /** @internal */
  declare [ASSETS]?: Assets;

  constructor(html: string) {
    this.html = html;
  }

  /** Calls `change` with this markup, and escapes what it returns as a handler's result is escaped. */
  transform(change: (markup: Markup) => Output): Rendering {
    return transformed(this, change(this), true);
  }

  /** The HTML after the assets of the components in it. A cache of strings stores this. */
  withAssets(): string {
    return [...inOrder(this[ASSETS] ?? []).keys(), this.html].join('');
  }

  toString(): string {
    printing.listener?.notePrinted(this);
    return this.html;
  }

  /** The method by which several libraries know a safe string. */
  toHTML(): string {
    return this.toString();
  }

  toJSON(): string {
    return this.html;
  }
}

/** A rendering made where autoescape is off, so that its `transform` leaves strings alone too. */
class UnescapedMarkup extends Markup {
  override transform(change: (markup: Markup) => Output): Rendering {
    return transformed(this, change(this), false);
  }
}

function transformed(markup: Markup, output: Output, autoescape: boolean): Rendering {
  return carrying(toRendering(toHtml(output, autoescape), autoescape), [markup, output]);
}

/** A pass of a parallel render in which a load was missing. */
export interface DroppedPass {
  readonly isOver: boolean;
}

/** A rendering that lacks a waiting component's output. It is never transformed, and has no text after its pass. */
class IncompleteMarkup extends Markup {
  constructor(
    html: string,
    readonly pass: DroppedPass,
  ) {
    super(html);
    // With this, `carrying` takes a closer look.
    this[ASSETS] = [];
    Object.defineProperty(this, 'html', { get: () => (pass.isOver ? refuseKept() : html) });
  }

  override transform(): Rendering {
    return this;
  }
}

function refuseKept(): never {
  throw new TemplateRenderError(
    'This body was kept from a pass of a parallel render in which a load was missing, so it has a hole. ' +
      'Keep a body inside its transform: nodelist.render(context).transform((body) => (kept = body)).',
    { code: 'incomplete-rendering' },
  );
}

/** The assets that an output carries, but for those of its parts that are still pending. */
export function assetsIn(output: unknown): Assets | undefined {
  if (typeof output !== 'object' || output === null) return undefined;
  if (!Array.isArray(output)) return ((output as Captured)[ORIGINAL] ?? (output as Markup))[ASSETS];
  let assets;
  for (const item of output) assets = mergeAssets(assets, assetsIn(item));
  return assets;
}

/** Gives a new rendering what the values that it was made from carry beside their text. */
export function carrying(rendering: Rendering, values: readonly unknown[]): Rendering {
  const assets = assetsIn(values);
  if (assets === undefined) return rendering;
  const incomplete = values.flat(Infinity).find((value) => value instanceof IncompleteMarkup);
  if (incomplete && isMarkup(rendering)) return new IncompleteMarkup(rendering.html, incomplete.pass);
  (rendering as Markup)[ASSETS] = mergeAssets((rendering as Markup)[ASSETS], assets);
  return rendering;
}

/** HTML that may not be ready yet. */
export type Html = string | Pending;

/** The line of renderings that a pending one belongs to. See `run/order.ts`. */
export interface Watcher {
  /** Makes the call wait for what is derived from the rendering. */
  watch(pending: Pending): void;
  /** Runs code that goes on from the rendering, as the code that started it. */
  resume<T>(code: () => T): T;
  /** Hears that renderings in all these lines are needed together, and removes the lines of its own call. */
  need(needed: Set<Watcher>): void;
  /** The pass, if in it the call lacks a waiting component's output. */
  readonly incompleteIn: DroppedPass | undefined;
}

const NO_SOURCES: readonly Pending[] = [];

export class Pending implements PendingRendering {
  /** Whether someone has asked to hear of a failure. One that no one hears of fails the call. */
  handled = false;
  autoescape = true;
  watcher: Watcher | undefined;
  /** What it has printed itself. `assets` has those of its parts too. */
  declare [ASSETS]?: Assets;
  private fromPromise = false;

  constructor(
    protected promise: Promise<string> | undefined,
    /** The pending renderings that this one is made of. */
    private readonly sources = NO_SOURCES,
  ) {
    this.watcher = sources[0]?.watcher;
    // The call reports failures, so the runtime must not.
    promise?.catch(() => {});
  }

  get settled(): Promise<string> {
    return this.promise!;
  }

  /** The same promise, for whoever waits for nothing else. */
  get needed(): Promise<string> {
    Pending.need([this]);
    return this.settled;
  }

  /** Whether a template that gets it in its data must get it as it is, and not its result. */
  declare readonly staysPending?: boolean;

  /** Its text, in which the markers of these deferred parts may still stand. */
  draftFor(_parts: object): Promise<string> {
    return this.settled;
  }

  /** The line in which this very rendering has its turn, until it has settled. */
  get waitingIn(): Watcher | undefined {
    return undefined;
  }

  /** Says that something waits for all of these together, so that none stays held behind what waits for it. */
  static need(renderings: Iterable<Pending>): void {
    const lines = new Set<Watcher>();
    for (const rendering of renderings) {
      for (const { waitingIn } of rendering.parts()) if (waitingIn) lines.add(waitingIn);
    }
    for (const line of lines) line.need(lines);
  }

  /** The HTML that `next` makes, once `wait` has settled. */
  static after<T>(wait: PromiseLike<T>, next: (value: T) => Html, sources: Pending[] = []): Pending {
    const settled = Promise.resolve(wait).then((value) => {
      const html = next(value);
      if (typeof html === 'string') return html;
      sources.push(html);
      if (pending.handled) html.markHandled();
      return html.needed;
    });
    const pending: Pending = new Pending(settled, sources);
    return pending;
  }

  /** Like `after`, for a rendering or a promise that came from a tag's own code. */
  static afterOutput(output: PromiseLike<unknown>, next: (value: unknown) => Html): Pending {
    if (isPending(output)) return output.chain(next);
    const pending: Pending = Pending.after(output, (value) => (carrying(pending, [value]), next(value)));
    pending.fromPromise = true;
    return pending;
  }

  /** This rendering and those that it is made of, at any depth. */
  *parts(): Generator<Pending> {
    yield this;
    const composites = new Set<Pending>([this]);
    for (const { sources } of composites) {
      for (const source of sources) {
        yield source;
        if (source.sources.length > 0) composites.add(source);
      }
    }
  }

  /** The assets that it carries, once it has settled. */
  get assets(): Assets | undefined {
    let assets;
    for (const part of this.parts()) assets = mergeAssets(assets, part[ASSETS]);
    return assets;
  }

  /** Whether this waits for a promise of the tag's own, and not only for the host. */
  holdsPromise(): boolean {
    for (const part of this.parts()) if (part.fromPromise) return true;
    return false;
  }

  transform(change: (markup: Markup) => Output): Rendering {
    const changed: Pending = this.chain((markup) => {
      const output = markup instanceof IncompleteMarkup ? markup : change(markup);
      carrying(changed, [output]);
      return toHtml(output, this.autoescape);
    });
    changed.autoescape = this.autoescape;
    this.watcher?.watch(changed);
    return changed;
  }

  then<A = Markup, B = never>(
    onSettled?: ((markup: Markup) => A | PromiseLike<A>) | null,
    onFailed?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.markHandled();
    return this.needed.then((html) => this.toMarkup(html)).then(onSettled, onFailed);
  }

  /** Only `Markup` has its text at hand. To read it here would lose output in silence. */
  get html(): never {
    return this.toString();
  }

  toJSON(): never {
    return this.toString();
  }

  toString(): never {
    throw new TemplateRenderError(
      'This rendering is still waiting, so it is no string yet. Put it in html`…`, ' +
        'change it with .transform(), or await it in an async handler.',
      { code: 'pending-rendering' },
    );
  }

  /** What it has settled to. */
  toMarkup(html: string): Markup {
    return toMarkup(html, this.autoescape, this.assets, this.watcher?.incompleteIn);
  }

  private chain(next: (markup: Markup) => Html): Pending {
    const { watcher } = this;
    const goOn = (html: string) => next(this.toMarkup(html));
    return Pending.after(this.settled, watcher ? (html) => watcher.resume(() => goOn(html)) : goOn, [this]);
  }

  private markHandled(): void {
    const parts: Pending[] = [this];
    for (const part of parts) {
      if (part.handled) continue;
      part.handled = true;
      for (const source of part.sources) parts.push(source);
    }
  }
}

brand(Markup, 'Markup');
brand(IncompleteMarkup, 'IncompleteMarkup');
brand(Pending, 'Pending');
const MARKUP = Symbol.for('easytag.Markup');
const PENDING = Symbol.for('easytag.Pending');
type Branded = { [key: symbol]: true | undefined };

export function isMarkup(value: unknown): value is Markup {
  return typeof value === 'object' && value !== null && (value as Branded)[MARKUP] === true;
}

/** Whether an object is `Markup` that is no more than its text, as nearly all that tags return and print is. */
export function isPlainMarkup(value: object | null): value is Markup & { [ASSETS]: undefined } {
  return value !== null && value.constructor === Markup && (value as Markup)[ASSETS] === undefined;
}

export function isPending(value: unknown): value is Pending {
  return typeof value === 'object' && value !== null && (value as Branded)[PENDING] === true;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && value !== null && typeof (value as PromiseLike<0>).then === 'function';
}

/** Where a host's captured text keeps the `Markup` that it stands for, with its trust and its assets. */
export const ORIGINAL: unique symbol = Symbol.for('easytag.original');
export type Captured = { [ORIGINAL]?: Markup };

/** A host's safe string as `Markup`, and any other value as it is. */
export function fromHost(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const original = (value as Captured)[ORIGINAL];
  if (original !== undefined || isMarkup(value)) return original ?? value;
  const html = readSafeString(value);
  return html === undefined ? value : new Markup(html);
}

export function toMarkup(
  html: string,
  autoescape: boolean,
  assets?: Assets,
  incompleteIn?: DroppedPass,
): Markup {
  if (incompleteIn !== undefined) return new IncompleteMarkup(html, incompleteIn);
  const markup = autoescape ? new Markup(html) : new UnescapedMarkup(html);
  if (assets !== undefined) markup[ASSETS] = assets;
  return markup;
}

export function toRendering(html: Html, autoescape: boolean): Rendering {
  if (typeof html === 'string') return toMarkup(html, autoescape);
  if (html.autoescape === autoescape) return html;
  return Object.assign(new Pending(html.settled, [html]), { autoescape });
}

/** The one escaping rule: a plain string is text, and `Markup` is HTML. */
export function toHtml(output: unknown, autoescape: boolean): Html {
  if (typeof output === 'string') return autoescape ? escapeText(output) : output;
  // `isMarkup` sees all of a render's data, so the runtime can't specialise it as it can this line.
  if (typeof output === 'object' && (output as Branded | null)?.[MARKUP]) return (output as Markup).html;
  if (typeof output === 'number') return `${output}`;
  if (output === undefined || output === null || output === false) return '';
  return compositeToHtml(output, autoescape);
}

function compositeToHtml(output: NonNullable<unknown>, autoescape: boolean): Html {
  if (Array.isArray(output)) return listToHtml(output, autoescape);
  if (isPending(output)) return output;
  if (isThenable(output)) return Pending.afterOutput(output, (value) => toHtml(value, autoescape));
  const html = typeof output === 'object' ? readSafeString(output) : undefined;
  if (html !== undefined) return html;
  // A function would print its source.
  const text = typeof output !== 'function' && typeof output.toString === 'function' && String(output);
  if (text === false || (typeof output === 'object' && /^\[object \w+]$/.test(text))) {
    const reason = `This is ${showValue(output)}, which can't be printed. Print one of its properties, or its JSON.`;
    throw new TemplateRenderError(reason, { code: 'not-output' });
  }
  return toHtml(text, autoescape);
}

function listToHtml(items: readonly unknown[], autoescape: boolean): Html {
  let text = '';
  let parts: Html[] | undefined;
  for (const item of items) {
    const html = toHtml(item, autoescape);
    if (parts) parts.push(html);
    else if (typeof html === 'string') text += html;
    else parts = [text, html];
  }
  return parts ? new Joined(parts) : text;
}

export function append(left: Html, right: Html): Html {
  if (typeof left === 'string' && typeof right === 'string') return left + right;
  return left === '' ? right : right === '' ? left : new Joined([left, right]);
}

class Joined extends Pending {
  constructor(private readonly pieces: readonly Html[]) {
    super(
      join(pieces, (piece) => piece.settled),
      pieces.filter(isPending),
    );
  }

  override draftFor(parts: object): Promise<string> {
    return join(this.pieces, (piece) => piece.draftFor(parts));
  }
}

async function join(pieces: readonly Html[], textOf: (piece: Pending) => Promise<string>): Promise<string> {
  let html = '';
  for (const piece of pieces) html += typeof piece === 'string' ? piece : await textOf(piece);
  return html;
}
