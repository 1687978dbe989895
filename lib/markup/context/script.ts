import { NamePattern } from '../unicode-patterns.js';
import { toJson } from '../json.js';
import type { CodeEnd } from './place.js';

/** A comment, a string, a word or a sign. Each group captures an end that the text may lack. */
const TOKEN = new NamePattern(
  String.raw`[^\S\n]+|(?:\/\/|<!--|\n[ \t]*-->).*|\/\*[^]*?(?:(\*\/)|$)|"[^"\\]*(?:\\[^][^"\\]*)*(?:(")|\\?)|'[^'\\]*(?:\\[^][^'\\]*)*(?:(')|\\?)|\.{3}|\.?[\p{L}\w$]+|\+\+|--|[^]`,
  'y',
);
const REGULAR_EXPRESSION = /\/(?![/*])(?:[^\\/[]+|\\[^]|\[(?:[^\\\]]|\\[^])*(?:]|(?=\\?$)))*(?:(\/)|\\?)/y;
/** From a backtick, or the brace that ends a substitution, to the next backtick or substitution. */
const TEMPLATE_TEXT = /.(?:[^\\`$]+|\\[^]|\$(?!{))*(?:(`|\${)|\\?)/y;
const BEFORE_OPERAND = /^(await|case|delete|do|else|in|instanceof|new|of|return|throw|typeof|void|yield)$/;
const BEFORE_NAME = /^(\.|var|let|const|function|class)$/;
/** After the parentheses that follow these, a slash starts a regular expression. */
const BEFORE_CONDITION = /^(if|for|while|with)$/;
const WORD = new NamePattern(String.raw`^\.?[\p{L}\w$]`);
const OPERAND_END = new NamePattern(String.raw`[\p{L}\w$\0"'\x60)\]]$|^(\+\+|--|\/.+)$`);

/**
 * Reads enough JavaScript to tell what is open at its end: a quote, `//`, `/*`, `/` for a regular expression, or a
 * backslash. In code it is `''` where a value may stand, and `'name'` where only a name or a part of one may.
 */
export function readScript(code: string): CodeEnd {
  /** The code that would open each bracket again. Brackets outside a condition or a substitution don't matter. */
  const brackets: string[] = [];
  /** Stands for the last token that is no space or comment. */
  let previous = ';';
  let token = '';
  const end = (open: string, source: string) => ({ open, source: brackets.join('') + source });

  for (let at = 0; at < code.length;) {
    const read = (pattern: RegExp | NamePattern) => ((pattern.lastIndex = at), pattern.exec(code));
    const closed = code[at] === ')' || code[at] === '}' ? brackets.pop() : undefined;
    const isTemplate = code[at] === '`' || closed === '`${';
    const divides = previous === '\0' || previous === 'x';
    const special = isTemplate ? read(TEMPLATE_TEXT) : !divides && read(REGULAR_EXPRESSION);
    const found = special || read(TOKEN)!;
    token = found[0];
    at += token.length;

    if (at === code.length && !(found[1] ?? found[2] ?? found[3])) {
      const opener = isTemplate ? '`' : /^(["']|\/[/*])/.exec(token)?.[0];
      if (opener === '/*') return end(opener, `${previous} /*${token.slice(2).endsWith('*') ? ' *' : ''}`);
      if (opener === '//' || /^(<!--|\n[ \t]*-->)/.test(token)) return end('//', `${previous} //`);
      if (token === '/') return end(divides ? '' : '/', `${previous} /`);
      if (opener || special) {
        const rest = token.slice(1).replace(/\\[^]/g, 'x');
        const inClass = rest.lastIndexOf('[') > rest.lastIndexOf(']');
        const tail = rest.endsWith('\\') ? '\\' : isTemplate && rest.endsWith('$') ? '$' : '';
        return end(tail === '\\' ? tail : (opener ?? '/'), (opener ?? (inClass ? '/[' : '/x')) + tail);
      }
    }

    if (/^(\s|\/[/*]|<!--)/.test(token)) continue;
    if (isTemplate && found[1] === '${') brackets.push('`${');
    else if (token === '(' && BEFORE_CONDITION.test(previous)) brackets.push('if(');
    else if ((token === '(' || token === '{') && brackets.length > 0) brackets.push(token);
    if (BEFORE_OPERAND.test(token) || BEFORE_NAME.test(token) || BEFORE_CONDITION.test(token)) {
      previous = token;
    } else previous = WORD.test(token) ? 'x' : OPERAND_END.test(token) && closed !== 'if(' ? '\0' : ';';
  }
  const endsInWord = WORD.test(token);
  const isName = BEFORE_NAME.test(previous) || (endsInWord && !BEFORE_OPERAND.test(previous));
  return end(isName ? 'name' : '', endsInWord || !WORD.test(previous) ? previous : `${previous} `);
}

/** JSON whose strings hold no character that could end any kind of string, a comment or the element. */
export function inertJson(json: string, isJson = false): string {
  const inert = json.replace(/\\.|['`$<>&/\u2028\u2029]/g, (found) =>
    found === '/' ? '\\/' : found[1] && found[1] !== '"' ? found : unicodeEscape(found.at(-1)!),
  );
  // In JavaScript that key would set the object's prototype.
  return isJson ? inert : inert.replaceAll('"__proto__":', '["__proto__"]:');
}

/** Escapes text for the inside of what `open` starts: a string, a comment or a regular expression. */
export function escapeInScript(text: string, open: string): string {
  if (open === '/') return text.replace(/\W/g, unicodeEscape) || '(?:)';
  const escaped = toJson(text)
    .slice(1, -1)
    .replace(/\\.|['<>&\u2028\u2029]/g, (found) =>
      found[1] && found[1] !== '"' ? found : unicodeEscape(found.at(-1)!),
    );
  if (open === '`') return escaped.replace(/[`${]/g, unicodeEscape);
  return open === '/*' ? escaped.replace(/\*|^\//g, unicodeEscape) : escaped;
}

/** Keeps text that has its escapes already within the string that `quote` starts. */
export function keepInString(text: string, quote: string): string {
  const unsafe = quote === '`' ? '\\`${' : `\\\n\r${quote}`;
  return text
    .replace(/\\[^]|[\\\n\r"'`${]/g, (found) =>
      found[1] || !unsafe.includes(found) ? found : unicodeEscape(found),
    )
    .replace(/(?<=<)(\/(?=script)|!(?=--))/gi, unicodeEscape);
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
