import { isMarkup, isThenable, replaceMarkup, TemplateSource, type Variables } from '../../../adapter.js';
import type { RunFilter } from '../../../contract/run-filter.js';
import { addStringMethods } from '../../../contract/string-methods.js';
import { Markup } from '../../../index.js';
import type { Internals, Liquid, LiquidFilter } from '../internals.js';
import { carrierOf } from './carrier.js';

/** Converts the values that pass between tags and one instance's templates. */
export class ValueBridge {
  private readonly capture: (markup: Markup) => unknown;
  /** The arrays that hold none of Liquid's literals, or are being searched for them. */
  private readonly plainLists = new WeakSet<object>();

  constructor(private readonly internals: Internals) {
    const CapturedText = capturedTextClass(internals);
    this.capture = ({ html }) => new CapturedText(html);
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
      const result = run(toPlain(value), args.map(toPlain), { carrier: carrierOf(this.context), place });
      return isThenable(result) ? result.then(toLiquid) : toLiquid(result);
    };
  }

  /** Teaches Markup to the parts of Liquid that would escape it, or that need a true string. */
  teach(liquid: Liquid): void {
    const { options, filters } = liquid;
    if (options.outputEscape && options.outputEscape !== filters.json) {
      options.outputEscape = sparingMarkup(options.outputEscape);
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

/** Liquid takes a Drop for its value wherever it wants a string, and `outputEscape` still sees Markup. */
function capturedTextClass({ Drop }: Internals): new (html: string) => object {
  class CapturedText extends Drop {
    constructor(readonly html: string) {
      super();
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
