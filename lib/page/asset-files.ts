// The CSS and the script of a component's file. A page holds their text, or with `assetUrl` links to them.
import { collect, definitionsIn } from '../library/contents.js';
import type { Installable } from '../library/library.js';
import type { AssetUse } from '../markup/assets.js';
import { escapeText } from '../markup/escape.js';
import { Markup } from '../markup/rendering.js';
import type { TagDefinition } from '../tag/definition.js';
import { lineageOf, ownStatic } from '../tag/metadata.js';
import { remember } from '../tag/remember.js';

export interface AssetFile {
  /** The value for a `Content-Type` header. */
  readonly type: string;
  readonly text: string;
}

type NamedFile = AssetFile & { readonly name: string };

const FILE: unique symbol = Symbol.for('easytag.assetFile');
const TYPES = { css: 'text/css; charset=utf-8', js: 'text/javascript; charset=utf-8' };

/** An entry for `static assets`. A script is a module, so that it runs once the page's elements are there. */
export function fileAsset(component: string, kind: keyof typeof TYPES, text: string): Markup {
  // These escapes keep the text from ending its element, and mean the same in a string or a comment.
  const html =
    kind === 'css'
      ? `<style>${text.replace(/<\/(?=style)/gi, '<\\/')}</style>`
      : `<script type="module">${text.replace(/<\/(?=script)/gi, '<\\/').replaceAll('<!--', '\\x3C!--')}</script>`;
  const name = `${component.replace(/[^\w-]/g, '_')}-${hash(text)}.${kind}`;
  return Object.assign(new Markup(html), { [FILE]: { name, type: TYPES[kind], text } });
}

/**
 * The CSS and scripts of the components' files, by the names that `assetUrl` links to.
 *
 * @example
 * ```ts
 * for (const [name, { text }] of assetFiles([kit])) writeFileSync(`public/assets/${name}`, text);
 * ```
 */
export function assetFiles(tags: readonly Installable[]): Map<string, AssetFile> {
  const files = new Map<string, AssetFile>();
  const declared = definitionsIn(collect(tags));
  for (const { tagClass, component } of withUsed(declared, {})) {
    for (const { name, type, text } of filesOf({ tagClass, assets: component?.assets ?? [] }).values()) {
      files.set(name, { type, text });
    }
  }
  return files;
}

/** These tags and those that they may run, at any depth, as their files are on this `occasion`. */
export function withUsed(tags: Iterable<TagDefinition>, occasion: object): Set<TagDefinition> {
  const now = (tag: TagDefinition) => tag.current?.(occasion) ?? tag;
  const all = new Set([...tags].map(now));
  // A set's iterator also visits what is added on the way.
  for (const tag of all) for (const used of tag.uses?.() ?? []) all.add(now(used));
  return all;
}

/** An asset as a link to its file, if it has one and there is an address to link to. */
export function linked(asset: string, use: AssetUse, assetUrl: string | undefined): string {
  const file = assetUrl === undefined ? undefined : filesOf(use).get(asset);
  if (!file) return asset;
  const url = escapeText(assetUrl!.replace(/[^/]$/, '$&/') + file.name);
  return file.type === TYPES.css
    ? `<link rel="stylesheet" href="${url}">`
    : `<script type="module" src="${url}"></script>`;
}

const filesByList = /* @__PURE__ */ new WeakMap<object, Map<string, NamedFile>>();

/** A component's files, by their assets' HTML. After an edit the class stays, and its list of assets is new. */
function filesOf({ tagClass, assets: list }: Pick<AssetUse, 'tagClass' | 'assets'>): Map<string, NamedFile> {
  return remember(filesByList, list, () => {
    const assets = lineageOf(tagClass).flatMap((ancestor) => ownStatic(ancestor, 'assets') ?? []);
    const withFiles = (assets as (Markup & { [FILE]: NamedFile })[]).filter((asset) => asset?.[FILE]);
    return new Map(withFiles.map((asset) => [asset.html, asset[FILE]]));
  });
}

/** FNV-1a with two multipliers. A name must only change with its content, and the web's own hashes are async. */
export function hash(text: string): string {
  let [a, b] = [0x811c9dc5, 0x811c9dc5];
  for (let index = 0; index < text.length; index++) {
    a = Math.imul(a ^ text.charCodeAt(index), 0x01000193);
    b = Math.imul(b ^ (b >>> 15) ^ text.charCodeAt(index), 0x9e3779b1);
  }
  return [a, b].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}
