import { isRecord, toJson } from '../json.js';
import { isMarkup } from '../rendering.js';
import {
  forEachHole,
  HOLE,
  markupOnly,
  refuse,
  refuseAfterBackslash,
  refuseUnfinishedEnd,
  textOf,
  type Writer,
} from './writer.js';

const TOKEN = /\/\/.*|\/\*[^]*?(\*\/|$)|(["'])(\\[^]|(?!\2)[^])*\2?|\.?[\p{L}\w$]+|\+\+|--|[^]/uy;
const REGULAR_EXPRESSION = /\/(?![/*])(\\.|\[(\\.|[^\\\]])*]|[^\\/[])*\/?/y;
/** From a backtick, or the brace that ends a substitution, to the next backtick or substitution. */
const TEMPLATE_TEXT = /.(\\[^]|\$(?!{)|[^\\`$])*(`|\${)?/y;
const BEFORE_OPERAND = /^(await|case|delete|do|else|in|instanceof|new|of|return|throw|typeof|void|yield)$/;
const OPERAND_END = /[\p{L}\w$\0"'`)\]]$|^(\+\+|--|\/.+)$/u;

/** Reads enough JavaScript to tell, for each hole, whether it is in code, a string, a comment or a pattern. */
export function scriptWriters(code: string, isJson = false): Writer[] {
  // JavaScript may read these as the start of a comment.
  if (/(<!--|-->)[^]*\0/.test(code)) refuse('after "<!--" or "-->" in a script');
  const writers: Writer[] = [];
  /** For each open bracket, the token before it, or "${". */
  const open: string[] = [];
  let previous = '';
  let divides = false;
  for (let at = 0; at < code.length;) {
    const read = (pattern: RegExp) => ((pattern.lastIndex = at), pattern.exec(code)?.[0]);
    const closed = /[)}]/.test(code[at]!) ? open.pop() : undefined;
    const isTemplate = code[at] === '`' || closed === '${';
    const token: string =
      (isTemplate ? read(TEMPLATE_TEXT) : !divides && read(REGULAR_EXPRESSION)) || read(TOKEN)!;
    if (token === HOLE) {
      // A space keeps a number or `true` from joining its neighbour.
      const space = /[\w$.\0-]\0|\0[\w$.]/.test(code.substring(at - 1, at + 2)) ? ' ' : '';
      writers.push((value) => (isMarkup(value) ? value.html : space + writeValue(value, isJson) + space));
    } else if (isTemplate || /^["']/.test(token)) {
      refuseAfterBackslash(token);
      refuseUnfinishedEnd(token, 'script');
      writers.push(...forEachHole(token, writeInString));
    } else writers.push(...forEachHole(token, markupOnly("in a script's comment or regular expression")));
    at += token.length;
    if (/^(\s|\/[/*])/.test(token)) continue;
    if (isTemplate && token.endsWith('${')) open.push('${');
    else if (/^[({]/.test(token)) open.push(previous);
    divides =
      OPERAND_END.test(token) && !BEFORE_OPERAND.test(token) && !/^(if|for|while|with)$/.test(closed ?? '');
    previous = token;
  }
  return writers;
}

function writeValue(value: unknown, isJson: boolean): string {
  const json = inertJson(value);
  // In JavaScript that key would set the object's prototype.
  return isJson ? json : json.replaceAll('"__proto__":', '["__proto__"]:');
}

function writeInString(value: unknown): string {
  const text = isRecord(value) || Array.isArray(value) ? toJson(value) : textOf(value);
  return inertJson(text).slice(1, -1).replaceAll('{', unicodeEscape);
}

/** JSON whose strings hold no character that could end any kind of string, a comment or the element. */
function inertJson(value: unknown): string {
  return toJson(value).replace(/\\.|['`$<>&/\u2028\u2029]/g, (found) =>
    found === '/' ? '\\/' : found[1] && found[1] !== '"' ? found : unicodeEscape(found.at(-1)!),
  );
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
