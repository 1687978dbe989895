// `Markup` that says how it was escaped, so that a script doesn't get it escaped twice.
import { brand } from '../../errors/brand.js';
import { isMarkup, Markup } from '../../markup/rendering.js';
import { toDisplay } from './text.js';

/** The result of `escapejs`. */
export class ScriptText extends Markup {}

/** Text that a tag escaped for HTML and stored with `as`. */
export class EscapedText extends Markup {
  constructor(
    html: string,
    readonly text: string,
  ) {
    super(html);
  }
}

brand(ScriptText, 'ScriptText');
brand(EscapedText, 'EscapedText');

/** What `as` stores for a value that would have been printed as `html`. */
export function storedAs(value: unknown, html: string, timeZone: string | undefined): string | Markup {
  if (isMarkup(value)) return value;
  const text = toDisplay(value, timeZone);
  // Text that was not escaped must not pass as HTML.
  return text === html ? text : new EscapedText(html, text);
}
