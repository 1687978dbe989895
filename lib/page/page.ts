// The two ends of a render. An adapter shows where they are, and the core does the rest.
import type { Carrier } from '../run/carrier.js';
import { beginRender, carrierFor, type PageOwner, type Render } from '../run/render.js';
import { writeAssets } from './assets.js';
import { isData } from './head.js';
import { assetsOfBlock } from './skipped-body.js';

const HOST: PageOwner = { endsWithHost: true, assetsOfBlock };
const CALLER: PageOwner = { endsWithHost: false, assetsOfBlock };

/** `beginRender`, for a host that will hand the output to `endPage`. Until then no asset is printed. */
export function beginPage<Data extends object | undefined>(
  data: Data,
  cannotWait?: string,
): { carrier: Carrier; data: Data } {
  const begun = beginRender(data, cannotWait);
  const { render, outer } = begun.carrier;
  if (outer) return begun;
  if (render.pass && render.owner === HOST) begun.carrier = carrierFor(pageBeside(render), cannotWait);
  render.owner ??= HOST;
  return begun;
}

/** One pass may make several pages at once. Each has its own assets, and inherits the loads and the state. */
function pageBeside(render: Render): Render {
  render.context ??= new Map();
  render.states ??= new Map();
  return Object.assign(Object.create(render) as Render, {
    owner: HOST,
    assets: undefined,
    running: undefined,
  });
}

/** The output with its assets. `carrier` is the one from `beginPage`. A render that ran inside another is left alone. */
export function endPage(carrier: Carrier, html: string, templateName?: string): string {
  const { render } = carrier;
  const { assets } = render;
  if (carrier.outer || !render.owner?.endsWithHost) return html;
  // A macro or a function may outlive its render, and must then print its assets itself.
  render.owner = render.assets = undefined;
  return assets === undefined || isData(html, templateName) ? html : writeAssets(html, assets, render);
}

/** Says that the caller writes this render's assets, where a page is several of a host's renders. */
export function ownPage(render: Render): Render {
  render.owner = CALLER;
  return render;
}
