import { limitError } from '../values/limits.js';
import { safeKeepingFilter } from './define.js';
import { htmlTokens } from './html-tokens.js';

const MAX_PASSES = 50;

/** Taking a tag out may join its neighbours into another, as in `<<b>i>`, so it goes on until none is left. */
export const striptags = safeKeepingFilter('none', (given) => {
  let html = given;
  for (let pass = 0; html.includes('<') && html.includes('>'); pass++) {
    if (pass === MAX_PASSES) {
      throw limitError('The nesting of tags in tags', `depth limit of ${MAX_PASSES} levels`);
    }
    let text = '';
    for (const token of htmlTokens(html)) if (!('name' in token)) text += token.source;
    if (text.length === html.length) break;
    html = text;
  }
  return html;
});
