import { mergeAssets } from '../markup/assets.js';
import { Markup, type Rendering } from '../markup/rendering.js';
import { findCopies, writeAssets } from '../page/assets.js';
import { LETS_THROUGH } from '../run/carrier.js';
import { callOf } from '../run/handler-context.js';
import type { Context, NodeList } from '../tag/context.js';
import { EasyTag } from '../tag/easy-tag.js';

const HOISTED = Symbol.for('easytag.hoistedAssets');

/**
 * Goes around a layout whose content was another render, or whose host shows no end. It leaves one of each
 * installed component's assets in its body just before `</head>`.
 *
 * @example
 * ```ts
 * install(handlebars, [Card, Hoist]);
 * // {{#hoist}}<html><head>…</head><body>{{{body}}}</body></html>{{/hoist}}
 * ```
 */
export class Hoist extends EasyTag {
  static override tagName = 'hoist';
  static override tagOptions = { description: "Moves the components' assets in its body to the head." };
  static override endTag = true;
  static override args = { hoist: [] };
  /** @internal */
  static [LETS_THROUGH] = true;

  hoist(context: Context, nodelist: NodeList): Rendering {
    const call = callOf(context)!;
    const { render, site } = call;
    return nodelist.render(context).transform((body) => {
      call.assets = mergeAssets(call.assets, findCopies(body.html, site.settings));
      const assets = mergeAssets(render.assets, call.assets);
      if (render.owner || !assets) return body;
      // A response may have several parts, each with a hoist, and a script must not run in each.
      const hoisted = render.state(HOISTED, () => new Set<string>());
      return new Markup(writeAssets(body.html, assets, render, hoisted));
    });
  }
}
