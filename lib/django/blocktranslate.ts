import type { CompileFunction, Parser } from '../engine/index.js';
import { Markup, TemplateSyntaxError, type Context, type Output } from '../index.js';
import {
  compileContinuation,
  compileExpression,
  engineParser,
  resolveAll,
  type Continuation,
  type Expression,
} from './expressions.js';
import { MessagePrinter } from './message-printer.js';
import { findTranslation, toMessage, type Variant } from './messages.js';
import type { DjangoOptions } from './options.js';
import { TagWords, type Binding } from './tag-words.js';

const USAGE =
  '{% NAME [with name=value…] [count name=value] [context "context"] [trimmed] [asvar name] %} … ' +
  '[{% plural %} …] {% endNAME %}';

const NAME = /^[\p{L}\p{M}\p{N}_$]+/u;

/** The tag `blocktranslate`. Its body is a message, and not a template. */
export function blockTranslateTag(options: DjangoOptions): CompileFunction {
  return (parser, token) => new BlockTranslation(options, parser, new TagWords(token, USAGE));
}

interface Counter {
  readonly name: string;
  /** The index of the expression that the count starts from. */
  readonly start: number;
  readonly finish: Continuation;
}

class BlockTranslation {
  private readonly singular: string;
  private readonly plural: string | undefined;
  private readonly expressions: Expression[] = [];
  /** The index of each variable's expression. */
  private readonly variables = new Map<string, number>();
  /** The variables that the body prints, and that a translation so may print. */
  private readonly printed = new Set<string>();
  private readonly contextIndex: number | undefined;
  private readonly counter: Counter | undefined;
  private readonly target: string | undefined;
  private readonly printer: MessagePrinter;

  constructor(
    private readonly options: DjangoOptions,
    parser: Parser,
    words: TagWords,
  ) {
    const given = words.takeOptions({
      with: () => words.takeBindings(),
      count: () => words.takeBindings(),
      context: () => words.take("a value after 'context'"),
      trimmed: () => true,
      asvar: () => words.take("a name after 'asvar'"),
    });
    if (given.count && given.count.length > 1) {
      throw words.error("takes one name=value after 'count'.", 'surplus-argument');
    }
    this.target = given.asvar;
    this.printer = new MessagePrinter(engineParser(parser), this.printed, this.target !== undefined);
    this.contextIndex = given.context === undefined ? undefined : this.add(parser, given.context);
    for (const [name, text] of given.with ?? []) this.variables.set(name, this.add(parser, text));
    this.counter = given.count && this.compileCounter(parser, given.count[0]!);

    const read = (closer: string) => {
      const message = this.readMessage(parser, words, closer);
      return given.trimmed ? trimLines(message) : message;
    };
    const end = `end${words.tagName}`;
    this.singular = read(this.counter ? 'plural' : end);
    this.plural = this.counter && read(end);
    for (const name of this.printed) {
      if (!this.variables.has(name) && name !== this.counter?.name) {
        this.variables.set(name, this.add(parser, name));
      }
    }
  }

  render(context: Context): Output {
    const { counter } = this;
    return resolveAll(context, this.expressions, (values) => {
      if (!counter) return this.translate(context, values, {});
      return counter.finish(context, values[counter.start], (count) => {
        if (typeof count === 'number') return this.translate(context, values, { plural: this.plural, count });
        throw new TemplateSyntaxError(`The count '${counter.name}' must be a number.`, {
          code: 'bad-argument',
        });
      });
    });
  }

  private translate(context: Context, values: readonly unknown[], forms: Variant): Output {
    const meaning = this.contextIndex === undefined ? '' : String(values[this.contextIndex] ?? '');
    const translation = findTranslation(
      this.options,
      context,
      this.singular,
      meaning ? { ...forms, context: meaning } : forms,
    );
    const original = forms.plural === undefined || forms.count === 1 ? this.singular : forms.plural;
    const valueOf = (name: string) =>
      name === this.counter?.name ? forms.count : values[this.variables.get(name)!];
    const result = new Markup(this.printer.print(context, translation, original, valueOf));
    return this.target === undefined ? result : context.set(this.target, result);
  }

  private add(parser: Parser, text: string): number {
    return this.expressions.push(compileExpression(parser, text)) - 1;
  }

  /** The count may start from a variable of `with`. */
  private compileCounter(parser: Parser, [name, text]: Binding): Counter {
    const head = NAME.exec(text)?.[0] ?? '';
    const bound = this.variables.get(head);
    const finish = compileContinuation(parser, bound === undefined ? '' : text.slice(head.length));
    return { name, start: bound ?? this.add(parser, text), finish };
  }

  private readMessage(parser: Parser, words: TagWords, closer: string): string {
    for (let message = ''; ;) {
      const { type, contents } = parser.nextToken();
      if (type === 'block' && contents === closer) return message;
      if (type === 'text') message += toMessage(contents);
      else if (type !== 'variable') {
        const found = type === 'comment' ? 'a comment' : `'${contents}'`;
        const hint = contents === 'plural' && !this.counter ? " 'plural' needs 'count'." : '';
        throw words.error(
          `holds only text and variables before '${closer}', and not ${found}.${hint}`,
          'bad-message',
        );
      } else if (NAME.exec(contents)?.[0] === contents) {
        this.printed.add(contents);
        message += `%(${contents})s`;
      } else {
        throw words.error(
          `prints only plain variables. Name this one first: with name=${contents}`,
          'bad-message',
        );
      }
    }
  }
}

function trimLines(message: string): string {
  return message
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .join(' ');
}
