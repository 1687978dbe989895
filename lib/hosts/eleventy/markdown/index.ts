// In a Markdown page a tag's body is Markdown, and Markdown doesn't read its output again.
import {
  isMarkup,
  type CallPlan,
  type CallSite,
  type Carrier,
  type Host,
  type TagDefinition,
} from '../../../adapter.js';
import { extend, type Render } from '../../../contract/internal.js';
import { isMarkdownIt, type MarkdownIt } from '../../markdown-it/internals.js';
import { after, type Output } from '../../markdown-it/shared/output.js';
import { withoutTrust } from '../../markdown-it/shared/plans.js';
import { textOfFile } from '../files.js';
import { wrapRenders, type PageData, type RenderFunction, type TemplateEngine } from '../internals.js';
import type { RenderJob } from '../pages.js';
import { Layout } from './bodies.js';
import { addOutputRule } from './lines.js';
import { MarkdownPage, type DraftBody, type TagOutput } from './page.js';
import { MarkdownSource } from './source.js';

/** One run of a tag in a Markdown page. */
interface TagRun {
  readonly page: MarkdownPage;
  readonly source: MarkdownSource | undefined;
  readonly bodies: DraftBody[];
}

export class MarkdownPages {
  /** The tags that take their bodies for Markdown. */
  readonly tags = new Map<string, TagDefinition>();
  private readonly files = new Map<string, MarkdownSource>();
  private readonly byData = new WeakMap<object, MarkdownPage>();
  /** For each template of a render that is running, its page if it is Markdown. The Render plugin nests them. */
  private readonly byRender = new WeakMap<Render, readonly (MarkdownPage | undefined)[]>();
  /** The links at which a tag's template starts. Only one in Markdown is a page. */
  private readonly templates = new WeakMap<Carrier, MarkdownPage | undefined>();
  /** By the link just outside a tag's call. */
  private readonly runs = new WeakMap<Carrier, TagRun>();

  /** Forgets the files of an earlier build. */
  clear(): void {
    this.files.clear();
  }

  /** Amends Eleventy's wrapper of Markdown. */
  amend(engine: TemplateEngine, md: MarkdownIt): void {
    addOutputRule(md);
    wrapRenders(engine, (render, text, path, firstEngine, skipsMarkdown) => {
      if (!firstEngine || skipsMarkdown) return render;
      const source = new MarkdownSource(text, path, this.tags);
      return (data = {}) => {
        const page = this.open(md, data, source);
        this.byData.set(data, page);
        return page.finish(() => render(data).finally(() => this.byData.delete(data)));
      };
    });
  }

  /** Whether Markdown will read what an engine prints with this data. */
  isRendering(data: PageData): boolean {
    return this.byData.has(data);
  }

  /** Tells the tags of a Liquid or Nunjucks template whether Markdown comes after it. */
  around(job: RenderFunction, given: PageData): RenderJob {
    return async (data, render) => {
      const outer = this.byRender.get(render) ?? [];
      const page = this.byData.get(given);
      this.byRender.set(render, [...outer, page]);
      try {
        const text = await job(data);
        return page ? page.withCaptured(text) : text;
      } finally {
        this.byRender.set(render, outer);
      }
    };
  }

  /** Renders a tag's template, which is no part of the page's Markdown. With `md` it is a page of its own. */
  inTemplate(
    carrier: Carrier,
    data: object,
    md: MarkdownIt | undefined,
    render: (inner: Carrier) => Output | PromiseLike<string>,
  ) {
    const link = extend(carrier, undefined);
    const page = md && isMarkdownIt(md) ? this.open(md, data, undefined) : undefined;
    this.templates.set(link, page);
    if (page) return page.finish(() => after(render(link), (text) => page.render(text)));
    return md ? after(render(link), (text) => md.render(text, data as never)) : render(link);
  }

  link<Frame>(
    definition: TagDefinition,
    plan: CallPlan,
    host: Host<Frame>,
    link: (plan: CallPlan, host: Host<Frame>) => CallSite<Frame>,
    vue: boolean,
  ): CallSite<Frame> {
    const plain = link(plan, host);
    const [{ place }] = plan.sections;
    const base = { name: definition.name, vue, isAssigned: plan.target !== undefined };
    const bare = (html: string): TagOutput => ({
      ...base,
      html,
      bodies: [],
      kind: 'bare',
      isAssigned: false,
    });
    let layout: Layout | undefined;
    let site: CallSite<Frame> | undefined;
    /** `set` gets no carrier. */
    const pages = new WeakMap<object, MarkdownPage>();
    /** The literals that are not trusted. Their expressions count down from -1. */
    const values: unknown[] = [];

    const inMarkdown: Partial<Host<Frame>> = {
      evaluate: (frame, index, carrier) =>
        index < 0 ? values[-index - 1] : host.evaluate(frame, index, carrier),
      renderBody: (frame, index, scope, carrier) => {
        const { page, source, bodies } = this.runs.get(carrier.call!.outer)!;
        return after(host.renderBody(frame, index, scope, carrier), (text) => {
          const body = page.draft(layout!.bodyOf(index, page.withCaptured(text), page.md), source);
          bodies.push(body);
          return body.draft;
        });
      },
      set(frame, name, value) {
        if (isMarkup(value)) pages.get(frame as object)?.keepCaptured(bare(value.html));
        host.set(frame, name, value);
      },
    };

    return {
      run: (frame, carrier) => {
        const page = this.pageAt(carrier);
        // What the Render plugin returns is read again by a Markdown page around it.
        const around = this.byRender.get(carrier.render)?.slice(0, -1).findLast(Boolean);
        const keep = (html: string) => (around?.keepCaptured(bare(html)), html);
        if (!page) return around ? after(plain.run(frame, carrier), keep) : plain.run(frame, carrier);
        const source = page.sourceOf(place);
        const { column, excerpt, excerptColumn } = place;
        layout ??= new Layout(
          definition,
          plan,
          source?.lineBefore(place) ?? excerpt.slice(0, column - excerptColumn),
        );
        site ??= link(
          page.md.options.html
            ? layout.markdownPlan
            : withoutTrust(layout.markdownPlan, (value) => -values.push(value)),
          Object.assign(Object.create(host) as Host<Frame>, inMarkdown),
        );
        const own = extend(carrier, undefined);
        const bodies: DraftBody[] = [];
        this.runs.set(own, { page, source, bodies });
        pages.set(frame as object, page);
        return after(site.run(frame, own), (html) =>
          page.print({ ...base, html: keep(html), bodies, kind: kindOf(layout!, bodies) }, place, source),
        );
      },
    };
  }

  private pageAt(carrier: Carrier): MarkdownPage | undefined {
    for (let link: Carrier | undefined = carrier; link; link = link.outer) {
      if (this.templates.has(link)) return this.templates.get(link);
    }
    return this.byRender.get(carrier.render)?.at(-1);
  }

  private open(md: MarkdownIt, data: object, source: MarkdownSource | undefined): MarkdownPage {
    return new MarkdownPage(md, data, source, (path) => {
      if (!this.files.has(path)) this.files.set(path, new MarkdownSource(textOfFile(path), path, this.tags));
      return this.files.get(path)!;
    });
  }
}

function kindOf({ isBlock, hasBody }: Layout, bodies: readonly DraftBody[]): TagOutput['kind'] {
  return isBlock || bodies.some((body) => body.isBlock) ? 'block' : hasBody ? 'inline' : 'bare';
}
