import type { TagDefinition } from '../../adapter.js';
import type { AroundLink } from '../../contract/internal.js';
import { findDependencies } from './computed-data.js';
import { correctErrorLines, passOnTooEarly } from './errors.js';
import {
  addFirstTransform,
  amendEngines,
  delimitersOf,
  wrapRenders,
  type Config,
  type GetEngine,
  type TemplateEngine,
} from './internals.js';
import { Languages, type Language } from './languages.js';
import { MarkdownPages } from './markdown/index.js';
import { Pages } from './pages.js';

const sites = /* @__PURE__ */ new WeakMap<object, EleventySite>();

/** What the plugin adds to one site, however often it is added. */
export class EleventySite {
  readonly tags = new Map<string, TagDefinition>();
  readonly pages = new Pages();
  /** The engines that have our tags. Any other would show the key by which a template joins its page's render. */
  readonly libraries = new WeakSet<object>();
  private readonly languages = new Languages();
  private markdown: MarkdownPages | undefined;

  private constructor(config: Config) {
    const { pages, tags } = this;
    amendEngines(config, (engine, getEngine) => this.amend(engine, getEngine));
    config.on('eleventy.before', () => pages.clear());
    addFirstTransform(config, 'easytag', function (content) {
      return pages.finish(content, this.page, tags.values());
    });
  }

  static of(config: Config): EleventySite {
    const key = config.events ?? config;
    if (!sites.has(key)) sites.set(key, new EleventySite(config));
    return sites.get(key)!;
  }

  /** How the tags of one `addPlugin` run in one language. */
  aroundLink(language: Language, usesMarkdown: boolean): AroundLink {
    const markdown = usesMarkdown ? (this.markdown ??= new MarkdownPages(this.tags)) : undefined;
    return ({ definition, plan, host: own }, link) => {
      const host = this.languages.hostFor(own, definition, language);
      return markdown ? markdown.link(definition, plan, host, link) : link(plan, host);
    };
  }

  private amend(engine: TemplateEngine, getEngine: GetEngine): void {
    const library = engine.liquidLib ?? engine.njkEnv;
    if (engine.mdLib) this.markdown?.amend(engine, engine.mdLib);
    if (library && this.libraries.has(library)) {
      let ready: Promise<void> | undefined;
      findDependencies(engine, delimitersOf(library), this.tags);
      wrapRenders(engine, (render, source, path) => async (data) => {
        await (ready ??= this.languages.prepare(this.tags.values(), getEngine));
        const job = (joined: typeof data) => render(joined);
        return this.pages.render(this.markdown?.around(job, data) ?? job, data, source, path);
      });
    }
    passOnTooEarly(engine);
    if (library) correctErrorLines(engine);
  }
}
