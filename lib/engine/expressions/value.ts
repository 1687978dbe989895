import type { Carrier } from '../../run/carrier.js';
import type { Scope } from '../render/scope.js';
import { after, isWaiting } from '../render/waiting.js';
import { collection, IndexedLookup } from './collections.js';
import { compileCondition, type OperandSource } from './condition.js';
import { FilterChain, type FilterArgument, type FilterSource } from './filter-chain.js';
import { Lookup } from './lookup.js';
import type { Evaluate, Resolvable } from './operand.js';
import { parseFilters, parseValue, type FilterUse, type Item, type Term, type Value } from './syntax.js';

/**
 * What an expression is for, which decides what a missing variable becomes: `''` in text, `null` in a test,
 * and `undefined` in an argument, so that its default applies. `strictVariables` concerns only `output`, and
 * an argument that is `required`.
 */
export type Use = 'output' | 'text' | 'test' | 'argument' | 'required';

type Source = FilterSource & OperandSource;

/** `_("text")` is short for `"text"|_` where a filter has that name, and is otherwise the text. */
const TRANSLATION: FilterUse = { name: '_', argument: undefined };

/** Compiles a literal or a variable, with its filters. */
export function compileValue(text: string, use: Use, source: Source): Evaluate {
  return new ValueCompiler(text, source).value(parseValue(text, source.settings.limits), use);
}

/** Compiles a text such as `|lower|cut:" "`. */
export function compileFilters(text: string, source: Source): FilterChain {
  return new ValueCompiler(text, source).chain(parseFilters(text, source.settings.limits));
}

class ValueCompiler {
  constructor(
    private readonly text: string,
    private readonly source: Source,
  ) {}

  value({ term, filters }: Pick<Value, 'term' | 'filters'>, use: Use): Evaluate {
    const isTranslated = this.isTranslated(term);
    const uses = isTranslated ? [TRANSLATION, ...filters] : filters;
    const chain = uses.length > 0 ? this.chain(uses) : undefined;
    const isArgument = use === 'argument' || use === 'required';
    if (term.kind === 'list' || term.kind === 'object') {
      const items = term.items.map((item) => this.item(item));
      const make = collection(items, term.kind === 'object' ? term.keys : undefined);
      if (!chain) return make;
      return (scope, carrier) => after(make(scope, carrier), (made) => chain.apply(made, scope, carrier));
    }
    const operand = term.kind === 'index' ? this.indexed(term) : term.operand;
    if (!(operand instanceof Lookup || operand instanceof IndexedLookup)) {
      const value = isArgument && !isTranslated && typeof operand === 'object' ? operand.html : operand;
      return chain ? (scope, carrier) => chain.apply(value, scope, carrier) : () => value;
    }

    const strict = this.source.settings.strictVariables;
    const required =
      strict && (use === 'output' || use === 'required') && !uses[0]?.name.startsWith('default');
    // A missing variable stays missing through `with`, so that printing it is still an error.
    const staysMissing = !chain && (isArgument || (strict && use === 'text'));
    const absent = use === 'test' ? null : staysMissing ? undefined : '';
    return reading({ lookup: operand, chain, required, absent });
  }

  chain(uses: readonly FilterUse[]): FilterChain {
    const steps = uses.map(({ name, argument }) => ({
      name,
      argument: argument && this.filterArgument(argument),
    }));
    return new FilterChain(steps, this.source);
  }

  private filterArgument(term: Term): FilterArgument {
    if (term.kind === 'index') return this.indexed(term);
    if (term.kind === 'operand' && term.operand instanceof Lookup) return term.operand;
    return { resolve: this.value({ term, filters: [] }, 'text') };
  }

  private indexed({ of, steps, start, end }: Term & { kind: 'index' }): IndexedLookup {
    const keys = steps.map((step) => (typeof step === 'string' ? () => step : this.item(step)));
    return new IndexedLookup(
      this.text.slice(start, end),
      this.value({ term: of, filters: [] }, 'argument'),
      keys,
    );
  }

  /** An item is what a tag's argument is: a value or a condition. */
  private item(item: Item): Evaluate {
    const values = item.filter((word) => typeof word === 'object');
    if (item.length === 1 && values[0]) {
      const { term, filters, start, end } = values[0];
      // A template keeps each such value once, which bounds the memory of a long list.
      const isPlain = term.kind === 'operand' && filters.length === 0;
      return isPlain
        ? this.source.compileValue(this.text.slice(start, end), 'argument')
        : this.value(values[0], 'argument');
    }
    const words = item.map((word) =>
      typeof word === 'string' ? word : this.text.slice(word.start, word.end),
    );
    // A condition asks for its values in order.
    const compileValue = () => this.value(values.shift()!, 'test');
    return compileCondition(words, { settings: this.source.settings, compileValue });
  }

  private isTranslated(term: Term): boolean {
    return term.kind === 'operand' && term.isTranslated && this.source.filters.has('_');
  }
}

interface Reading {
  readonly lookup: Resolvable;
  readonly chain: FilterChain | undefined;
  readonly required: boolean;
  /** What a missing variable becomes. */
  readonly absent: unknown;
}

function reading(how: Reading): Evaluate {
  return (scope, carrier) => {
    const value = how.lookup.resolve(scope, carrier);
    if (isWaiting(value)) return finishLater(how, value, scope, carrier);
    return value === undefined || how.chain !== undefined ? finish(how, value, scope, carrier) : value;
  };
}

function finish(
  { lookup, chain, required, absent }: Reading,
  found: unknown,
  scope: Scope,
  carrier: Carrier,
) {
  if (found === undefined && required) throw lookup.missing(scope);
  const value = found === undefined ? absent : found;
  return chain ? chain.apply(value, scope, carrier) : value;
}

async function finishLater(how: Reading, found: Promise<unknown>, scope: Scope, carrier: Carrier) {
  return finish(how, await found, scope, carrier);
}
