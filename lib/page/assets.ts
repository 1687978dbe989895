// The one place that writes assets: at the end of a render, or at their first use on a host that shows no end.
import { inOrder, type Assets, type AssetUse } from '../markup/assets.js';
import type { Call } from '../run/call.js';
import type { CallSettings, InstallOptions } from '../run/host.js';
import type { Render } from '../run/render.js';
import { optionsAt } from '../run/request.js';
import type { TagDefinition } from '../tag/definition.js';
import { remember } from '../tag/remember.js';
import { linked, withUsed } from './asset-files.js';
import { CopyFinder } from './copies.js';
import { findHeadEnd } from './head.js';
import { nonceAttribute, withNonce } from './nonce.js';

const NONE: readonly object[] = [];
const WRITTEN = Symbol.for('easytag.writtenAssets');

/** That `call` stands for a use of a component, whose view has used `inner`. */
export function useOf(call: Call, tag: TagDefinition, inner: readonly object[] = NONE): AssetUse {
  const { name, tagClass, component } = tag;
  const options = optionsAt(call, call.site.settings, hasPageOptions);
  return { name, tagClass, assets: component!.assets, inner, options };
}

function hasPageOptions({ nonce, assetUrl, assets }: InstallOptions): boolean {
  return nonce !== undefined || assetUrl !== undefined || assets !== undefined;
}

/** Puts one of each asset in the head, or at the start of a fragment, and removes other copies. */
export function writeAssets(page: string, uses: Assets, render: Render, written?: Set<string>): string {
  const html = withoutCopies(page, uses);
  const at = findHeadEnd(html);
  return html.slice(0, at) + assetsHtml(uses, render, written) + html.slice(at);
}

const finders = /* @__PURE__ */ new WeakMap<object, CopyFinder<AssetUse>>();

export function withoutCopies(page: string, uses: Assets): string {
  const finder = remember(finders, uses, () =>
    finderFor(uses.filter(({ options }) => (options as InstallOptions).assets !== false)),
  );
  let html = '';
  let from = 0;
  for (const { start, end } of finder.find(page)) {
    html += page.slice(from, start);
    from = end;
  }
  return html + page.slice(from);
}

/** The assets in their order, as a page holds them. It leaves out those in `written`, and adds the others to it. */
export function assetsHtml(uses: Assets, render: Render, written?: Set<string>): string {
  let html = '';
  for (const [asset, use] of inOrder(uses)) {
    const options = optionsFor(use, render);
    if (options.assets === false || written?.has(asset)) continue;
    written?.add(asset);
    html += withNonce(linked(asset, use, options.assetUrl), nonceAttribute(options, render));
  }
  return html;
}

/** What `renderComponent` made, with no options for its assets, takes those of the page that prints it. */
function optionsFor(use: AssetUse, render: Render): InstallOptions {
  const own = use.options as CallSettings;
  return own.installed || hasPageOptions(own) ? own : (render.options ?? own);
}

/** The assets that stand in the output so far, in a render that is written piece by piece. */
export function writtenIn(render: Render): Set<string> {
  return render.state(WRITTEN, () => new Set<string>());
}

/** The installed components whose assets stand in `html` as text. */
export function findCopies(html: string, options: CallSettings): Assets | undefined {
  const installed = options.installed?.() ?? [];
  const finder = remember(finders, installed, () => {
    const uses = [...withUsed(installed, {})].flatMap(({ name, tagClass, component }) =>
      (component?.assets ?? []).map((asset) => ({ name, tagClass, assets: [asset], inner: NONE, options })),
    );
    return finderFor(uses);
  });
  // Their heights are not known, but each step back in the alphabet was a step up.
  const uses: AssetUse[] = [];
  for (const use of new Set(finder.find(html).map(({ value }) => value))) {
    const before = uses.at(-1);
    const inner = before && (before.name > use.name ? [before.assets] : before.inner);
    uses.push({ ...use, inner: inner ?? NONE, options, isCopy: true });
  }
  return uses.length > 0 ? uses : undefined;
}

function finderFor(uses: Assets): CopyFinder<AssetUse> {
  const forms = (use: AssetUse, asset: string) => {
    const link = linked(asset, use, (use.options as InstallOptions).assetUrl);
    return (link === asset ? [asset] : [asset, link]).map((html) => [html, use] as const);
  };
  return new CopyFinder(uses.flatMap((use) => use.assets.flatMap((asset) => forms(use, asset))));
}
