import { ANY, other, type Expression } from '../../contract/typing.js';
import { isOperator } from '../expressions/condition.js';
import { Lookup } from '../expressions/lookup.js';
import { parseValue, type Item, type Term, type Value } from '../expressions/syntax.js';
import { profile } from '../profile.js';
import { splitWords } from '../syntax/token.js';

/** A piece of a template, and its offset. */
export interface Word {
  readonly text: string;
  readonly start: number;
}

export function wordsIn({ text, start }: Word): Word[] {
  let end = 0;
  return splitWords(text).map((word) => {
    end = text.indexOf(word, end) + word.length;
    return { text: word, start: start + end - word.length };
  });
}

/** A value with its filters. What can't be read is an error of the compiler's, and here of any type. */
export function valueOf(word: Word | undefined): Expression {
  try {
    return word ? new Translator(word).value(parseValue(word.text)) : ANY;
  } catch {
    return ANY;
  }
}

/** A value, or the values and operators of a condition. */
export function conditionOf(words: readonly Word[]): Expression {
  if (words.length > 1 && !words.some(({ text }) => isOperator(text))) {
    const text = words.reduce((all, word) => all.padEnd(word.start - words[0]!.start) + word.text, '');
    return valueOf({ text, start: words[0]!.start });
  }
  return joined(words.map((word) => (words.length > 1 && isOperator(word.text) ? word.text : valueOf(word))));
}

/** `and` and `or` give one of their sides. */
function joined(words: readonly (Expression | string)[]): Expression {
  const parts = words.filter((word) => typeof word !== 'string');
  const picksOne = words.every((word) => typeof word !== 'string' || word === 'and' || word === 'or');
  return words.length === 1 && parts[0] ? parts[0] : { kind: picksOne ? 'either' : 'other', parts };
}

class Translator {
  constructor(private readonly word: Word) {}

  value({ term, filters }: Value): Expression {
    const terms = [term, ...filters.flatMap(({ argument }) => argument ?? [])].map((each) => this.term(each));
    return filters.length === 0 ? terms[0]! : other(...terms);
  }

  private item(item: Item): Expression {
    return joined(item.map((word) => (typeof word === 'string' ? word : this.value(word))));
  }

  private term(term: Term): Expression {
    switch (term.kind) {
      case 'list':
        return { kind: 'list', parts: term.items.map((item) => this.item(item)) };
      case 'object':
        return { kind: 'object', entries: term.keys.map((key, i) => [key, this.item(term.items[i]!)]) };
      case 'index':
        return this.steps(this.term(term.of), term.steps, term.of.end);
      case 'operand': {
        const { operand, start, end } = term;
        if (!(operand instanceof Lookup)) {
          return term.isTranslated
            ? ANY
            : { kind: 'literal', value: typeof operand === 'object' ? operand.html : operand };
        }
        const [name = '', ...steps] = this.word.text.slice(start, end).split('.');
        if (Object.hasOwn(profile.constants, name)) {
          return { kind: 'literal', value: profile.constants[name] };
        }
        return this.steps({ kind: 'name', name, start: this.word.start + start }, steps, start + name.length);
      }
    }
  }

  private steps(of: Expression, steps: readonly (Item | string)[], from: number): Expression {
    for (const step of steps) {
      const key = typeof step === 'string' ? ({ kind: 'literal', value: step } as const) : this.item(step);
      if (key.kind !== 'literal') {
        of = other(of, key);
        continue;
      }
      const name = String(key.value);
      from = Math.max(from, this.word.text.indexOf(name, from));
      of = { kind: 'member', of, name, start: this.word.start + from };
      from += name.length;
    }
    return of;
  }
}
