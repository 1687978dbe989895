import { isMarkup, isThenable, replaceMarkup, TemplateSource, type Variables } from '../../../adapter.js';
import { noteValue, ORIGINAL, originalOf } from '../../../contract/captured-text.js';
import type { RunFilter } from '../../../contract/run-filter.js';
import { addStringMethods } from '../../../contract/string-methods.js';
import { Markup } from '../../../index.js';
import { CAPTURE, type Internals, type Liquid, type LiquidContext, type LiquidFilter } from '../internals.js';
import { carrierOf } from './carrier.js';

/** Converts the values that pass between tags and one instance's templates. */
export class ValueBridge {
  private readonly capture: (markup: Markup) => unknown;
  /** The arrays that hold none of Liquid's literals, or are being searched for them. */
  private readonly plainLists = new WeakSet<object>();

  constructor(private readonly internals: Internals) {
    const CapturedText = capturedTextClass(internals);
    this.capture = (markup) => (markup instanceof CapturedText ? markup : new CapturedText(markup));
  }

  /** A value of a tag or a filter, as a template gets it. */
  toLiquid(value: unknown): unknown {
    return replaceMarkup(value, this.capture);
  }

  /** Liquid looks for a variable with `in`, so a scope must have no prototype. */
  toScope(variables: Variables): Variables {
    const scope = Object.create(null) as Variables;
    for (const name of Object.keys(variables)) scope[name] = this.toLiquid(variables[name]);
    return scope;
  }

  /** A template's value without the objects behind `nil`, `empty` and `blank`, which `push` can put in a list. */
  toPlain(value: unknown): unknown {
    if (typeof value !== 'object') return value;
    const { literals } = this.internals;
    if (isMarkup(value)) return originalOf(value);
    if (!Array.isArray(value)) return literals.has(value) ? literals.get(value) : value;
    if (this.plainLists.has(value)) return value;
    this.plainLists.add(value);
    const items = value.map((item) => this.toPlain(item));
    if (items.every((item, index) => Object.is(item, value[index]))) return value;
    this.plainLists.delete(value);
    return items;
  }

  /** A library's filter, as one of Liquid's. */
  toFilter(run: RunFilter): LiquidFilter {
    const toPlain = (value: unknown) => this.toPlain(value);
    const toLiquid = (value: unknown) => this.toLiquid(value);
    return function (value, ...args) {
      const { input, file, begin, end } = this.token;
      const place = () => new TemplateSource(input, file).place(begin, end);
      const carrier = carrierOf(this.context);
      const result = run(toPlain(value), args.map(toPlain), { carrier, place });
      const finish = (settled: unknown) => (noteValue(settled, carrier), toLiquid(settled));
      return isThenable(result) ? result.then(finish) : finish(result);
    };
  }

  /** Makes a context capture the `Markup` that it reads from the render's data or from a class's instance. */
  teachContext(context: LiquidContext): void {
    if (context[CAPTURE]) return;
    context[CAPTURE] = this.capture;
    if (context.readProperty) context.readProperty = readCapturing;
    else context._getFromScope = getCapturing;
  }

  /** Teaches Markup to the parts of Liquid that would escape it, or that need a true string. */
  teach(liquid: Liquid): void {
    const { options, filters } = liquid;
    if (options.outputEscape && options.outputEscape !== filters.json) {
      options.outputEscape = sparingMarkup(options.outputEscape);
      // These two take a Drop's value before they escape it, so they get the Markup itself.
      for (const name of ['echo', 'cycle']) {
        const Tag = liquid.tags[name];
        if (Tag !== this.internals.builtInTags[name] || !Tag) continue;
        liquid.tags[name] = class extends Tag {
          override render(...args: unknown[]) {
            return exchangingMarkup(super.render(...args), originalOf);
          }
        };
      }
    }
    const fallBack = this.internals.builtInFilters.default as LiquidFilter;
    if (filters.default === fallBack) {
      filters.default = this.internals.builtInFilters.default = function (value, fallback, ...options) {
        return isMarkup(value) && value.html ? value : fallBack.call(this, value, fallback, ...options);
      } as LiquidFilter;
    }
    for (const method of ['_parsePartialFile', '_parseLayoutFile'] as const) {
      const load = liquid[method];
      liquid[method] = (name, ...rest) => load.call(liquid, isMarkup(name) ? name.html : name, ...rest);
    }
  }
}

