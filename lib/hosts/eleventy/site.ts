import type { TagDefinition } from '../../adapter.js';
import { findCopies, mergeAssets, Render, type AroundLink, type Assets } from '../../contract/internal.js';
import { TagDefinitionError, type InstallOptions, type TemplateError } from '../../index.js';
import { isMarkdownIt, type MarkdownIt } from '../markdown-it/internals.js';
import { Adapter } from '../markdown-it/set-up.js';
import { SiteAssets } from './assets.js';
import { findDependencies } from './computed-data.js';
import { correctErrorLines, passOnTooEarly, placedInFile } from './errors.js';
import {
  addFirstTransform,
  amendEngines,
  delimitersOf,
  wrapRenders,
  type Config,
  type GetEngine,
  type PageData,
  type PageVariable,
  type TemplateEngine,
} from './internals.js';
import { BRIDGE, Languages, type Language } from './languages.js';
import { MarkdownPages } from './markdown/index.js';
import { isContent, Pages } from './pages.js';

export interface SiteOptions {
  readonly markdown: boolean | undefined;
  readonly vue: boolean;
  readonly parallel: boolean;
}

const sites = /* @__PURE__ */ new WeakMap<object, EleventySite>();

/** What the plugin adds to one site, however often it is added. */
export class EleventySite {
  /** The engines that have our tags. Any other would show the key by which a template joins its page's render. */
  readonly libraries = new WeakSet<object>();
  private readonly tags = new Map<string, TagDefinition>();
  /** The tags of each `addPlugin`, with its options. */
  private readonly installs: (InstallOptions & { installed(): TagDefinition[] })[] = [];
  private readonly pages: Pages;
  private readonly assets = new SiteAssets();
  private readonly markdown = new MarkdownPages();
  private readonly languages = new Languages(this.markdown);
  /** The text of each page and layout, without its front matter. */
  private readonly sources = new Map<string | undefined, string>();
  private needsMarkdownIt = false;

  private constructor(config: Config) {
    this.pages = new Pages(config);
    amendEngines(config, (engine, getEngine) => this.amend(engine, getEngine));
    config.on('eleventy.before', () => {
      this.pages.clear();
      this.markdown.clear();
      this.assets.startBuild();
    });
    const finish = this.finish.bind(this);
    addFirstTransform(config, 'easytag', function (content) {
      return typeof content === 'string' ? finish(content, this.page) : content;
    });
  }

  static of(config: Config): EleventySite {
    const key = config.events ?? config;
    if (!sites.has(key)) sites.set(key, new EleventySite(config));
    return sites.get(key)!;
  }

  /** Takes the tags of one `addPlugin`, and returns how they run in a language. */
  add(
    tags: TagDefinition[],
    options: InstallOptions,
    { markdown, vue, parallel }: SiteOptions,
  ): (language: Language) => AroundLink {
    this.installs.push({ ...options, installed: () => tags });
    this.pages.parallel ||= parallel;
    this.needsMarkdownIt ||= markdown === true;
    for (const tag of tags) {
      this.tags.set(tag.name, tag);
      if (markdown === false) this.markdown.tags.delete(tag.name);
      else this.markdown.tags.set(tag.name, tag);
    }
    return (language) =>
      ({ definition, plan, host: own }, link) => {
        if (definition.name === BRIDGE) return link(plan, own);
        const host = this.languages.hostFor(own, language);
        return markdown === false ? link(plan, host) : this.markdown.link(definition, plan, host, link, vue);
      };
  }

  /** For an error that fails no build, and so doesn't pass `correctErrorLines`. */
  placed(error: TemplateError): TemplateError {
    const source = this.sources.get(error.templateName);
    return (source !== undefined && placedInFile(error, source, error.templateName)) || error;
  }

  private amend(engine: TemplateEngine, getEngine: GetEngine): void {
    const library = engine.liquidLib ?? engine.njkEnv;
    if (engine.mdLib) this.amendMarkdown(engine, engine.mdLib);
    else if (library && this.libraries.has(library)) {
      let ready: Promise<void> | undefined;
      findDependencies(engine, delimitersOf(library), this.tags);
      wrapRenders(engine, (render, source, path) => async (data) => {
        await (ready ??= this.languages.prepare(getEngine));
        if (path !== data?.page?.inputPath || isContent(data, source, path)) this.sources.set(path, source);
        const isBeforeMarkdown = this.markdown.isRendering(data);
        const html = await this.pages.render(this.markdown.around(render, data), data, source, path);
        return isBeforeMarkdown ? html : this.named(html, data, source, path);
      });
    } else if (!library) this.amendJavaScript(engine);
    passOnTooEarly(engine);
    if (library) correctErrorLines(engine);
  }

  private amendMarkdown(engine: TemplateEngine, md: MarkdownIt): void {
    if (!isMarkdownIt(md)) {
      if (!this.needsMarkdownIt) return;
      throw new TagDefinitionError(
        "The option 'markdown' needs markdown-it as the site's Markdown library.",
        'bad-option',
      );
    }
    this.markdown.amend(engine, md);
    wrapRenders(engine, (render, source, path, firstEngine, skipsMarkdown) => {
      if (skipsMarkdown) return render;
      // With no engine before it, a page's tags are the Markdown host's.
      const joins = !firstEngine && Adapter.of(md) !== undefined && source.includes('{%');
      return async (data) => {
        const html = await (joins
          ? this.pages.render(async (own) => render(own), data, source, path)
          : render(data));
        return this.named(html, data, source, path);
      };
    });
  }

  /** A JavaScript template calls `renderComponent`, whose assets stand in its text. */
  private amendJavaScript(engine: TemplateEngine): void {
    wrapRenders(engine, (render, _source, path) => {
      if (!/\.11ty\.\w+$/.test(path ?? '')) return render;
      return async (data) => {
        const html: unknown = await render(data);
        if (typeof html !== 'string') return html as string;
        const merge = (all: Assets | undefined, install: InstallOptions) =>
          mergeAssets(all, findCopies(html, install));
        return this.assets.withComment(html, this.installs.reduce(merge, undefined));
      };
    });
  }

  /** A template's output. If it is a page's content, it names the page's assets. */
  private named(html: string, data: PageData, source: string, path: string | undefined): string {
    if (!isContent(data, source, path)) return html;
    return this.assets.withComment(html, this.pages.renderOf(data.page)?.assets);
  }

  private finish(content: string, page: PageVariable | undefined): string {
    // A feed passes a post's content through the transforms. Its own transform will see the comment.
    if (this.pages.isRenderingContent) return content;
    const render = this.pages.renderOf(page) ?? Object.assign(new Render(), { data: { page } });
    return this.assets.finish(content, String(page?.outputPath), render);
  }
}
