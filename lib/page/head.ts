/** Where a page takes its assets. HTML lets a page leave `</head>` out, and a fragment has no head at all. */
export function findHeadEnd(html: string): number {
  const marks =
    /<!--[^]*?(?:-->|$)|<(script|style|title|textarea)[\s>][^]*?(?:<\/\1|$)|(<\/head[\s>]|<body[\s>])/gi;
  for (const match of html.matchAll(marks)) if (match[2]) return match.index;
  // Anything before a doctype would put the browser in quirks mode.
  return /^(?:\s|<!--(?:(?!-->)[^])*-->)*<!doctype[^>]*>(\s*<html[^>]*>)?/i.exec(html)?.[0].length ?? 0;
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
