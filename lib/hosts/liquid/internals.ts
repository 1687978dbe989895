// LiquidJS as the adapter sees it. The user's instance may come from any copy of the package, so its
// classes are taken from that instance. Members marked "private" are not in LiquidJS's documented API.
// Checked against LiquidJS 10.21.1 to 10.31.0.
import type { Carrier, Variables } from '../../adapter.js';
import type { Markup } from '../../index.js';

export interface LiquidToken {
  readonly kind: number;
  readonly input: string;
  readonly file?: string;
  readonly begin: number;
  readonly end: number;
  getText(): string;
}

export interface LiquidTagToken extends LiquidToken {
  readonly name: string;
  readonly args: string;
  readonly contentRange: readonly [number, number];
  readonly tokenizer: Tokenizer;
}

export interface Tokenizer {
  readonly input: string;
  p: number;
  readFilteredValue(): unknown;
  /** The adapter wraps it on the prototype, once a raw tag is installed. */
  readTagToken(options: Options): LiquidTagToken;
  remaining(): string;
}

export interface LiquidParser {
  parseToken(token: LiquidToken, remaining: LiquidToken[]): Template;
  parseTokens(tokens: LiquidToken[]): Template[];
}

/** One node of a parsed template. */
export interface Template {
  readonly token: LiquidToken;
}

export interface Value {
  readonly filters: readonly { readonly name: string; readonly raw: boolean }[];
  value(context: LiquidContext, lenient: boolean): unknown;
}

export interface FilterCall {
  readonly context: LiquidContext;
  readonly token: LiquidToken;
}

export type LiquidFilter = (this: FilterCall, value: unknown, ...args: unknown[]) => unknown;

export const CARRIER: unique symbol = Symbol.for('easytag.carrier');
export const CAPTURE: unique symbol = Symbol('capture');

export interface LiquidContext {
  readonly sync: boolean;
  /** The render's data. The adapter replaces it with what `beginRender` returns. */
  environments: Variables;
  readonly globals: Variables;
  readonly breakCalled: boolean;
  readonly continueCalled: boolean;
  /** Private. The innermost is last, and `assign` writes to the first. */
  scopes: Variables[];
  /** Private. These are the registers that say where a render is, and not what it has done so far. */
  readonly registers: { forloops?: unknown[]; blockStack?: unknown[]; blocks?: object; blockMode?: unknown };
  /** The adapter's own. */
  [CARRIER]?: Carrier | undefined;
  [CAPTURE]?: (markup: Markup) => unknown;
  /** The adapter wraps it on each context. */
  spawn(scope?: object): LiquidContext;
  /** The adapter wraps it on each context, or `_getFromScope` where an early release lacks it. */
  readProperty?(holder: unknown, key: unknown): unknown;
  _getFromScope(scope: Variables, path: string[], strict: boolean): unknown;
}

export interface Options {
  readonly operators: object;
  readonly groupedExpressions?: boolean;
  readonly tagDelimiterLeft: string;
  outputEscape?: LiquidFilter;
}

type Load = (name: unknown, sync: boolean, currentFile: string | undefined) => unknown;

export interface Liquid {
  readonly options: Options;
  readonly tags: Record<
    string,
    (new (...args: never[]) => { render(...args: unknown[]): Generator }) | undefined
  >;
  readonly filters: Record<string, unknown>;
  /** Every render goes through this method, as does each body of Liquid's own tags. The adapter wraps it. */
  readonly renderer: {
    renderTemplates(templates: readonly Template[], context: LiquidContext, emitter?: object): unknown;
  };
  parse(source: string): Template[];
  evalValueSync(expression: string): unknown;
  registerTag(name: string, tag: unknown): void;
  registerFilter(name: string, filter: LiquidFilter): void;
  /** Private. `render`, `include` and `layout` load with these two, which the adapter wraps. */
  _parsePartialFile: Load;
  _parseLayoutFile: Load;
}

export const TAG_TOKEN = 4;
export const TEXT_TOKEN = 16;

/** The parts of a copy of LiquidJS that its instances don't hand out. */
export interface Internals {
  readonly Tokenizer: { new (...args: unknown[]): Tokenizer; prototype: Tokenizer };
  readonly Value: new (token: unknown, liquid: Liquid) => Value;
  readonly Drop: new () => object;
  /** The objects behind `nil`, `empty` and `blank`, with their plain values. */
  readonly literals: ReadonlyMap<unknown, unknown>;
  readonly builtInFilters: Record<string, unknown>;
  readonly builtInTags: Liquid['tags'];
}

/** Finds them on a plain instance, where none of the user's options and overrides is in the way. */
export function readInternals(liquid: object): Internals | undefined {
  try {
    let base = Object.getPrototypeOf(liquid) as object;
    for (let next; '_parsePartialFile' in (next = Object.getPrototypeOf(base) as object);) base = next;
    if (!('_parsePartialFile' in base && '_parseLayoutFile' in base)) return undefined;
    const plain = new (base.constructor as new () => Liquid)();
    const [tag, output] = plain.parse('{% # %}{{ a }}') as [Template, Template & { value: Value }];
    plain.registerFilter('context', function () {
      return this.context;
    });
    const { breakCalled, scopes, registers } = (plain.evalValueSync('1 | context') as LiquidContext).spawn();
    if (breakCalled !== false || !scopes || !registers) return undefined;
    const drops = ['nil', 'empty', 'blank'].map((word) => plain.evalValueSync(word) as object);
    return {
      Tokenizer: (tag.token as LiquidTagToken).tokenizer.constructor as Internals['Tokenizer'],
      Value: output.value.constructor as Internals['Value'],
      Drop: Object.getPrototypeOf(drops[0]!.constructor) as Internals['Drop'],
      literals: new Map(drops.map((drop) => [drop, drop.valueOf()])),
      builtInFilters: plain.filters,
      builtInTags: plain.tags,
    };
  } catch {
    // Whatever went wrong, this is no Liquid that the adapter knows.
    return undefined;
  }
}
