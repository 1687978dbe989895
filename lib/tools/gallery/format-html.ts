// Lays HTML out for reading. It adds a line break only beside a block, or where there was white space.

interface Element {
  readonly name: string;
  readonly open: string;
  readonly children: Node[];
  close: string;
  /** Whether it is a block, or holds one. */
  isBlock: boolean;
}
type Node = Element | string;

const WIDTH = 100;
const names = (list: string) => new Set(list.split(' '));
const BLOCKS = names(
  '!doctype address article aside blockquote body caption col colgroup datalist dd details dialog div dl dt ' +
    'fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html legend li link main menu ' +
    'meta nav ol optgroup option p pre search section summary table tbody td tfoot th thead title tr ul',
);
const EMPTY = names('!doctype area base br col embed hr img input link meta source track wbr');
/** The open elements that a start tag closes, where their end tags are left out. */
const CLOSES: Record<string, RegExp> = {
  li: /^(li|p)$/,
  dt: /^(d[dt]|p)$/,
  dd: /^(d[dt]|p)$/,
  option: /^option$/,
  td: /^(t[dh]|p)$/,
  th: /^(t[dh]|p)$/,
  tr: /^(t[dhr]|p)$/,
};

const IN_TAG = String.raw`(?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*(?:>|$)`;
/** A comment, an element whose white space counts, a tag, or text. */
const TOKEN = new RegExp(
  String.raw`<!--[^]*?(?:-->|$)|(<(pre|textarea|script|style)(?=[\s>])${IN_TAG})([^]*?)(</\2\s*>|$)|` +
    String.raw`<(/?)(!?[a-z][^\s/>]*)${IN_TAG}|[^<]+|<`,
  'gi',
);
const SPACE = /[ \t\n\f\r]+/g;

export function formatHtml(html: string): string {
  return linesOf(parse(html.replace(/\r\n?/g, '\n'))).join('\n');
}

function parse(html: string): Node[] {
  const element = (name: string, open: string): Element => ({
    name,
    open,
    children: [],
    close: '',
    isBlock: BLOCKS.has(name),
  });
  const open = [element('', '')];
  const add = (node: Element) => {
    if (node.isBlock) while ((CLOSES[node.name] ?? /^p$/).test(open.at(-1)!.name)) open.pop();
    for (let index = open.length - 1; node.isBlock && open[index]?.isBlock === false; index--) {
      open[index]!.isBlock = true;
    }
    open.at(-1)!.children.push(node);
  };
  for (const [text, keptOpen, keptName, kept, keptClose, slash, tagName] of html.matchAll(TOKEN)) {
    const name = (keptName ?? tagName)?.toLowerCase();
    const closed = slash ? open.findLastIndex((each) => each.name === name) : -1;
    if (keptOpen) add(element(name!, tidyTag(keptOpen) + kept!.replace(/^\s*\n|\n\s*$/g, '') + keptClose));
    else if (name === undefined) open.at(-1)!.children.push(text.replace(SPACE, ' '));
    else if (closed > 0) open.splice(closed)[0]!.close = tidyTag(text);
    else {
      const node = element(name, tidyTag(text));
      add(node);
      if (!slash && !EMPTY.has(name) && !text.endsWith('/>')) open.push(node);
    }
  }
  return open[0]!.children;
}

/** One space between attributes. A value keeps its own, but for the indentation of a template. */
function tidyTag(tag: string): string {
  const parts = /=\s*("[^"]*"|'[^']*')|[ \t\n\f]+(>$)?/g;
  return tag.replace(parts, (_, value?: string, end?: string) =>
    value ? `=${value.replace(/\s*\n\s*/g, ' ')}` : (end ?? ' '),
  );
}

function linesOf(nodes: readonly Node[]): string[] {
  const lines: string[] = [];
  let line = '';
  const endLine = () => {
    if (trim(line)) lines.push(trim(line));
    line = '';
  };
  for (const node of nodes) {
    if (node === ' ') endLine();
    else if (typeof node === 'string' || !node.isBlock) line += inline(node);
    else {
      endLine();
      const inner = linesOf(node.children);
      const whole = node.open + inner.join('') + node.close;
      const isFlat =
        inner.length <= 1 && node.children.every((child) => typeof child === 'string' || !child.isBlock);
      if (inner.length === 0 || (isFlat && whole.length <= WIDTH)) lines.push(whole);
      else {
        lines.push(node.open);
        for (const each of inner) lines.push(`  ${each}`);
        if (node.close) lines.push(node.close);
      }
    }
  }
  endLine();
  return lines;
}

function inline(node: Node): string {
  return typeof node === 'string' ? node : node.open + node.children.map(inline).join('') + node.close;
}

/** `String.trim` would take a no-break space too. */
function trim(text: string): string {
  return text.replace(/^ | $/g, '');
}
