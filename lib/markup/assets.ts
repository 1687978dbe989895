// The assets of the components in a piece of markup. They travel beside its text until `page/` writes them.

/** Where `Markup` holds them. No template's lookup reaches a symbol, and every copy of this package knows it. */
export const ASSETS: unique symbol = Symbol.for('easytag.assets');

/** That a component was used. */
export interface AssetUse {
  readonly name: string;
  readonly tagClass: object;
  /** Its assets as HTML. The list is the same object for each use of the component. */
  readonly assets: readonly string[];
  /** The lists of the components that its own view or template used, at any depth. */
  readonly inner: readonly object[];
  /** The options that it ran with. */
  readonly options: object;
  /** Whether it is only known from a copy of its asset in some text. */
  readonly isCopy?: boolean;
}

/** It has one entry for each component, and never changes. */
export type Assets = readonly AssetUse[];

export function mergeAssets(first: Assets | undefined, second: Assets | undefined): Assets | undefined {
  if (first === undefined || second === undefined || first === second) return first ?? second;
  let merged = first;
  for (const use of second) {
    const known = first.find(({ assets }) => assets === use.assets);
    if (!known) merged = [...merged, use];
    else if (known !== use && !use.inner.every((list) => known.inner.includes(list))) {
      const inner = [...new Set([...known.inner, ...use.inner])];
      merged = merged.map((each) => (each === known ? { ...known, inner } : each));
    }
  }
  return merged;
}

/** Each asset once, with its use. An inner component's come before its wrapper's, and equals go by name. */
export function inOrder(uses: Assets): Map<string, AssetUse> {
  const byName = uses.toSorted((a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0));
  const byList = new Map<object, AssetUse>(uses.map((use) => [use.assets, use]));
  const heights = new Map<AssetUse, number>();
  const heightOf = (use: AssetUse): number => {
    if (heights.has(use)) return heights.get(use)!;
    // Where components use one another, the way back counts for nothing.
    heights.set(use, -1);
    let height = 0;
    for (const list of use.inner) {
      if (byList.has(list)) height = Math.max(height, heightOf(byList.get(list)!) + 1);
    }
    heights.set(use, height);
    return height;
  };
  byName.forEach(heightOf);

  const used = new Set(uses.flatMap(({ assets, isCopy }) => (isCopy ? [] : assets)));
  const ordered = new Map<string, AssetUse>();
  for (const use of byName.sort((a, b) => heightOf(a) - heightOf(b))) {
    for (const asset of use.assets) {
      if (!ordered.has(asset) && !(use.isCopy && used.has(asset))) ordered.set(asset, use);
    }
  }
  return ordered;
}
