// Messages are spelt as Django's `makemessages` writes them: `%(name)s` is a variable, and `%%` a percent sign.
import { Markup } from '../index.js';
import { asTrustedAs } from '../markup/trust.js';
import { hookContext, type RenderView } from './active-language.js';
import { hookResult, type DjangoOptions, type MessageDetails } from './options.js';

export type Variant = Pick<MessageDetails, 'context' | 'plural' | 'count'>;

/** A template's text as a part of a message. A catalogue has the same messages whatever a file's line endings. */
export function toMessage(text: string): string {
  return text.replaceAll('%', '%%').replace(/\r\n?/g, '\n');
}

export function findTranslation(
  options: DjangoOptions,
  render: RenderView,
  message: string,
  variant: Variant,
): string | undefined {
  // A catalogue keeps its header under the empty message, and leaves what is not yet translated empty.
  if (!options.translate || message === '') return undefined;
  const details = { ...hookContext(options, render), ...variant };
  return hookResult('translate', options.translate(message, details)) || undefined;
}

/** Translates a text that has no variables. The result is as safe as the text, and other values stay as they are. */
export function translateText(
  options: DjangoOptions,
  render: RenderView,
  text: unknown,
  context?: string,
): unknown {
  if (typeof text !== 'string' && !(text instanceof Markup)) return text;
  const message = toMessage(String(text));
  const translation = findTranslation(options, render, message, context ? { context } : {}) ?? message;
  const result = translation.replaceAll('%%', '%');
  return text instanceof Markup ? asTrustedAs(text, result) : result;
}

/** Texts and the names of variables by turns, or `undefined` if the message has any other use of `%`. */
export function parseMessage(message: string): string[] | undefined {
  const parts = [''];
  for (const [piece, name] of message.matchAll(/%\(([^()%]*)\)s|%%?|[^%]+/g)) {
    if (piece === '%') return undefined;
    if (name === undefined) parts[parts.length - 1] += piece === '%%' ? '%' : piece;
    else parts.push(name, '');
  }
  return parts;
}
