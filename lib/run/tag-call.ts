import { TemplateError, TemplateRenderError } from '../errors/errors.js';
import { isStackOverflow, placedFailure } from '../errors/failure.js';
import type { Place } from '../errors/source.js';
import type { Handler } from '../tag/definition.js';
import { CALL, type RunningTag } from '../tag/instance.js';
import type { ArgumentReader } from './argument-reader.js';
import { Body } from './body.js';
import { Call, type Site } from './call.js';
import type { Link } from './carrier.js';
import { setFields } from './fields.js';
import { RenderQueue } from './queue.js';
import {
  append,
  isPending,
  isThenable,
  Markup,
  Pending,
  toHtml,
  toRendering,
  type Html,
  type Rendering,
} from '../markup/rendering.js';

export interface LinkedSection {
  readonly name: string;
  readonly handler: Handler;
  readonly place: Place;
  readonly source: string;
  readonly body: number | undefined;
  readonly arguments: ArgumentReader;
}

export interface LinkedSite extends Site {
  readonly sections: readonly LinkedSection[];
  readonly sectionNames: readonly string[];
  /** The variable that the result is assigned to. */
  readonly target: string | undefined;
  readonly prints: boolean;
  readonly hasFields: boolean;
  /** Whether the handler's own value is assigned, and not the tag's markup. */
  readonly keepsValue: boolean;
  readonly stateKey: string;
}

/** Runs a call's handlers in order, and gives its result to the host. */
export class TagCall implements RunningTag {
  declare private readonly site: LinkedSite;
  declare private readonly call: Call;
  declare private skipping: boolean;
  /** The section that an error belongs to. */
  declare private current: number;
  declare private value: unknown;
  declare private opening: unknown[] | undefined;

  constructor(site: LinkedSite, frame: unknown, outer: Link) {
    this.site = site;
    this.call = new Call(site, frame, outer);
    this.skipping = false;
    this.current = 0;
    this.value = undefined;
    this.opening = undefined;
  }

  run(): string | Promise<string> {
    const { call } = this;
    const { definition } = this.site;
    const { startingDepth } = call.render;
    call.render.startingDepth = call.depth;
    try {
      call.checkDepth(call.depth);
      if (definition.async) this.assertCanWait('is async');
      const instance = new definition.tagClass() as { [CALL]: RunningTag };
      instance[CALL] = this;
      call.instance = instance;
      const html = this.site.hasFields ? this.startWithFields() : this.start();
      if (typeof html === 'string' && call.queue === undefined) return this.end(html);
      this.checkWait(html);
      this.assertCanWait('has to wait');
      return this.endLater(html);
    } catch (error) {
      // The host must not go on while a body of this call is still rendering.
      if (call.queue) return this.failLater(error);
      throw this.fail(error);
    } finally {
      call.render.startingDepth = startingDepth;
    }
  }

  private start(): Html {
    const { call } = this;
    const { render } = this.site.definition;
    return render ? toHtml(render.call(call.instance, call), call.autoescape) : this.runSections(0, '');
  }

  private startWithFields(): Html {
    const start = (values: unknown[]) => {
      this.opening = setFields(this.call.instance!, this.site.definition.opening.parameters, values);
      return this.start();
    };
    const values = this.site.sections[0]!.arguments.read(this.call);
    return Array.isArray(values) ? start(values) : Pending.after(values, start);
  }

  get sectionNames(): readonly string[] {
    return this.site.sectionNames;
  }

  renderSections(): Rendering {
    const { call } = this;
    const rendering = toRendering(this.runSections(0, ''), call.autoescape);
    if (isPending(rendering)) void (call.queue ??= new RenderQueue()).watch(rendering);
    return rendering;
  }

  skipRest(): void {
    this.skipping = true;
  }

  parent<T>(type: abstract new () => T): T | undefined {
    for (let link: Link | undefined = this.call.outer; link; link = link.outer) {
      if (link.instance instanceof type) return link.instance;
    }
    return undefined;
  }

  renderState<T>(init: () => T): T {
    const states = (this.call.render.placeStates ??= new Map());
    const key = this.site.stateKey;
    if (!states.has(key)) states.set(key, init());
    return states.get(key) as T;
  }

  private runSections(from: number, before: Html): Html {
    const { call } = this;
    const { sections, definition } = this.site;
    let html = before;
    for (let index = from; index < sections.length && !this.skipping && !call.ended; index++) {
      this.current = index;
      const section = sections[index]!;
      const values = (index === 0 && this.opening) || section.arguments.read(call);
      if (!Array.isArray(values)) return this.resumeWithArguments(values, index, html);
      if (definition.takesContent) return this.runWithContent(section, values);
      const output = this.invoke(section, values);
      html = append(html, this.accept(output));
      if (typeof html === 'string' && call.queue === undefined) continue;
      // A `render` override may read what its handlers stored as soon as `super.render` returns,
      // so there only a promise holds up the next section. Elsewhere no one can tell, so all do.
      const holdsUp = definition.render ? isThenable(output) && !isPending(output) : true;
      if (holdsUp && index + 1 < sections.length) return this.resumeAfter(html, index + 1);
    }
    this.skipping = false;
    if (typeof html === 'string') this.current = 0;
    return definition.end?.handler ? this.runEndHandler(html) : html;
  }

