import type { CallPlan } from '../compile/plan.js';
import type { HostProfile } from './profile.js';
import { TagDefinitionError, TemplateRenderError } from '../errors/errors.js';
import { linkCall, type CallSite } from '../run/site.js';
import type { Host, InstallOptions } from './host.js';
import { isThenable } from '../markup/rendering.js';
import type { TagDefinition } from '../tag/definition.js';
import { collect } from '../forms/contents.js';
import { applyFilter, filterArgumentProblem, type FilterDefinition } from '../forms/filter.js';
import type { Installable } from '../forms/library.js';

/**
 * Checks a filter's arguments and applies its options. It may return `Markup`,
 * and a promise unless it is told why the render can't wait.
 */
type RunFilter = (value: unknown, args: readonly unknown[], cannotWait?: string) => unknown;

/** How an adapter joins an engine. */
export interface EngineHooks {
  /** Makes the engine send this name to the adapter. Called for each tag of each `install`. */
  addTag?(definition: TagDefinition): void;
  addFilter?(filter: FilterDefinition, run: RunFilter): void;
}

const INSTALLATION: unique symbol = Symbol.for('easytag.installation');
// An engine that compiles new templates for ever must not keep all their call sites.
const SITES_PER_GENERATION = 2000;

/** The tags that are installed on one engine. */
export class Installation {
  readonly tags = new Map<string, TagDefinition>();
  readonly filters = new Map<string, FilterDefinition>();
  private readonly settings = new Map<string, InstallOptions>();
  private hooks: EngineHooks = {};
  private sites = new Map<string, CallSite<unknown>>();
  private olderSites = new Map<string, CallSite<unknown>>();

  private constructor(readonly profile: HostProfile) {}

  /** The body of an adapter's `install`. `setUp` runs once for each engine, however often tags are added. */
  static install(
    engine: object,
    profile: HostProfile,
    entries: readonly Installable[],
    options: InstallOptions,
    setUp: (installation: Installation) => EngineHooks,
  ): void {
    const { tags, filters } = collect(entries);
    const definitions = [...tags].map(([name, tag]) => {
      if (typeof tag !== 'function') return checkFits(tag, profile);
      throw refusal(
        `'${name}' is a hand-written compile function, which runs on the built-in engine only. ` +
          `To run it on ${profile.name}, write it as an EasyTag class or a function form.`,
      );
    });
    if (!Object.hasOwn(engine, INSTALLATION)) {
      const fresh = new Installation(profile);
      fresh.hooks = setUp(fresh);
      Object.defineProperty(engine, INSTALLATION, { value: fresh });
    }
    (engine as { [INSTALLATION]: Installation })[INSTALLATION].add(
      definitions,
      [...filters.values()],
      options,
    );
  }

  link<Frame>(plan: CallPlan, host: Host<Frame>): CallSite<Frame> {
    const definition = this.tags.get(plan.tag);
    if (definition) return linkCall(definition, plan, host, this.settings.get(plan.tag)!);
    throw new TemplateRenderError(`This template uses the tag '${plan.tag}', which is not installed.`, {
      code: 'unknown-tag',
      place: plan.sections[0].place,
    });
  }

  /** For generated code, which holds a plan as JSON. `host` must be the same each time. */
  linkJson<Frame>(json: string, host: Host<Frame>): CallSite<Frame> {
    let site = this.sites.get(json);
    if (site) return site;
    site = this.olderSites.get(json) ?? (this.link(JSON.parse(json) as CallPlan, host) as CallSite<unknown>);
    if (this.sites.size >= SITES_PER_GENERATION) [this.olderSites, this.sites] = [this.sites, new Map()];
    this.sites.set(json, site);
    return site;
  }

  private add(definitions: TagDefinition[], filters: FilterDefinition[], options: InstallOptions): void {
    this.sites.clear();
    this.olderSites.clear();
    for (const definition of definitions) {
      this.tags.set(definition.name, definition);
      this.settings.set(definition.name, options);
      this.hooks.addTag?.(definition);
    }
    for (const filter of filters) {
      this.filters.set(filter.name, filter);
      this.hooks.addFilter?.(filter, runnerOf(filter, options));
    }
  }
}

function runnerOf(filter: FilterDefinition, { autoescape = true }: InstallOptions): RunFilter {
  return (value, args, cannotWait) => {
    const problem = filterArgumentProblem(filter, args.length);
    if (problem) throw new TemplateRenderError(problem, { code: 'bad-filter-arguments' });
    const result = applyFilter(filter, value, args, autoescape);
    if (!isThenable(result)) return result;
    const promise = new Promise((resolve) => resolve(result));
    const refuse = (why: string) => {
      promise.catch(() => {});
      throw new TemplateRenderError(`The filter '${filter.name}' is async, ${why}`, {
        code: 'async-in-sync-render',
      });
    };
    if (cannotWait !== undefined) refuse(`and this render can't wait. ${cannotWait}`);
    // Where a template has to `await` by itself, it must not print `[object Promise]` if it doesn't.
    return Object.assign(promise, { toString: () => refuse('so await it, in an async render.') });
  };
}

function checkFits(definition: TagDefinition, profile: HostProfile): TagDefinition {
  const { name, sections, end } = definition;
  const problems = [
    profile.refuseName?.(name, 'tag'),
    ...[...sections.keys()].map((section) => profile.refuseName?.(section, 'section')),
    end?.raw && profile.gaps.raw,
    end?.dedent && profile.gaps.dedent,
  ];
  const problem = problems.find(Boolean);
  if (problem) throw refusal(`'${name}' can't be installed on ${profile.name}. ${problem}`);
  return definition;
}

function refusal(message: string): Error {
  return new TagDefinitionError(message, 'unsupported');
}
