import { outdatedPlan, readPlan } from '../compile/plan.js';
import type { CallPlan } from '../tag/plan.js';
import { placedFailure } from '../errors/failure.js';
import type { Place } from '../errors/source.js';
import type { CallSettings, Host } from './host.js';
import type { Handler, TagDefinition } from '../tag/definition.js';
import { ArgumentReader } from './argument-reader.js';
import { Call } from './call.js';
import type { Carrier } from './carrier.js';

// Some hosts fill the call stack soon after this.
const DEFAULT_MAX_DEPTH = 200;

/** What a host sees of a site. */
export interface CallSite<Frame> {
  /** The tag's HTML. It is a promise only if something had to wait. */
  run(frame: Frame, carrier: Carrier): string | Promise<string>;
}

/** The opening tag or a section, as it stands at a site. */
export interface Section {
  readonly name: string;
  readonly handler: Handler;
  readonly place: Place;
  readonly source: string;
  readonly body: number | undefined;
  readonly arguments: ArgumentReader;
}

/** Joins a plan to the tag's handlers and to the host. Do it once for each place in a template. */
export function linkCall<Frame>(
  definition: TagDefinition,
  plan: CallPlan,
  host: Host<Frame>,
  settings: CallSettings,
  bodyTexts?: string,
): CallSite<Frame> {
  const { current } = definition;
  if (current) {
    let linked: { definition: TagDefinition; site: CallSite<Frame> } | undefined;
    return {
      run(frame, carrier) {
        const now = current(carrier.render);
        if (now !== linked?.definition) {
          linked = { definition: now, site: linkCall(now, plan, host, settings, bodyTexts) };
        }
        return linked.site.run(frame, carrier);
      },
    };
  }
  try {
    return new Site(definition, readPlan(plan, bodyTexts), host, settings);
  } catch (error) {
    throw placedFailure(error, `'${plan.tag}'`, plan.sections[0].place);
  }
}

/** One use of a tag in a template, ready to run. It holds no state, so any number of calls may share it. */
export class Site implements CallSite<unknown> {
  declare readonly sections: readonly Section[];
  declare readonly place: Place;
  declare readonly settings: CallSettings;
  declare readonly autoescape: boolean;
  declare readonly maxDepth: number;
  /** The host's methods that each call needs. Hosts differ in shape, so on them a method is slow to find. */
  declare readonly evaluate: Host<unknown>['evaluate'];
  declare readonly renderBody: Host<unknown>['renderBody'];
  declare readonly autoescapeAt: Host<unknown>['autoescape'];
  declare readonly printText: Host<unknown>['printText'];
  declare readonly hasFields: boolean;
  /** Whether it has a body that it may print without rendering. A component always renders its own. */
  declare readonly mayCache: boolean;
  /** The variable that the result is assigned to. */
  declare readonly target: string | undefined;
  declare readonly prints: boolean;
  /** Whether the handler's own value is assigned, and not the tag's markup. */
  declare readonly keepsValue: boolean;
  private names: readonly string[] | undefined;
  private key: string | undefined;

  // Markdown links each tag anew for each render, and plain assignments cost less than class fields.
  constructor(
    readonly definition: TagDefinition,
    plan: CallPlan,
    readonly host: Host<unknown>,
    settings: CallSettings,
  ) {
    this.sections = plan.sections.map(({ name, place, source, body, arguments: values }, index) => {
      const section = index === 0 ? definition.opening : definition.sections.get(name);
      if (!section) throw outdatedPlan(`when '${definition.name}' had the section '${name}'`);
      const { handler } = section;
      return { name, handler, place, source, body, arguments: new ArgumentReader(section, values) };
    });
    this.place = plan.sections[0].place;
    this.settings = settings.services ? settings : { ...settings, services: {} };
    this.autoescape = settings.autoescape ?? true;
    this.maxDepth = settings.maxDepth ?? DEFAULT_MAX_DEPTH;
    this.evaluate = host.evaluate;
    this.renderBody = host.renderBody;
    this.autoescapeAt = host.autoescape;
    this.printText = definition.end || plan.target !== undefined ? undefined : host.printText;
    this.hasFields = definition.opening.parameters.some(({ field }) => field !== undefined);
    this.mayCache = !definition.component && plan.sections.some(({ body }) => body !== undefined);
    this.target = plan.target;
    this.prints = plan.target === undefined || definition.as?.output === true;
    const hasOnlySections = !definition.end?.handler && !definition.render;
    this.keepsValue = plan.target !== undefined && hasOnlySections && definition.sections.size === 0;
  }

  get sectionNames(): readonly string[] {
    return (this.names ??= Object.freeze(this.sections.slice(1).map(({ name }) => name)));
  }

  /** Names the place, not this object: a host with no cache compiles an include each time it meets it. */
  get stateKey(): string {
    const { templateName, line, column, excerpt } = this.place;
    return (this.key ??= `${templateName}:${line}:${column}:${this.definition.name}:${excerpt}`);
  }

  run(frame: unknown, carrier: Carrier): string | Promise<string> {
    return new Call(this, frame, carrier).run();
  }
}