  private resumeWithArguments(values: Promise<unknown[]>, index: number, before: Html): Html {
    const section = this.site.sections[index]!;
    const html = Pending.after(values, (settled) =>
      this.site.definition.takesContent
        ? this.runWithContent(section, settled)
        : this.accept(this.invoke(section, settled)),
    );
    return this.resumeAfter(append(before, html), index + 1);
  }

  private resumeAfter(html: Html, index: number): Html {
    return this.whenSettled(html, (settled) => this.runSections(index, settled));
  }

  private runEndHandler(html: Html): Html {
    const { call } = this;
    const handler = this.site.definition.end!.handler!;
    return this.whenSettled(html, (settled) =>
      append(settled, toHtml(handler.call(call.instance, call), call.autoescape)),
    );
  }

  /** Calls `next` when `html` and the bodies that were started so far have settled. */
  private whenSettled(html: Html, next: (html: string) => Html): Html {
    const { call } = this;
    if (typeof html === 'string' && (call.queue?.idle ?? true)) return next(html);
    const wait = async () => {
      const settled = typeof html === 'string' ? html : await html.settled;
      // Under a `render` override the queue also watches these very sections.
      await (this.site.definition.render ? call.queue?.tail : call.queue?.drain());
      return settled;
    };
    return Pending.after(wait(), next, typeof html === 'string' ? [] : [html]);
  }

  private invoke(section: LinkedSection, values: readonly unknown[]): unknown {
    const { call } = this;
    const { handler } = section;
    const body = new Body(call, section.body, section.source);
    // A spread costs several times a plain call.
    switch (values.length) {
      case 0:
        return handler.call(call.instance, call, body);
      case 1:
        return handler.call(call.instance, call, body, values[0]);
      case 2:
        return handler.call(call.instance, call, body, values[0], values[1]);
      default:
        return handler.call(call.instance, call, body, ...values);
    }
  }

  /** Renders the body first. Its `transform` won't do, since `as` wants the handler's own value. */
  private runWithContent({ handler, body, source }: LinkedSection, values: readonly unknown[]): Html {
    const { call } = this;
    const content = new Body(call, body, source).render(call);
    const finish = (settled: unknown) => this.accept(handler.call(call.instance, call, settled, ...values));
    return isPending(content) ? Pending.afterOutput(content, finish) : finish(content);
  }

  private accept(output: unknown): Html {
    return this.site.keepsValue ? this.keep(output) : toHtml(output, this.call.autoescape);
  }

  /** Stores a handler's own value for `as`, once it and the renderings in it have settled. */
  private keep(output: unknown): Html {
    if (isThenable(output)) return Pending.afterOutput(output, (value) => this.keep(value));
    if (Array.isArray(output) && output.some(isThenable)) {
      const waiting = toHtml(
        output.filter(isThenable).map((item) => Pending.afterOutput(item, () => '')),
        true,
      );
      return this.whenSettled(waiting, () => Pending.after(Promise.all(output), (items) => this.keep(items)));
    }
    this.value = output;
    return this.site.prints ? toHtml(output, this.call.autoescape) : '';
  }

  private assertCanWait(need: string): void {
    const { call } = this;
    if (call.cannotWait === undefined) return;
    const reason = `'${this.site.definition.name}' ${need}, and this render can't wait. ${call.cannotWait}`;
    throw new TemplateRenderError(reason, { code: 'async-in-sync-render' });
  }

  private checkWait(html: Html): void {
    const { definition } = this.site;
    if (definition.async || typeof html === 'string' || !html.holdsPromise()) return;
    throw new TemplateRenderError(
      `'${definition.name}' returned a promise, but is not declared async. ` +
        'Make the handler an async function, or declare the tag with { async: true }.',
      { code: 'undeclared-async' },
    );
  }

  private end(html: string): string {
    const { call } = this;
    const { target, prints, keepsValue, host } = this.site;
    if (target !== undefined) host.set(call.frame, target, keepsValue ? this.value : new Markup(html));
    call.ended = true;
    return prints ? html : '';
  }

  private async endLater(html: Html): Promise<string> {
    const { call } = this;
    try {
      const settled = typeof html === 'string' ? html : await html.settled;
      if (call.queue && !call.queue.idle) await call.queue.drain();
      call.queue?.throwUnhandled();
      this.checkWait(html);
      return this.end(settled);
    } catch (error) {
      return this.failLater(error);
    }
  }

  private failLater(error: unknown): Promise<never> {
    const { call } = this;
    if (call.cannotWait !== undefined) throw this.fail(error);
    this.skipping = true;
    return Promise.resolve(call.queue?.drain()).then(() => Promise.reject(this.fail(error)));
  }

  private fail(error: unknown): unknown {
    const { call } = this;
    call.ended = true;
    if (isStackOverflow(error)) call.render.fatalError ??= error;
    const { hostErrors } = call.render;
    if (hostErrors?.has(error) && !isStackOverflow(error) && !isUnplaced(error)) return hostErrors.get(error);
    return placedFailure(error, `'${this.site.definition.name}'`, this.site.sections[this.current]!.place);
  }
}

function isUnplaced(error: unknown): boolean {
  return error instanceof TemplateError && error.line === undefined;
}
