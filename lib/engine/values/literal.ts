import { TrustedMarkup } from '../../markup/trust.js';

const LITERAL: unique symbol = Symbol.for('easytag.literal');

/** A string in a template. As in Django it is safe, but the user's own code gets it as a plain string. */
export class Literal extends TrustedMarkup {
  readonly [LITERAL] = true;

  static is(value: unknown): value is Literal {
    return typeof value === 'object' && value !== null && (value as Literal)[LITERAL] === true;
  }
}

export function withoutLiteral(value: unknown): unknown {
  if (typeof value !== 'object') return value;
  if (Literal.is(value)) return value.html;
  return value instanceof Promise ? value.then(withoutLiteral) : value;
}
