import type { ArgumentGrammar, FilterDefinition } from '../../../adapter.js';
import type { Liquid } from '../internals.js';

export interface KnownFilters {
  readonly builtIn: Record<string, unknown>;
  readonly installed: ReadonlyMap<string, FilterDefinition>;
}

/** A comma that follows a filter's argument. */
interface FilterComma {
  readonly filter: string;
  /** Where the filter starts, and how many arguments it has had. */
  readonly start: number;
  count: number;
}

const PREFIX_WORDS = new Set(['not']);
const PIECE =
  /"[^"\\]*(?:\\[^][^"\\]*)*"?|'[^'\\]*(?:\\[^][^'\\]*)*'?|\|\s*(?:([^\s|:,"'()]+)\s*:)?|[,()[\]]/g;
const NEXT_WORD = /^\s*([^\s,:="'|]*)\s*(:|=(?!=))?/;

/**
 * Liquid's grammar, for the arguments of one tag. A comma after a filter's argument could be the tag's or the
 * filter's. It is the filter's for as long as the filter can take more, unless what follows is meant for the tag.
 */
export function grammarFor(
  liquid: Liquid,
  filters: KnownFilters,
  text: string,
  words: ReadonlySet<string>,
  takesKeyword: (key: string) => boolean,
): ArgumentGrammar {
  const { operators } = liquid.options;
  let commas: Map<number, FilterComma> | undefined;
  return {
    operatorWords: new Set(Object.keys(operators)),
    prefixWords: PREFIX_WORDS,
    arithmetic: '+' in operators || '-' in operators,
    colonKeywords: true,
    keepsComma(expression, rest) {
      const index = text.length - rest.length - 1;
      const comma = (commas ??= findFilterCommas(text)).get(index);
      if (!comma || comma.start < index - expression.length) return false;
      const { filter, count } = comma;
      const [, word = '', sign] = NEXT_WORD.exec(rest)!;
      if (sign === ':' && filter === 'default' && word === 'allow_false') return true;
      if (sign ? sign === '=' || takesKeyword(word) : words.has(word) || /^(\/|\.\.\.)/.test(word)) {
        return false;
      }
      // None of Liquid's other filters takes a keyword.
      if (sign && liquid.filters[filter] === filters.builtIn[filter]) return false;
      return count < mostArguments(filter, liquid, filters);
    },
  };
}

function mostArguments(name: string, liquid: Liquid, { builtIn, installed }: KnownFilters): number {
  const filter = liquid.filters[name];
  if (installed.has(name)) return installed.get(name)!.most;
  // It hides its parameters in a wrapper, as do the other arithmetic filters, which take one argument.
  if (filter === builtIn[name] && name === 'divided_by') return 2;
  // A function's length stops at the first default or rest parameter, so count them in its text.
  const parameters = /^[^(]*\(([^)]*)/.exec(String(filter))?.[1] ?? '';
  const named = parameters.split(',').filter((parameter) => !parameter.trim().startsWith('...'));
  if (filter === builtIn[name]) return named.length - 1;
  const isPlain = typeof filter === 'function' && filter.length > 1 && !/[=.]/.test(parameters);
  return isPlain ? filter.length - 1 : Infinity;
}

function findFilterCommas(text: string): Map<number, FilterComma> {
  const commas = new Map<number, FilterComma>();
  let open: FilterComma | undefined;
  let depth = 0;
  for (const { 0: piece, 1: filter, index } of text.matchAll(PIECE)) {
    if (piece === '(' || piece === '[') depth++;
    else if (piece === ')' || piece === ']') depth--;
    else if (depth > 0) continue;
    else if (piece[0] === '|') open = filter ? { filter, start: index, count: 0 } : undefined;
    else if (piece === ',' && open) commas.set(index, { ...open, count: ++open.count });
  }
  return commas;
}
