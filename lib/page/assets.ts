// A page gets each asset once: before its first use, or in the head.
import type { Render } from '../run/render.js';
import type { TagDefinition } from '../tag/definition.js';

const ASSETS = Symbol.for('easytag.component.assets');

/** The assets that a render has asked for, in the order of first use. */
export function assetsOf(render: Render): Set<string> {
  return render.state(ASSETS, () => new Set<string>());
}

/** Those of `assets` that the render has not asked for before, for the caller to print. */
export function claimAssets(render: Render, assets: readonly string[]): string {
  const claimed = assetsOf(render);
  let html = '';
  for (const asset of assets) {
    if (!claimed.has(asset)) html += asset;
    claimed.add(asset);
  }
  return html;
}

/** Moves assets to the head: those that were asked for, and those of `installed` that another render has printed. */
export function hoistAssets(
  page: string,
  asked: Iterable<string>,
  installed: Iterable<TagDefinition>,
): string {
  const order = [...asked];
  const known = new Set(order);
  for (const { component } of installed) for (const asset of component?.assets ?? []) known.add(asset);

  const cuts = [...known].flatMap((asset) => findAsset(page, asset));
  cuts.sort((a, b) => a.start - b.start || b.end - a.end);

  let html = '';
  let from = 0;
  let next = 0;
  for (const { start, end, asset } of cuts) {
    // One asset may be a part of a longer one.
    if (start < from) continue;
    html += page.slice(from, start);
    from = end;
    // One that another render printed goes after those that stand before it in the page.
    if (!order.includes(asset)) order.splice(next, 0, asset);
    next = Math.max(next, order.indexOf(asset) + 1);
  }
  html += page.slice(from);
  const at = findHeadEnd(html);
  return html.slice(0, at) + order.join('') + html.slice(at);
}

/** Where an asset stands in a page. Its lines may have been indented, as Handlebars does to a partial's. */
function findAsset(page: string, asset: string): { start: number; end: number; asset: string }[] {
  const [first, ...others] = asset.split(/\n[ \t]*/) as [string, ...string[]];
  const lineBreak = /\n[ \t]*/y;
  const found = [];
  for (
    let start = page.indexOf(first);
    start >= 0 && start < page.length;
    start = page.indexOf(first, start + 1)
  ) {
    let end = start + first.length;
    const continues = (line: string) => {
      lineBreak.lastIndex = end;
      if (!lineBreak.test(page) || !page.startsWith(line, lineBreak.lastIndex)) return false;
      end = lineBreak.lastIndex + line.length;
      return true;
    };
    if (others.every(continues)) found.push({ start, end, asset });
  }
  return found;
}

/** HTML lets a page leave `</head>` out, and a fragment has no head at all. */
function findHeadEnd(html: string): number {
  const marks =
    /<!--[^]*?(?:-->|$)|<(script|style|title|textarea)[\s>][^]*?(?:<\/\1|$)|(<\/head[\s>]|<body[\s>])/gi;
  for (const match of html.matchAll(marks)) if (match[2]) return match.index;
  return /^(?:\s|<!--(?:(?!-->)[^])*-->)*<!doctype[^>]*>(\s*<html[^>]*>)?/i.exec(html)?.[0].length ?? 0;
}
