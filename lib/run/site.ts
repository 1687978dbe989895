import { PLAN_FORMAT, type CallPlan } from '../compile/plan.js';
import { TemplateRenderError } from '../errors/errors.js';
import { placedFailure } from '../errors/failure.js';
import type { TagDefinition } from '../tag/definition.js';
import { ArgumentReader } from './argument-reader.js';
import type { Carrier, Link } from './carrier.js';
import type { CallSettings, Host } from '../host/host.js';
import { TagCall, type LinkedSection, type LinkedSite } from './tag-call.js';

// Some hosts fill the call stack soon after this.
const DEFAULT_MAX_DEPTH = 200;

/** One use of a tag in a template, ready to run. */
export interface CallSite<Frame> {
  /** The tag's HTML. It is a promise only if something had to wait. */
  run(frame: Frame, carrier: Carrier): string | Promise<string>;
}

/** Joins a plan to the tag's handlers and to the host. Do it once for each place in a template. */
export function linkCall<Frame>(
  definition: TagDefinition,
  plan: CallPlan,
  host: Host<Frame>,
  settings: CallSettings,
): CallSite<Frame> {
  try {
    return new LinkedCallSite(definition, plan, host, settings);
  } catch (error) {
    throw placedFailure(error, `'${plan.tag}'`, plan.sections[0].place);
  }
}

class LinkedCallSite implements CallSite<unknown>, LinkedSite {
  readonly sections: readonly LinkedSection[];
  readonly place;
  readonly services;
  readonly autoescape;
  readonly maxDepth;
  readonly target;
  readonly prints;
  readonly hasFields;
  readonly keepsValue;
  private names: readonly string[] | undefined;
  private key: string | undefined;

  constructor(
    readonly definition: TagDefinition,
    plan: CallPlan,
    readonly host: Host<unknown>,
    settings: CallSettings,
  ) {
    if (plan.format !== PLAN_FORMAT) throw outdated('by a newer release of EasyTag');
    this.sections = plan.sections.map(({ name, place, source, body, arguments: values }, index) => {
      const section = index === 0 ? definition.opening : definition.sections.get(name);
      if (!section) throw outdated(`when '${definition.name}' had the section '${name}'`);
      return {
        name,
        handler: section.handler,
        place,
        source,
        body,
        arguments: new ArgumentReader(section, values),
      };
    });
    this.place = plan.sections[0].place;
    this.services = settings.services ?? {};
    this.autoescape = settings.autoescape ?? true;
    this.maxDepth = settings.maxDepth ?? DEFAULT_MAX_DEPTH;
    this.target = plan.target;
    this.hasFields = definition.opening.parameters.some(({ field }) => field !== undefined);
    this.prints = plan.target === undefined || definition.as?.output === true;
    const hasOneHandler = definition.sections.size === 0 && !definition.end?.handler && !definition.render;
    this.keepsValue = plan.target !== undefined && hasOneHandler;
  }

  get sectionNames(): readonly string[] {
    return (this.names ??= Object.freeze(this.sections.slice(1).map(({ name }) => name)));
  }

  /** Names the place, not this object: a host with no cache compiles an include each time it meets it. */
  get stateKey(): string {
    const { templateName, line, column, excerpt } = this.place;
    return (this.key ??= `${templateName}:${line}:${column}:${excerpt}`);
  }

  run(frame: unknown, carrier: Carrier): string | Promise<string> {
    return new TagCall(this, frame, carrier as Link).run();
  }
}

function outdated(when: string): Error {
  return new TemplateRenderError(`This template was compiled ${when}. Compile it again.`, {
    code: 'outdated-template',
  });
}
