// What Vento and Edge do alike at render.
import type { TemplateError } from '../../errors/errors.js';
import { isMarkup, type Markup, type Output, type Rendering } from '../../markup/rendering.js';
import type { Carrier } from '../../run/carrier.js';
import type { Variables } from '../../tag/context.js';
import { beginRender } from '../../run/render.js';
import { ORIGINAL, replaceMarkup } from '../captured-text.js';
import { keepStringsFast } from '../string-methods.js';

/** `Markup` that a template can use as a string. Neither host has a safe string that stays one everywhere. */
class CapturedMarkup extends String implements Markup {
  declare readonly [ORIGINAL]: Markup;

  static {
    keepStringsFast();
  }

  constructor(markup: Markup) {
    super(markup.html);
    this[ORIGINAL] = markup;
    // A symbol on it may say what kind of markup it is.
    for (const key of Object.getOwnPropertySymbols(markup)) Reflect.set(this, key, Reflect.get(markup, key));
  }

  get [Symbol.for('easytag.Markup')](): true {
    return true;
  }

  get html(): string {
    return this[ORIGINAL].html;
  }

  transform(change: (markup: Markup) => Output): Rendering {
    return this[ORIGINAL].transform(change);
  }

  withAssets(): string {
    return (this[ORIGINAL] as Markup & { withAssets(): string }).withAssets();
  }

  toHTML(): string {
    return this.html;
  }

  toJSON(): string {
    return this.html;
  }
}

/** Empty markup becomes the empty string, because an object would be true in a condition. */
export function capture(markup: Markup): unknown {
  return markup.html && (markup instanceof CapturedMarkup ? markup : new CapturedMarkup(markup));
}

/** A value as a template gets it from a tag or a filter. */
export function forTemplate<Value>(value: Value): Value {
  return replaceMarkup(value, capture) as Value;
}

/** A template's name, which a tag may have stored as `Markup`. */
export function plainName<Name>(name: Name): Name | string {
  return isMarkup(name) ? name.html : name;
}

/**
 * Begins a render whose variables are the properties of `data`, an object that the host has made for it.
 * If the template may assign to them, `shared` and `servicesFor` get a copy from before that.
 */
export function beginRenderOf(data: Variables, mayAssign: boolean, cannotWait?: string): Carrier {
  const given = mayAssign ? { ...data } : data;
  const { carrier, data: own } = beginRender(given, cannotWait);
  // The key that joins data to a render must not show as a variable.
  if (own !== given) for (const key of Object.keys(data)) if (!Object.hasOwn(own, key)) delete data[key];
  return carrier;
}

const NOT_FOUND: readonly unknown[] = [undefined, 'ENOENT', 'ENOTDIR', 'ERR_MODULE_NOT_FOUND'];

/** Whether a loader's error may say that there is no such template. Neither host has a class for that. */
export function isAbsence(error: unknown): error is Error {
  const isFault = error instanceof SyntaxError || error instanceof TypeError;
  return error instanceof Error && !isFault && NOT_FOUND.includes((error as { code?: unknown }).code);
}

/** What a host's error must show of ours that it wraps: how a server is to answer, and the user's own frames. */
export function shownByWrapper(error: TemplateError): object {
  const answer = Object.entries(error).filter(([name]) => /^(status|statusCode|headers)$/.test(name));
  return { ...Object.fromEntries(answer), stack: error.stack };
}
