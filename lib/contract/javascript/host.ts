// What Vento and Edge do alike at render.
import { HTTP_SIGNALS, type TemplateError } from '../../errors/errors.js';
import { isMarkup, type Markup, type Output, type Rendering } from '../../markup/rendering.js';
import { notePrinted, type Carrier } from '../../run/carrier.js';
import type { Variables } from '../../tag/context.js';
import { beginPage } from '../../page/page.js';
import { noteValue, ORIGINAL, originalOf, replaceMarkup } from '../captured-text.js';
import { keepStringsFast } from '../string-methods.js';

/** `Markup` that a template can use as a string. Neither host has a safe string that stays one everywhere. */
class CapturedMarkup extends String implements Markup {
  declare readonly [ORIGINAL]: Markup;

  static {
    keepStringsFast();
  }

  constructor(markup: Markup) {
    super(markup.html);
    this[ORIGINAL] = originalOf(markup);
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
    return this[ORIGINAL].withAssets();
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

/**
 * A value as a template gets it from a tag or a filter. The assets of its `Markup` count as printed at `carrier`,
 * because the code that prints a value doesn't know which tags stand around it.
 */
export function forTemplate<Value>(value: Value, carrier: Carrier | undefined, toText = capture): Value {
  if (typeof value !== 'object') return value;
  return replaceMarkup(value, (markup) => (carrier && notePrinted(markup, carrier), toText(markup))) as Value;
}

/** Notes the assets of a printed value that no tag has given, such as cached `Markup` in the data. */
export function notePrintedData(value: unknown, carrier: Carrier | undefined): void {
  if (carrier && !(value instanceof CapturedMarkup)) noteValue(value, carrier);
}

/** A template's name, which a tag may have stored as `Markup`. */
export function plainName<Name>(name: Name): Name | string {
  return isMarkup(name) ? name.html : name;
}

/**
 * Begins a render whose variables are the properties of `data`, an object that the host has made for it.
 * If the template may assign to them, `shared` and `servicesFor` get a copy from before that.
 */
export function beginRenderOf(
  data: Variables,
  mayAssign: boolean,
  cannotWait?: string,
  begin = beginPage,
): Carrier {
  const given = mayAssign ? { ...data } : data;
  const { carrier, data: own } = begin(given, cannotWait);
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
  const answer = Object.entries(error).filter(([name]) => HTTP_SIGNALS.includes(name));
  return { ...Object.fromEntries(answer), stack: error.stack };
}