const liquidsOwn = (context: LiquidContext) => context.constructor.prototype as Required<LiquidContext>;

function readCapturing(this: LiquidContext, holder: unknown, key: unknown): unknown {
  if (key === 'html' && isMarkup(holder)) return holder.html;
  const value = liquidsOwn(this).readProperty.call(this, holder, key);
  if (Array.isArray(value)) noteValue(value, carrierOf(this));
  return isMarkup(value) ? read(this, value) : value;
}

/** Liquid prints with no hook that knows the render, so `Markup` that a template reads counts as printed. */
function read(context: LiquidContext, markup: Markup): unknown {
  noteValue(markup, carrierOf(context));
  return context[CAPTURE]!(markup);
}

/** Releases with no `readProperty` yield each property that they read, and go on with what they get back. */
function getCapturing(this: LiquidContext, ...args: Parameters<LiquidContext['_getFromScope']>): unknown {
  return exchangingMarkup(liquidsOwn(this)._getFromScope.apply(this, args) as Generator, (markup) =>
    read(this, markup),
  );
}

/** Makes one of Liquid's tasks get something else in place of each `Markup` that it waits for. */
function exchangingMarkup(task: Generator, exchange: (markup: Markup) => unknown): Generator {
  const next = task.next.bind(task);
  return Object.assign(task, { next: (value: unknown) => next(isMarkup(value) ? exchange(value) : value) });
}

/** Liquid takes a Drop for its value wherever it wants a string, and `outputEscape` still sees Markup. */
function capturedTextClass({ Drop }: Internals): new (markup: Markup) => object {
  class CapturedText extends Drop {
    declare readonly html: string;
    declare readonly [ORIGINAL]: Markup;

    constructor(markup: Markup) {
      super();
      this.html = markup.html;
      this[ORIGINAL] = originalOf(markup);
    }

    get length(): number {
      return this.html.length;
    }

    get size(): number {
      return this.html.length;
    }

    override valueOf(): string {
      return this.html;
    }

    /** Liquid reads properties from this, so a template can't call the methods of a string. */
    toLiquid(): string {
      return this.html;
    }

    // `blank` doesn't look at a Drop's value. Liquid asks `equals` first only if the next four are there too.

    equals(other: unknown): unknown {
      if (isMarkup(other)) return this.html === other.html;
      const drop = other as Partial<CapturedText> | undefined;
      if (typeof drop?.equals === 'function') return drop.equals(this.html);
      return this.html === (other instanceof Drop ? other.valueOf() : other);
    }

    gt(other: string): boolean {
      return this.html > other;
    }

    geq(other: string): boolean {
      return this.html >= other;
    }

    lt(other: string): boolean {
      return this.html < other;
    }

    leq(other: string): boolean {
      return this.html <= other;
    }
  }
  addStringMethods(
    Object.defineProperties(CapturedText.prototype, Object.getOwnPropertyDescriptors(Markup.prototype)),
  );
  return CapturedText;
}

function sparingMarkup(escape: LiquidFilter): LiquidFilter {
  return function escapeText(value): unknown {
    if (typeof value === 'object') {
      if (isMarkup(value)) return value.html;
      if (Array.isArray(value) && holdsMarkup(value)) return value.map((item) => escapeText.call(this, item));
    }
    return escape.call(this, value);
  };
}

function holdsMarkup(value: unknown): boolean {
  return Array.isArray(value) ? value.some(holdsMarkup) : isMarkup(value);
}
