// One page may print the content of another, which is only text. So a page's content ends with a comment that names
// its components, and the transform of each page that holds the comment writes their assets.
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  assetFiles,
  isData,
  mergeAssets,
  writeAssets,
  type Assets,
  type Render,
} from '../../contract/internal.js';
import { TagDefinitionError, type Installable } from '../../index.js';
import type { Config } from './internals.js';

const START = '!--easytag:';
/** A feed holds it escaped, for XML or for JSON. */
const COMMENT = /(<|&lt;|&#60;|&#x3c;|\\u003c)!--easytag:([^\s<>&\\]*?)--(?:>|&gt;|&#62;|&#x3e;|\\u003e)/gi;

export class SiteAssets {
  private byNames = new Map<string, Assets>();
  /** An incremental build keeps the content of the pages that have not changed. */
  private readonly earlier = new Map<string, Assets>();

  startBuild(): void {
    for (const [names, assets] of this.byNames) this.earlier.set(names, assets);
    this.byNames = new Map();
  }

  withComment(content: string, assets: Assets | undefined): string {
    if (!assets) return content;
    const names = assets
      .map(({ name }) => name)
      .sort()
      .join();
    this.byNames.set(names, mergeAssets(this.byNames.get(names), assets)!);
    return `${content}<${START}${names}-->`;
  }

  /** Takes the comments out of a page. With `render`, it gets their assets and the render's own, if it is HTML. */
  finish(page: string, outputPath: string, render: Render | undefined): string {
    let assets = render?.assets;
    const text = !page.includes(START)
      ? page
      : page.replace(COMMENT, (comment, opening: string, names: string) => {
          const named = this.byNames.get(names) ?? this.earlier.get(names);
          if (opening === '<') assets = mergeAssets(assets, named);
          return named ? '' : comment;
        });
    return assets && render && isHtml(text, outputPath) ? writeAssets(text, assets, render) : text;
  }
}

function isHtml(text: string, outputPath: string): boolean {
  return (/\.x?html?$|\/[^./]*$/i.test(outputPath) || /<\/head>/i.test(text)) && !isData(text, outputPath);
}

/** Writes the files that `assetUrl` links to, at that path in the output folder. */
export function writeAssetFiles(config: Config, tags: readonly Installable[], assetUrl: string): void {
  if (!/^(?:\/|https?:)/.test(assetUrl)) {
    throw new TagDefinitionError(
      "The option 'assetUrl' must be the same address from every page, such as '/assets/'.",
      'bad-option',
    );
  }
  const path = decodeURIComponent(new URL(assetUrl, 'https://localhost').pathname);
  config.on('eleventy.after', async ({ directories, outputMode, results }) => {
    const files = assetFiles(tags);
    // A dry run shows only in that no page was written.
    if (outputMode !== 'fs' || results.length === 0 || files.size === 0) return;
    // The output folder is served at the site's prefix.
    const prefix = `/${config.pathPrefix ?? ''}/`.replace(/\/+/g, '/');
    const folder = join(
      directories.output,
      join('/', `${path}/`.startsWith(prefix) ? path.slice(prefix.length) : path),
    );
    await mkdir(folder, { recursive: true });
    await Promise.all([...files].map(([name, { text }]) => writeFile(join(folder, name), text)));
  });
}
