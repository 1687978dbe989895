import type { TextRewrite } from '../../adapter.js';
import { TEXT_TOKEN, type LiquidToken } from './internals.js';

/** A node of template text keeps it as `str`. */
interface Part extends Partial<LiquidToken> {
  token?: LiquidToken & { trimLeft: number };
  str?: string;
}

const rewritten = new WeakSet<object>();

/**
 * Rewrites the template text in parsed nodes. Each of Liquid's tags, and each of a user's, keeps its bodies
 * under names of its own, so this looks through the arrays, plain objects and nodes that a node holds.
 */
export function rewriteText(value: unknown, rewrite: TextRewrite): void {
  if (typeof value !== 'object' || value === null || rewritten.has(value)) return;
  rewritten.add(value);
  const part = value as Part;
  const { token } = part;
  if (token?.kind === TEXT_TOKEN && part.str !== undefined) {
    part.str = rewrite(part.str, token.input[token.begin + token.trimLeft - 1] === '\n');
  } else if (part.kind === TEXT_TOKEN) {
    // `raw` keeps its tokens.
    const text = rewrite(part.getText!(), false);
    part.getText = () => text;
  } else if (token || Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) {
    for (const child of Object.values(value)) rewriteText(child, rewrite);
  }
}
