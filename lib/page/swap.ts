// What a stream sends so that a browser puts a late part in the place of its `meanwhile`.

/**
 * Comments mark the place, since they may stand anywhere, as in a table or a `select`. A range removes what is between
 * them, also where an end tag was left out. Rows go into the `tbody` that the parser has implied.
 */
const SWAP_FUNCTION = `
var easytagSwap = ((marks) => (id) => {
  const script = document.currentScript, template = script.previousElementSibling, range = new Range();
  const findMarks = (root) => {
    for (const walker = document.createTreeWalker(root, 128); walker.nextNode(); ) {
      marks.set(walker.currentNode.data, walker.currentNode);
    }
  };
  if (!marks.has('/' + id)) findMarks(document);
  findMarks(template.content);
  const start = marks.get(id), end = marks.get('/' + id);
  if (start && end) {
    range.setStartAfter(start);
    range.setEndBefore(end);
    range.deleteContents();
    const holder = end.parentNode;
    if (holder.localName == 'tbody' && holder != start.parentNode && template.content.firstElementChild?.localName == 'tr') {
      end.before(template.content);
    } else range.insertNode(template.content);
    start.remove();
    end.remove();
    if (!holder.contains(range.startContainer) && !holder.children.length && !holder.textContent.trim()) holder.remove();
  }
  template.remove();
  script.remove();
})(new Map());`.replace(/\n */g, '');

export function placeholder(id: string, meanwhile: string): string {
  return `<!--${id}-->${meanwhile}<!--/${id}-->`;
}

export function swap(id: string, html: string, nonce: string, isFirst: boolean): string {
  return `<template>${html}</template><script${nonce}>${isFirst ? SWAP_FUNCTION : ''}easytagSwap("${id}")</script>`;
}

/** What may be done where a part stands. */
export interface Spot {
  /** Whether it is among a document's elements, where a script can find its comments and replace them. */
  readonly canSwap: boolean;
  /** Whether assets and other parts may be sent just before it. */
  readonly isOpen: boolean;
}

export const OPEN: Spot = { canSwap: true, isOpen: true };
export const CLOSED: Spot = { canSwap: false, isOpen: false };

/** A comment, an element that holds raw text, or a tag with its slash, its name and its rest. */
const TOKEN =
  /<!--[^]*?(?:-->|$)|<(script|style|title|textarea|xmp|iframe|noembed|noframes|noscript)(?=[\s/>])[^]*?(?:<\/\1|$)|<(\/?)([a-z][^\s/>]*)((?:=\s*"[^"]*"?|=\s*'[^']*'?|[^>])*)>?/gi;
const CLOSING = /^(head|template|svg|math|select)$/;

/**
 * The spot after each of `texts`, which together are HTML that starts at `outer`. A component's template can't know
 * that its output is put in a title, so this reads the output itself.
 */
export function spotsAfter(texts: readonly string[], outer: Spot): Spot[] {
  if (!outer.canSwap) return texts.map(() => CLOSED);
  const tokens = texts.join('x').matchAll(TOKEN);
  const open: string[] = [];
  let token = tokens.next().value;
  let offset = -1;
  return texts.map((text) => {
    offset += text.length + 1;
    for (; token && token.index + token[0].length <= offset; token = tokens.next().value) {
      const [, , slash, written = '', rest] = token;
      const name = written.toLowerCase();
      if (open.at(-1) === (name === 'body' ? 'head' : slash && name)) open.pop();
      else if (!slash && CLOSING.test(name) && !rest!.endsWith('/')) open.push(name);
    }
    if ((token && token.index < offset) || open.some((name) => name !== 'select')) return CLOSED;
    return open.length > 0 ? { canSwap: true, isOpen: false } : outer;
  });
}
