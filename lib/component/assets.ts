// A page gets each asset once: before its first use, or in the head.
import { markSafe } from '../markup/html.js';
import type { Rendering } from '../markup/rendering.js';
import type { Context, NodeList } from '../run/context.js';
import { callOf } from '../run/handler-context.js';
import type { Render } from '../run/render.js';
import type { TagDefinition } from '../tag/definition.js';
import { EasyTag } from '../tag/easy-tag.js';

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

/**
 * Goes around a layout, and leaves one of each component's assets just before `</head>`.
 *
 * @example
 * ```ts
 * install(environment, [Card, Hoist]);
 * // {% hoist %}<html><head>…</head><body>{% block content %}{% endblock %}</body></html>{% endhoist %}
 * ```
 */
export class Hoist extends EasyTag {
  static override tagName = 'hoist';
  static override tagOptions = { description: "Moves the components' assets in its body to the head." };
  static override endTag = true;
  static override args = { hoist: [] };

  hoist(context: Context, nodelist: NodeList): Rendering {
    const { render, site } = callOf(context)!;
    return nodelist
      .render(context)
      .transform(({ html }) =>
        markSafe(hoistAssets(html, assetsOf(render), site.settings.installed?.() ?? [])),
      );
  }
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

  // An asset is blanked out and not cut, so that offsets stay comparable. One may be a part of a longer one.
  const cuts: { start: number; asset: string }[] = [];
  let rest = page;
  for (const asset of [...known].sort((a, b) => b.length - a.length)) {
    rest = rest.replaceAll(
      asset,
      (_, start: number) => (cuts.push({ start, asset }), '\0'.repeat(asset.length)),
    );
  }
  cuts.sort((a, b) => a.start - b.start);

  let html = '';
  let from = 0;
  let next = 0;
  for (const { start, asset } of cuts) {
    html += page.slice(from, start);
    from = start + asset.length;
    // One that another render printed goes after those that stand before it in the page.
    if (!order.includes(asset)) order.splice(next, 0, asset);
    next = Math.max(next, order.indexOf(asset) + 1);
  }
  html += page.slice(from);
  const at = findHeadEnd(html);
  return html.slice(0, at) + order.join('') + html.slice(at);
}

/** HTML lets a page leave `</head>` out, and a fragment has no head at all. */
function findHeadEnd(html: string): number {
  const marks =
    /<!--[^]*?(?:-->|$)|<(script|style|title|textarea)[\s>][^]*?(?:<\/\1|$)|(<\/head[\s>]|<body[\s>])/gi;
  for (const match of html.matchAll(marks)) if (match[2]) return match.index;
  return /^\s*<!doctype[^>]*>(\s*<html[^>]*>)?/i.exec(html)?.[0].length ?? 0;
}
