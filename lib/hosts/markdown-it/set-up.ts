import { beginPage, endPage, type Installation } from '../../adapter.js';
import { Expressions } from '../../engine/lent.js';
import type { InstallOptions } from '../../index.js';
import { Draft } from './draft.js';
import { CompiledUse, type Surroundings, type TemplateFinder } from './host.js';
import type { CoreState, Env, MarkdownIt } from './internals.js';
import { addRules } from './parse/index.js';
import type { Language } from './parse/tags.js';
import { taggedHeadings } from './shared/headings.js';
import { HEADINGS_RULE, Markdown } from './shared/markdown.js';
import { after } from './shared/output.js';

const ADAPTER: unique symbol = Symbol.for('easytag.markdown-it');
const CANNOT_WAIT = "Use renderAsync(md, source, env), from 'easytag/markdown-it'.";

/** A call of `md.render` or `renderAsync`. A parse by itself runs no tag. */
interface Job {
  readonly source: string;
  readonly env: Env;
  readonly canWait: boolean;
  draft?: Draft;
}

/** What `install` adds to one markdown-it instance. */
export class Adapter implements Language {
  expressions: Expressions;
  engine: TemplateFinder | undefined;
  vue = true;
  private readonly markdown: Markdown;
  private job: Job | undefined;

  constructor(
    readonly md: MarkdownIt,
    readonly installation: Installation,
  ) {
    this.expressions = new Expressions(installation.filters, {});
    this.markdown = Markdown.of(md);
    addRules(this);
    this.addDrafts();
    this.markdown.printPage = (printer, tokens, env, canWait) => {
      const { job } = this;
      if (job?.draft && job.env === env) return printer.printAll(tokens, job.draft.scope);
      const scope = this.begin(env, canWait);
      return after(printer.printAll(tokens, scope), (html) => endPage(scope.carrier, html));
    };
    const { render } = md;
    md.render = (source, given) => {
      const job = { source, env: given ?? {}, canWait: false };
      return ended(
        job,
        this.during(job, () => render.call(md, source, job.env)),
      );
    };
    Object.defineProperty(md, ADAPTER, { value: this });
  }

  static of(md: object): Adapter | undefined {
    return (md as { [ADAPTER]?: Adapter })[ADAPTER];
  }

  get given(): string {
    return this.job?.source ?? '';
  }

  /** Filters see the options of the last install that brought any. */
  setFilterOptions(options: InstallOptions): void {
    this.expressions = new Expressions(this.installation.filters, options);
  }

  async renderAsync(source: string, env: Env): Promise<string> {
    const job: Job = { source, env, canWait: true };
    const tokens = this.during(job, () => this.md.parse(source, env));
    if (job.draft) await job.draft.finish();
    return ended(
      job,
      await this.during(job, () => this.markdown.renderAsync(job.draft?.page ?? tokens, env)),
    );
  }

  private during<T>(job: Job, work: () => T): T {
    const outer = this.job;
    this.job = job;
    try {
      return work();
    } finally {
      this.job = outer;
    }
  }

  private begin(env: Env | undefined, canWait: boolean, runs?: Surroundings['runs']): Surroundings {
    const { carrier, data } = beginPage(env, canWait ? undefined : CANNOT_WAIT);
    return { variables: this.expressions.scopeFor(data), carrier, engine: this.engine, runs };
  }

  private addDrafts(): void {
    const { core } = this.md;
    const start = (state: CoreState) => {
      const { job, markdown } = this;
      if (markdown.standIns.isEmpty || !job || job.draft || job.env !== state.env) return;
      const inHeadings = taggedHeadings(state.tokens).flatMap(({ children }) => children!);
      if (!inHeadings.some(({ meta }) => meta instanceof CompiledUse)) return;
      const rules = core.ruler.getRules('');
      const scope = this.begin(job.env, job.canWait, new Map());
      job.draft = new Draft(markdown, state, rules.slice(rules.indexOf(start) + 1), scope);
    };
    core.ruler.after(HEADINGS_RULE, 'easytag_draft', start);

    const { process } = core;
    core.process = (state) => {
      const { job } = this;
      const before = job?.draft;
      process.call(core, state);
      if (job?.draft && !before && !job.canWait) void job.draft.finish();
    };
  }
}

/** A draft begins its page's render, and a plugin may print parts of that page before the whole. */
function ended({ draft }: Job, html: string): string {
  return draft ? endPage(draft.scope.carrier, html) : html;
}
