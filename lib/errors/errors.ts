import { brand } from './brand.js';
import { codeFrame, type Place } from './source.js';

export interface ErrorDetails {
  /** A stable name for the kind of fault. */
  code?: string;
  place?: Place;
  usage?: string;
  cause?: unknown;
}

/**
 * A mistake in a tag's or a filter's declaration, or in installing it.
 *
 * @example
 * ```ts
 * new Library().tag(class Card extends EasyTag {}); // Throws: Card has no name.
 * ```
 */
export class TagDefinitionError extends Error {
  readonly code: string;

  constructor(message: string, code = 'bad-definition') {
    super(message);
    this.code = code;
  }
}

/** The properties by which web frameworks choose the response to an error. */
export const HTTP_SIGNALS = ['status', 'statusCode', 'headers'];

/**
 * What every error about a template has.
 *
 * @example
 * ```ts
 * if (error instanceof TemplateError) console.log(error.templateName, error.line, error.reason);
 * ```
 */
export class TemplateError extends Error {
  readonly code: string;
  /** The message, without the place, the code frame and the usage line. */
  readonly reason: string;
  readonly usage: string | undefined;
  templateName: string | undefined;
  line: number | undefined;
  column: number | undefined;
  /** The part of the template that the code frame underlines. */
  mark: Place['mark'] | undefined;
  frame: string | undefined;

  constructor(reason: string, details: ErrorDetails = {}) {
    super(reason, 'cause' in details ? { cause: details.cause } : undefined);
    this.reason = reason;
    this.code = details.code ?? 'template-error';
    this.usage = details.usage;
    for (const name of HTTP_SIGNALS) {
      const value: unknown = Reflect.get(Object(details.cause), name);
      if (value !== undefined) Reflect.set(this, name, value);
    }
    if (details.cause instanceof Error) takeFrames(this, details.cause);
    if (details.place) this.locate(details.place);
  }

  /** Gives the error a place, unless it has one: the innermost place is the most exact. */
  locate(place: Place): this {
    if (this.line !== undefined) return this;
    const { templateName, line, column } = place;
    const { stack, message } = this;
    Object.assign(this, { templateName, line, column, mark: place.mark, frame: codeFrame(place) });
    this.message = `${templateName}:${line}:${column}: ${this.reason}\n${this.frame}`;
    if (this.usage) this.message += `\nusage: ${this.usage}`;
    this.stack = stack?.replace(message, () => this.message);
    return this;
  }
}

/** Gives an error the stack frames of another. Loggers print only `stack`, and the user's line is in the cause's. */
export function takeFrames(error: Error, { stack, message }: Error): void {
  if (typeof stack !== 'string') return;
  // V8 starts a stack with the message, which may have lines like frames. Other runtimes give frames alone.
  const start = message && stack.includes(message) ? stack.indexOf(message) + message.length : 0;
  const frames = /\n +at [^]*|^\S*@[^]*/.exec(stack.slice(start))?.[0];
  if (frames) error.stack = `${error.name}: ${error.message}\n${frames.replace(/^\n/, '')}`;
}

/**
 * A template that can't be compiled.
 *
 * @example
 * ```ts
 * new Engine().fromString('{% if user %}'); // Throws, since the block has no end tag.
 * ```
 */
export class TemplateSyntaxError extends TemplateError {
  constructor(reason: string, details?: ErrorDetails) {
    super(reason, { code: 'bad-syntax', ...details });
  }
}

/**
 * A failure while rendering. If a handler or a filter threw, that error is the `cause`.
 *
 * @example
 * ```ts
 * if (error instanceof TemplateRenderError) console.log(error.line, error.cause);
 * ```
 */
export class TemplateRenderError extends TemplateError {
  constructor(reason: string, details?: ErrorDetails) {
    super(reason, { code: 'render-failed', ...details });
  }
}

/**
 * A template that the loader can't find.
 *
 * @example
 * ```ts
 * if (error instanceof TemplateDoesNotExist) console.log('Looked in', error.tried);
 * ```
 */
export class TemplateDoesNotExist extends TemplateError {
  /** Where the loader looked. */
  readonly tried: readonly string[];

  constructor(reason: string, details?: ErrorDetails & { tried?: readonly string[] }) {
    super(reason, { code: 'template-not-found', ...details });
    this.tried = details?.tried ?? [];
  }
}

/**
 * A variable that is missing where the built-in engine needs one.
 *
 * @example
 * ```ts
 * new Engine({ strictVariables: true }).renderString('{{ nmae }}', { name: 'Us' }); // Throws.
 * ```
 */
export class VariableDoesNotExist extends TemplateError {
  constructor(reason: string, details?: ErrorDetails) {
    super(reason, { code: 'variable-not-found', ...details });
  }
}

// The names are spelt out, as a minifier renames classes. On the prototype, they head the stack trace too.
for (const [name, type] of Object.entries({
  TagDefinitionError,
  TemplateError,
  TemplateSyntaxError,
  TemplateRenderError,
  TemplateDoesNotExist,
  VariableDoesNotExist,
})) {
  brand(type, name);
  Object.defineProperty(type.prototype, 'name', { value: name, writable: true });
}
