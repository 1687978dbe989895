import type { CodeEnd } from './place.js';

/** A comment, a string, an unquoted URL or an escape. Each group captures an end that the text may lack. */
const TOKEN =
  /\/\*[^]*?(?:(\*\/)|$)|"(?:[^"\\\n\r\f]+|\\[^])*(?:(["\n\r\f])|\\?)|'(?:[^'\\\n\r\f]+|\\[^])*(?:(['\n\r\f])|\\?)|url\((?!\s*["'])(?:[^)\\]+|\\[^])*(?:(\))|\\?)|\\([^])?/gi;

/** Reads enough CSS to tell what is open at its end: a quote, `/*`, `url(`, a backslash or nothing. */
export function readStyle(css: string): CodeEnd {
  let last;
  for (last of css.matchAll(TOKEN));
  if (!last || last.slice(1).some(Boolean)) return { open: '', source: css && ';' };
  const [token] = last;
  const [open] = /^(\/\*|url\(|["'\\])/i.exec(token)!;
  const rest = token.slice(open.length);
  if (open === '/*') return { open, source: rest.endsWith('*') ? '/* *' : open };
  if (rest.replace(/\\[^]/g, '').endsWith('\\')) return { open: '\\', source: `${open}\\` };
  return { open, source: open.length > 1 && rest.trim() ? `${open}x` : open };
}
