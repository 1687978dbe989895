// A block that prints without rendering its body, as a cache does on a hit, still owes the page that body's assets.
import { NamePattern } from '../markup/unicode-patterns.js';
import { mergeAssets, type Assets } from '../markup/assets.js';
import type { Call } from '../run/call.js';
import type { Site } from '../run/site.js';
import type { TagDefinition } from '../tag/definition.js';
import { remember } from '../tag/remember.js';
import { withUsed } from './asset-files.js';
import { findCopies, useOf } from './assets.js';

/** A word after any host's opening delimiter. */
const TAG_NAME = new NamePattern(
  String.raw`(?:\{[%{]|@)[-~#!({\s]*([\p{L}_$](?:-*[\p{L}\p{M}\p{N}_$])*)`,
  'g',
);

/** What each block's bodies have used so far. That covers includes and views, which no source shows. */
const used = /* @__PURE__ */ new WeakMap<Site, Assets>();
const named = /* @__PURE__ */ new WeakMap<Site, TagDefinition[]>();

/** The assets of a block that is about to print `html`. */
export function assetsOfBlock(call: Call, html: string): Assets | undefined {
  const { site, assets } = call;
  if (call.hasRenderedBody) used.set(site, mergeAssets(used.get(site), assets)!);
  if (call.hasRenderedBody || assets || (html === '' && site.prints)) return assets;

  // Text from `withAssets` says exactly what it needs, and only the order is better known here.
  const copies = findCopies(html, site.settings);
  if (copies) {
    const texts = new Set(copies.map(({ assets }) => assets[0]));
    const exact = used.get(site)?.filter(({ assets }) => assets.every((asset) => texts.has(asset)));
    return mergeAssets(copies, exact);
  }
  const listsIn = (tags: Iterable<TagDefinition>) => [...tags].filter((tag) => tag.component?.assets.length);
  const uses = listsIn(withUsed(namedIn(site), call.render)).map((tag) => {
    const inner = listsIn(withUsed(tag.uses?.() ?? [], call.render));
    return useOf(
      call,
      tag,
      inner.map(({ component }) => component!.assets),
    );
  });
  return mergeAssets(used.get(site), uses.length > 0 ? uses : undefined);
}

function namedIn(site: Site): TagDefinition[] {
  return remember(named, site, () => {
    const words = site.sections.flatMap(({ source }) => [...TAG_NAME.all(source)]);
    const names = new Set(words.map(([, name]) => name));
    return [...(site.settings.installed?.() ?? [])].filter(({ name }) => names.has(name));
  });
}
