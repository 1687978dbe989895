import type { Evaluate } from '../engine/expressions/operand.js';
import { Body } from '../engine/render/body.js';
import { printing } from '../engine/render/display.js';
import { START, type Flow } from '../engine/render/flow.js';
import type { TemplateParser } from '../engine/syntax/parser.js';
import type { SourceToken } from '../engine/syntax/token.js';
import { markSafe, type Context } from '../index.js';
import { HOLE, type Place } from '../markup/context/place.js';
import { callOf } from '../run/handler-context.js';
import { scopeOf } from './expressions.js';
import { parseMessage } from './messages.js';

/** A hook could give a new translation each time. */
const MAX_BODIES = 500;

/** Prints the messages of one `blocktranslate`. A translation has HTML of its own, so each is read as a template is. */
export class MessagePrinter {
  private readonly flow: Flow;
  private readonly token: SourceToken;
  private readonly isPlain: boolean;
  private readonly bodies = new Map<string, Body | undefined>();

  /** `names` are the variables that a message may print. */
  constructor(
    parser: TemplateParser,
    private readonly names: ReadonlySet<string>,
    private readonly isCaptured: boolean,
  ) {
    this.flow = parser.prints(isCaptured ? 'nothing' : 'template');
    this.token = parser.open.at(-1)!.token;
    this.isPlain = parser.isPlain;
  }

  print(
    context: Context,
    translation: string | undefined,
    original: string,
    valueOf: (name: string) => unknown,
  ) {
    const scope = scopeOf(context).isolated(
      Object.fromEntries([...this.names].map((name) => [name, valueOf(name)])),
    );
    const spot = this.isCaptured ? START : this.flow.spotIn(scope);
    const isQuoted = spot.places.some(isInQuotes);
    let body = translation === undefined ? undefined : this.bodyOf(translation, isQuoted);
    // As in Django, a translator's mistake leaves the message untranslated.
    if (!body || (scope.autoescape && body.problemAt(spot))) body = this.bodyOf(original, isQuoted)!;
    body.enter(scope, spot);
    return body.render(scope, callOf(context)!) as string;
  }

  private bodyOf(message: string, isQuoted: boolean): Body | undefined {
    const key = `${+isQuoted}${message}`;
    if (this.bodies.size > MAX_BODIES) this.bodies.clear();
    if (!this.bodies.has(key)) this.bodies.set(key, this.compile(message, isQuoted));
    return this.bodies.get(key);
  }

  private compile(message: string, isQuoted: boolean): Body | undefined {
    const parts = parseMessage(message);
    if (!parts?.every((part, index) => index % 2 === 0 || this.names.has(part))) return undefined;
    const body = new Body(this.isPlain);
    parts.forEach((part, index) => {
      const isName = index % 2 === 1;
      if (!isName && (!isQuoted || !part)) return body.addText(part);
      // Within quotes the text is printed as a literal would be, so that an apostrophe doesn't end them.
      const text = markSafe(part);
      const evaluate: Evaluate = isName ? (scope) => scope.get(part) : () => text;
      const next = parts.slice(index + 1, index + 6).map((rest, at) => ((index + at) % 2 ? rest : HOLE));
      body.nodes.push({
        render: printing(evaluate),
        token: this.token,
        evaluate,
        next: next.join(''),
        text: '',
      });
    });
    return body;
  }
}

function isInQuotes({ kind, open, quote }: Place): boolean {
  return kind === 'script' || kind === 'style' ? /["'`]/.test(open) : quote !== undefined;
}
