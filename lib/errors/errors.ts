import { brand } from './brand.js';
import { codeFrame, type Place } from './source.js';

export interface ErrorDetails {
  /** A stable name for the kind of fault. */
  code?: string;
  place?: Place;
  usage?: string;
  cause?: unknown;
}

/** A mistake in a tag's or a filter's declaration, or in installing it. */
export class TagDefinitionError extends Error {
  override name = 'TagDefinitionError';
  readonly code: string;

  constructor(message: string, code = 'bad-definition') {
    super(message);
    this.code = code;
  }
}

/** What every error about a template has. */
export class TemplateError extends Error {
  override name = 'TemplateError';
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

/** A template that can't be compiled. */
export class TemplateSyntaxError extends TemplateError {
  override name = 'TemplateSyntaxError';

  constructor(reason: string, details?: ErrorDetails) {
    super(reason, { code: 'bad-syntax', ...details });
  }
}

/** A failure while rendering. If a handler or a filter threw, that error is the `cause`. */
export class TemplateRenderError extends TemplateError {
  override name = 'TemplateRenderError';

  constructor(reason: string, details?: ErrorDetails) {
    super(reason, { code: 'render-failed', ...details });
  }
}

export class TemplateDoesNotExist extends TemplateError {
  override name = 'TemplateDoesNotExist';
  /** Where the loader looked. */
  readonly tried: readonly string[];

  constructor(reason: string, details?: ErrorDetails & { tried?: readonly string[] }) {
    super(reason, { code: 'template-not-found', ...details });
    this.tried = details?.tried ?? [];
  }
}

export class VariableDoesNotExist extends TemplateError {
  override name = 'VariableDoesNotExist';

  constructor(reason: string, details?: ErrorDetails) {
    super(reason, { code: 'variable-not-found', ...details });
  }
}

brand(TagDefinitionError, 'TagDefinitionError');
brand(TemplateError, 'TemplateError');
brand(TemplateSyntaxError, 'TemplateSyntaxError');
brand(TemplateRenderError, 'TemplateRenderError');
brand(TemplateDoesNotExist, 'TemplateDoesNotExist');
brand(VariableDoesNotExist, 'VariableDoesNotExist');
