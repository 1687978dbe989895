// Eleventy renders a page's content, and later each of its layouts by itself. For tags they are all one render.
import type { TagDefinition } from '../../adapter.js';
import {
  assetsOf,
  carrierFor,
  fork,
  hoistAssets,
  joining,
  Render,
  renderInPasses,
} from '../../contract/internal.js';
import type { PageData, PageVariable } from './internals.js';

/** Renders a template, with the data that makes it a part of `render`. */
export type RenderJob = (data: PageData, render: Render) => Promise<string>;

interface PageRender {
  /** What the last of the page's templates has left, or is working with. */
  render: Render;
  isRunning: boolean;
}

export class Pages {
  parallel = false;
  private readonly renders = new Map<string, PageRender>();
  /** The assets that any page has asked for. */
  private readonly used = new Set<string>();

  /** Forgets the pages of an earlier build. */
  clear(): void {
    this.renders.clear();
  }

  render(job: RenderJob, data: PageData, source: string, path: string | undefined): Promise<string> {
    const key = keyOf(data?.page);
    const page = key === undefined ? undefined : this.renders.get(key);
    // The Render plugin runs a template inside another.
    if (page?.isRunning) {
      return job(joining(page.render, data, carrierFor(page.render, undefined)), page.render);
    }

    const isLayout = path !== data?.page?.inputPath;
    const next = { render: (isLayout && page?.render) || new Render(), isRunning: true };
    // A permalink and computed data have the page's path too, but what they print is not the page.
    if (key !== undefined && (isLayout || source === data.page!.rawInput)) this.renders.set(key, next);
    return this.run(job, data ?? {}, next);
  }

  /** Moves the assets of a finished page to its head. */
  finish(content: unknown, page: PageVariable | undefined, installed: Iterable<TagDefinition>): unknown {
    const key = keyOf(page);
    const render = key === undefined ? undefined : this.renders.get(key)?.render;
    this.renders.delete(key!);
    if (typeof content !== 'string' || !/\.html?$/.test(String(page?.outputPath))) return content;

    // What a site has written by hand stays where it is, unless a component has brought the same asset.
    // No render of ours knows what a JavaScript page has used.
    const isJavaScript = /\.11ty\.\w+$/.test(String(page!.inputPath));
    const isUsed = (asset: string) => (isJavaScript || this.used.has(asset)) && content.includes(asset);
    const printed = [...installed].filter(({ component }) => component?.assets.some(isUsed));
    const asked = render ? [...assetsOf(render)] : [];
    return asked.length + printed.length > 0 ? hoistAssets(content, asked, printed) : content;
  }

  private async run(job: RenderJob, data: PageData, page: PageRender): Promise<string> {
    const before = page.render;
    try {
      if (!this.parallel) return await job(joining(before, data), before);
      // A pass gets a copy of the data, and only reading through pagination's proxy gives the merged values.
      const own = { ...data };
      return await renderInPasses((pass) => job(joining(pass, own), pass), {
        newRender: () => (page.render = fork(before)),
      });
    } finally {
      page.isRunning = false;
      for (const asset of assetsOf(page.render)) this.used.add(asset);
    }
  }
}

function keyOf(page: PageVariable | undefined): string | undefined {
  return typeof page?.inputPath === 'string' ? `${page.inputPath}\n${String(page.outputPath)}` : undefined;
}
