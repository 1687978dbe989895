// Hostile values, and what a browser makes of the HTML that holds them.
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { parseFragment } from 'parse5';

const PIECES = [
  ...'<>"\'`&=/\\-!;:,(){}[]$*#?@ \t\n\f\u2028\u00a0😀a1',
  ...`</script> </style> </title> </textarea> <script> <b> <!-- --> ]]> script /title -- amp; #39; &quot;
    \${f(1)} f(1) ");f(" ');f(' /* */ url( java javascript: JaVa\tScript: vbscript: data: text/html,`.split(
    /[ \n]+/,
  ),
];
export const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((list) => list.join(''));
export const text = joined(PIECES, 6);

export const holesOf = (literal) => literal.split('§').length - 1;
const nodesOf = (node) =>
  (node.content ?? node).childNodes?.flatMap((child) => [child, ...nodesOf(child)]) ?? [];
export const parse = (markup) => nodesOf(parseFragment(markup));
export const shapeOf = (markup) =>
  parse(markup)
    .filter((node) => node.nodeName !== '#text')
    .map((node) => [node.nodeName, node.parentNode.nodeName, node.attrs?.map(({ name }) => name)]);
/** The first attribute's value, or else all of the text. */
export function dataOf(markup) {
  const nodes = parse(markup);
  return (
    nodes.flatMap((node) => node.attrs ?? [])[0]?.value ?? nodes.map((node) => node.value ?? '').join('')
  );
}

export function runsCode(address) {
  if (!URL.canParse(address)) return false;
  const { protocol, pathname } = new URL(address);
  return /^(java|vb)script:/.test(protocol) || (protocol === 'data:' && !/^(\s|%20)*image\//i.test(pathname));
}

/** What a script passes to `f`, as JSON. */
export function callsOf(code) {
  return runInNewContext(
    `const calls = [], f = (x) => calls.push(x), n = 4;\n${code}\n;JSON.stringify(calls)`,
  );
}

/** The characters of CSS that end a declaration or a rule, and any bracket or string left open. */
export function outlineOf(css) {
  const token =
    /\\[^]|\/\*[^]*?(?:\*\/|$)|(["'])(?:\\[^]|(?!\1)[^\n\f\\])*\1?|\burl\((?!\s*["'])(?:\\[^]|[^)\\])*\)?|[^]/gi;
  const closers = [];
  let outline = '';
  for (const [found] of css.matchAll(token)) {
    if (found === '(' || found === '[') closers.push(found === '(' ? ')' : ']');
    else if (found === closers.at(-1)) closers.pop();
    else if (closers.length === 0 && /^[;{}@]$/.test(found)) outline += found;
  }
  return outline + closers.join('');
}

export const scheme = joined(
  ['java', 'script', 'JAVASCRIPT:', 'vb', 'data:', ':', 'image/', '\t', ' ', '\x01', '&#58;', '/'],
  3,
);
