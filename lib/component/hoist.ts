import { markSafe } from '../markup/html.js';
import type { Rendering } from '../markup/rendering.js';
import { assetsOf, hoistAssets } from '../page/assets.js';
import { callOf } from '../run/handler-context.js';
import type { Context, NodeList } from '../tag/context.js';
import { EasyTag } from '../tag/easy-tag.js';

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
    return nodelist.render(context).transform(({ html }) => {
      // A response may have several parts, each with a hoist, and a script must not run in each.
      const hoisted = render.state(Hoist, () => new Set<string>());
      const asked = [...assetsOf(render)].filter((asset) => !hoisted.has(asset));
      for (const asset of asked) hoisted.add(asset);
      return markSafe(hoistAssets(html, asked, site.settings.installed?.() ?? []));
    });
  }
}
