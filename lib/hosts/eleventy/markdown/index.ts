// The option `markdown`: in a Markdown page a tag's body is Markdown, and Markdown doesn't read its output again.
import type { CallPlan, CallSite, Carrier, Host, TagDefinition } from '../../../adapter.js';
import { TagDefinitionError } from '../../../index.js';
import type { Render } from '../../../contract/internal.js';
import { isMarkdownIt, type MarkdownIt } from '../../markdown-it/internals.js';
import { wrapRenders, type PageData, type TemplateEngine } from '../internals.js';
import type { RenderJob } from '../pages.js';
import { Outputs, type RenderedBody, type TagOutput } from './outputs.js';
import { markersBefore, MarkdownSource, startsWithBreak, withoutMarkers } from './source.js';

/** One rendering of a Markdown template. */
interface MarkdownPage {
  readonly source: MarkdownSource;
  readonly md: MarkdownIt;
  readonly data: PageData;
  readonly standIns: string[];
  /** The bodies that no tag has printed yet. A component prints those of its children. */
  readonly bodies: RenderedBody[];
}

/** A site's own markdown-it outlives a reading of its config, and must get the rules once. */
const OUTPUTS = /* @__PURE__ */ new WeakMap<MarkdownIt, Outputs>();

export class MarkdownPages {
  private readonly byData = new WeakMap<object, MarkdownPage>();
  private readonly byRender = new WeakMap<Render, MarkdownPage | undefined>();

  constructor(private readonly tags: ReadonlyMap<string, TagDefinition>) {}

  /** Amends Eleventy's wrapper of Markdown. */
  amend(engine: TemplateEngine, md: MarkdownIt): void {
    if (!isMarkdownIt(md)) {
      throw new TagDefinitionError(
        "The option 'markdown' needs markdown-it as the site's Markdown library.",
        'bad-option',
      );
    }
    if (!OUTPUTS.has(md)) OUTPUTS.set(md, new Outputs()).get(md)!.addRules(md);
    const outputs = OUTPUTS.get(md)!;
    wrapRenders(engine, (render, text, path, firstEngine, skipsMarkdown) => {
      if (!firstEngine || skipsMarkdown) return render;
      const source = new MarkdownSource(text, path, this.tags);
      return async (data = {}) => {
        const page: MarkdownPage = { source, md, data, standIns: [], bodies: [] };
        this.byData.set(data, page);
        try {
          return outputs.restore(await render(data));
        } finally {
          this.byData.delete(data);
          outputs.forget(page.standIns);
        }
      };
    });
  }

  /** Tells the tags of a Liquid or Nunjucks template whether Markdown comes after it. */
  around(job: RenderJob, given: PageData): RenderJob {
    return async (data, render) => {
      const outer = this.byRender.get(render);
      this.byRender.set(render, this.byData.get(given));
      try {
        return await job(data, render);
      } finally {
        this.byRender.set(render, outer);
      }
    };
  }

  link<Frame>(
    definition: TagDefinition,
    plan: CallPlan,
    host: Host<Frame>,
    link: (plan: CallPlan, host: Host<Frame>) => CallSite<Frame>,
  ): CallSite<Frame> {
    const plain = link(plan, host);
    const [{ place, source }] = plan.sections;
    const markers = markersBefore(place);
    const isBlock = markers !== undefined && (source === '' || startsWithBreak(source));
    const pageOf = ({ render }: Carrier) => this.byRender.get(render)!;

    const renderBody: Host<Frame>['renderBody'] = (frame, index, scope, carrier) => {
      const page = pageOf(carrier);
      return after(host.renderBody(frame, index, scope, carrier), (text) => {
        const markdown = (isBlock ? withoutMarkers(text, markers) : text).replace(/\r\n?/g, '\n');
        const body = OUTPUTS.get(page.md)!.renderBody(
          page.md,
          markdown,
          isBlock && isBlockSection(plan, index),
          page.data,
        );
        if (body.html.trim()) page.bodies.push(body);
        return body.html;
      });
    };
    let site: CallSite<Frame> | undefined;

    return {
      run: (frame, carrier) => {
        const page: MarkdownPage | undefined = pageOf(carrier);
        if (!page?.source.holds(place)) return plain.run(frame, carrier);
        site ??= link(
          isBlock && definition.end?.raw ? withRawBody(plan, markers, definition.end.dedent) : plan,
          Object.assign(Object.create(host) as Host<Frame>, { renderBody }),
        );
        const first = page.bodies.length;
        return after(site.run(frame, carrier), (html) => {
          if (page.source.isCaptured(place)) return html;
          const standIn = OUTPUTS.get(page.md)!.add({
            html,
            parts: cutAtBodies(html, page.bodies, first),
            isBlock,
          });
          page.standIns.push(standIn);
          return standIn;
        });
      },
    };
  }
}

function isBlockSection({ sections }: CallPlan, body: number): boolean {
  const { source } = sections.find((section) => section.body === body)!;
  return startsWithBreak(source);
}

function withRawBody(plan: CallPlan, markers: string, dedents: boolean): CallPlan {
  const [section] = plan.sections;
  const width = dedents ? undefined : markers.replace(/^.*> ?/, '').length;
  return {
    ...plan,
    sections: [{ ...section, span: undefined, source: withoutMarkers(section.source, markers, width) }],
  };
}

/** Finds in a tag's output the bodies from `first` on, and takes those that it finds out of the list. */
function cutAtBodies(html: string, bodies: RenderedBody[], first: number): TagOutput['parts'] {
  const cuts: { start: number; end: number; body: RenderedBody }[] = [];
  for (const body of bodies.splice(first)) {
    const text = body.html.trimEnd();
    let start = html.indexOf(text, cuts.at(-1)?.end ?? 0);
    if (start < 0) start = html.indexOf(text);
    const isInTag = start > 0 && html.lastIndexOf('<', start - 1) > html.lastIndexOf('>', start - 1);
    if (start < 0 || isInTag) bodies.push(body);
    else {
      cuts.push({ start, end: start + (html.startsWith(body.html, start) ? body.html : text).length, body });
    }
  }
  const parts: (string | RenderedBody)[] = [];
  let from = 0;
  for (const { start, end, body } of cuts.sort((a, b) => a.start - b.start)) {
    if (start < from) continue;
    parts.push(html.slice(from, start), body);
    from = end;
  }
  return [...parts, html.slice(from)].filter(Boolean);
}

function after(html: string | PromiseLike<string>, next: (html: string) => string): string | Promise<string> {
  return typeof html === 'string' ? next(html) : Promise.resolve(html).then(next);
}
