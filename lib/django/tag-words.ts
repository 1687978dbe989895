import { didYouMean } from '../adapter.js';
import type { Token } from '../engine/index.js';
import { TemplateSyntaxError } from '../index.js';

export type Binding = [name: string, expression: string];

const ASSIGNMENT = /^([\p{L}\p{M}\p{N}_$]+)=(.+)$/su;

/** The words of a translation tag, whose options come in any order. */
export class TagWords {
  readonly tagName: string;
  private readonly words: string[];
  private index = 1;

  constructor(
    token: Token,
    private readonly usage: string,
  ) {
    this.words = token.splitContents();
    this.tagName = this.words[0]!;
  }

  /** Takes the next word. `what` names it in the error if there is none. */
  take(what: string): string {
    const word = this.words[this.index++];
    if (word === undefined) throw this.error(`needs ${what}.`, 'missing-argument');
    return word;
  }

  /** Takes each `name=value`, or each of the older `value as name and …`. */
  takeBindings(): Binding[] {
    const { words } = this;
    const bindings: Binding[] = [];
    for (let match; (match = ASSIGNMENT.exec(words[this.index] ?? '')); this.index++) {
      bindings.push([match[1]!, match[2]!]);
    }
    for (let more = bindings.length === 0; more && words[this.index + 1] === 'as' && words[this.index + 2];) {
      bindings.push([words[this.index + 2]!, words[this.index]!]);
      more = words[this.index + 3] === 'and';
      this.index += more ? 4 : 3;
    }
    if (bindings.length > 0) return bindings;
    throw this.error(`needs a name=value after '${words[this.index - 1]}'.`, 'missing-argument');
  }

  /** Takes the remaining words. Each option's reader takes what follows its word. */
  takeOptions<Readers extends Record<string, () => unknown>>(readers: Readers) {
    const options: Record<string, unknown> = {};
    for (let word; (word = this.words[this.index++]);) {
      if (!Object.hasOwn(readers, word)) {
        throw this.error(
          `has no option '${word}'.${didYouMean(word, Object.keys(readers))}`,
          'surplus-argument',
        );
      }
      if (word in options) throw this.error(`has '${word}' twice.`, 'repeated-argument');
      options[word] = readers[word]!();
    }
    return options as { [Word in keyof Readers]?: ReturnType<Readers[Word]> };
  }

  error(problem: string, code: string): TemplateSyntaxError {
    const usage = this.usage.replaceAll('NAME', this.tagName);
    return new TemplateSyntaxError(`'${this.tagName}' ${problem}`, { code, usage });
  }
}
