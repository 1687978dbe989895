/** A comment, an element that holds no part of the page, the end of the head, or the name that starts another tag. */
const MARK =
  /<!--[^]*?(?:-->|$)|<(script|style|title|textarea|template)[\s>][^]*?(?:<\/\1|$)|(<\/head[\s>]|<body[\s>])|(<[a-z])/gi;
const VALUE_OR_END = /=\s*(?:"[^"]*"|'[^']*')|>/g;
/** Anything before a doctype would put the browser in quirks mode, and a charset counts only in the first 1,024 bytes. */
const OPENING = /\s*(?:<!--[^]*?-->|(<(?:!doctype|html|head|meta)(?=[\s>])))/iy;

/** Where a page takes its assets. HTML lets a page leave `</head>` out, and a fragment has no head at all. */
export function findHeadEnd(html: string): number {
  // Most fragments needn't be read tag by tag.
  MARK.lastIndex = /<\/head|<body/i.test(html) ? 0 : html.length;
  for (let match; (match = MARK.exec(html));) {
    if (match[2]) return match.index;
    if (match[3]) MARK.lastIndex = tagEnd(html, match.index);
  }
  let end = (OPENING.lastIndex = 0);
  for (let match; (match = OPENING.exec(html));) {
    if (match[1]) OPENING.lastIndex = end = tagEnd(html, OPENING.lastIndex);
  }
  return end;
}

function tagEnd(html: string, from: number): number {
  VALUE_OR_END.lastIndex = from;
  for (let match; (match = VALUE_OR_END.exec(html));) if (match[0] === '>') return VALUE_OR_END.lastIndex;
  return html.length;
}

/** Whether a render's output is JSON or XML, by the template's name or else by the text itself. */
export function isData(text: string, templateName = ''): boolean {
  if (/\.(json|xml|rss|atom)(\.(?!html?$)\w+)?$/i.test(templateName)) return true;
  if (/^\s*<(\?xml|rss|feed|urlset|sitemapindex)[\s>]/.test(text)) {
    return !/^\s*<\?xml[^>]*>\s*<(!doctype )?html/i.test(text);
  }
  if (!/^\s*[[{]/.test(text)) return false;
  try {
    return Boolean(JSON.parse(text));
  } catch {
    return false;
  }
}
