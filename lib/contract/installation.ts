import { readPlan } from '../compile/plan.js';
import type { CallPlan } from '../tag/plan.js';
import { TagCompiler } from '../compile/tag-compiler.js';
import { TagDefinitionError, TemplateRenderError } from '../errors/errors.js';
import { collect, INSTALLATION, missingCompanions } from '../library/contents.js';
import type { FilterDefinition } from '../library/filter.js';
import type { Installable } from '../library/library.js';
import { checkRequestOptions } from '../run/request.js';
import { linkCall, type CallSite } from '../run/site.js';
import type { TagDefinition } from '../tag/definition.js';
import { AROUND_LINK, type CallSettings, type Host, type InstallOptions } from '../run/host.js';
import type { TagParser, TagToken } from '../compile/parser.js';
import type { HostProfile } from '../compile/profile.js';
import { runnerOf, type RunFilter } from './run-filter.js';

/** How an adapter joins an engine. */
export interface EngineHooks {
  /** Makes the engine send this name to the adapter. Called for each tag of each `install`. */
  addTag?(definition: TagDefinition): void;
  addFilter?(filter: FilterDefinition, run: RunFilter): void;
}

interface Linked {
  readonly json: string;
  readonly site: CallSite<unknown>;
  readonly bodyTexts: string | undefined;
}

// An engine may compile new templates for ever. When the cache of sites is full it becomes the older generation,
// and a site that is not used before the next one fills is dropped. A hit then costs no more than a lookup.
const SITES_PER_GENERATION = 2000;

/** The tags that are installed on one engine. */
export class Installation {
  readonly tags = new Map<string, TagDefinition>();
  readonly filters = new Map<string, FilterDefinition>();
  private readonly settings = new Map<string, CallSettings>();
  /** The same list until tags are added, since the core caches what it derives from it. */
  private installed: readonly TagDefinition[] = [];
  private hooks: EngineHooks = {};
  private sites = new Map<string, Linked>();
  private olderSites = new Map<string, Linked>();
  /** The site that was used last, which spares a loop the lookup. */
  private lastSite: Linked | undefined;

  private constructor(readonly profile: HostProfile) {}

  /** What the `install` from `defineHost` does, once it has checked the engine. */
  static install(
    engine: object,
    profile: HostProfile,
    entries: readonly Installable[],
    options: InstallOptions,
    setUp: (installation: Installation) => EngineHooks,
  ): void {
    checkRequestOptions(options);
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

  /** The compiler for the tags of one template. */
  compilerFor<Token extends TagToken, Expression, Body>(
    parser: TagParser<Token, Expression, Body>,
  ): TagCompiler<Token, Expression, Body> {
    return new TagCompiler(parser, this.profile, this.tags);
  }

  link<Frame>(plan: CallPlan, host: Host<Frame>, bodyTexts?: string): CallSite<Frame> {
    const definition = this.tags.get(plan.tag);
    const settings = this.settings.get(plan.tag);
    if (definition && settings) {
      if (!settings[AROUND_LINK]) return linkCall(definition, plan, host, settings, bodyTexts);
      const link = (plan: CallPlan, host: Host<Frame>) =>
        linkCall(definition, plan, host, settings, bodyTexts);
      return (
        settings[AROUND_LINK]({ definition, plan: readPlan(plan, bodyTexts), host }, link) ?? link(plan, host)
      );
    }
    throw new TemplateRenderError(`This template uses the tag '${plan.tag}', which is not installed.`, {
      code: 'unknown-tag',
      place: plan.sections[0].place,
    });
  }

  /**
   * Links a plan that generated code holds as JSON, and caches the site. A plan from `storedPlan` needs its
   * template's `bodyTexts`. `host` must be the same each time.
   */
  linkJson<Frame>(json: string, host: Host<Frame>, bodyTexts?: string): CallSite<Frame> {
    const last = this.lastSite;
    if (last?.json === json && last.bodyTexts === bodyTexts) return last.site;
    let linked = this.sites.get(json);
    if (!linked || linked.bodyTexts !== bodyTexts) linked = this.linkAnew(json, host, bodyTexts);
    return (this.lastSite = linked).site;
  }

  private linkAnew<Frame>(json: string, host: Host<Frame>, bodyTexts: string | undefined): Linked {
    let linked = this.olderSites.get(json);
    if (!linked || linked.bodyTexts !== bodyTexts) {
      linked = { json, site: this.link(JSON.parse(json) as CallPlan, host, bodyTexts), bodyTexts };
    }
    if (this.sites.size >= SITES_PER_GENERATION) [this.olderSites, this.sites] = [this.sites, new Map()];
    this.sites.set(json, linked);
    return linked;
  }

  private add(definitions: TagDefinition[], filters: FilterDefinition[], options: InstallOptions): void {
    // This throws if a tag would take the name of a child that an earlier component needs.
    missingCompanions(new Map([...this.tags, ...definitions.map((tag) => [tag.name, tag] as const)]));
    this.sites.clear();
    this.olderSites.clear();
    this.lastSite = undefined;
    const settings = { ...options, services: options.services ?? {}, installed: () => this.installed };
    for (const definition of definitions) {
      this.tags.set(definition.name, definition);
      this.settings.set(definition.name, settings);
      this.hooks.addTag?.(definition);
    }
    this.installed = [...this.tags.values()];
    for (const filter of filters) {
      this.filters.set(filter.name, filter);
      this.hooks.addFilter?.(filter, runnerOf(filter, settings));
    }
  }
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
