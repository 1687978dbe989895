// Eleventy renders a page's content, and later each of its layouts by itself. For tags they are all one render.
import { carrierFor, fork, joining, ownPage, Render, renderInPasses } from '../../contract/internal.js';
import { keepBundles, type Config, type PageData, type PageVariable } from './internals.js';

/** Renders a template, with the data that makes it a part of `render`. */
export type RenderJob = (data: PageData, render: Render) => Promise<string>;

interface PageRender {
  /** What the last of the page's templates has left, or is working with. */
  render: Render;
  isRunning: boolean;
}

export class Pages {
  parallel = false;
  private readonly runningContents = new Set<PageRender>();
  private readonly renders = new Map<string, PageRender>();

  constructor(private readonly config: Config) {}

  /** Forgets the pages of an earlier build. */
  clear(): void {
    this.renders.clear();
    this.runningContents.clear();
  }

  /** Eleventy renders the content of all pages first, and only then their layouts and transforms. */
  get isRenderingContent(): boolean {
    return this.runningContents.size > 0;
  }

  renderOf(page: PageVariable | undefined): Render | undefined {
    return this.renders.get(keyOf(page)!)?.render;
  }

  render(job: RenderJob, data: PageData, source: string, path: string | undefined): Promise<string> {
    const key = keyOf(data?.page);
    const page = key === undefined ? undefined : this.renders.get(key);
    // The Render plugin runs a template inside another.
    if (page?.isRunning) {
      return job(joining(page.render, data, carrierFor(page.render, undefined)), page.render);
    }

    const isLayout = path !== data?.page?.inputPath;
    const isOwnText = isContent(data, source, path);
    // No transform sees a template that belongs to no page, so its host writes its assets.
    const render = (isLayout && page?.render) || (key === undefined ? new Render() : ownPage(new Render()));
    // A permalink and computed data are renders of their own, and need other ids than the content.
    const part = isOwnText ? '' : source;
    render.uidSeed ??= `${String(data?.page?.inputPath)}\n${data?.pagination?.pageNumber}\n${part}`;
    const next = { render, isRunning: true };
    if (isOwnText) this.runningContents.add(next);
    if (key !== undefined && (isLayout || isOwnText)) this.renders.set(key, next);
    return this.run(job, data ?? {}, next);
  }

  private async run(job: RenderJob, data: PageData, page: PageRender): Promise<string> {
    const before = page.render;
    before.data ??= data;
    try {
      if (!this.parallel) return await job(joining(before, data), before);
      // A pass gets a copy of the data, and only reading through pagination's proxy gives the merged values.
      const own = { ...data };
      const restoreBundles = keepBundles(this.config, data.page);
      return await renderInPasses((pass) => job(joining(pass, own), pass), {
        newRender() {
          if (page.render !== before) restoreBundles();
          return (page.render = Object.assign(fork(before), { data: own }));
        },
      });
    } finally {
      page.isRunning = false;
      this.runningContents.delete(page);
    }
  }
}

/** A permalink and computed data have the page's path too, but what they print is not the page. */
export function isContent(data: PageData | undefined, source: string, path: string | undefined): boolean {
  return path !== undefined && path === data?.page?.inputPath && source === data.page.rawInput;
}

function keyOf(page: PageVariable | undefined): string | undefined {
  return typeof page?.inputPath === 'string' ? `${page.inputPath}\n${String(page.outputPath)}` : undefined;
}
