import { TemplateRenderError } from '../errors/errors.js';
import { isStackOverflow, placedFailure } from '../errors/failure.js';
import { mergeAssets, type Assets } from '../markup/assets.js';
import {
  append,
  assetsIn,
  isPending,
  isPlainMarkup,
  isThenable,
  type Markup,
  Pending,
  toHtml,
  toMarkup,
  toRendering,
  type DroppedPass,
  type Html,
  type Rendering,
} from '../markup/rendering.js';
import { CALL, type RunningTag } from '../tag/instance.js';
import { passAssets, type Carrier } from './carrier.js';
import type { Variables } from '../tag/context.js';
import { keepToOneSide } from './edge.js';
import { setFields } from './fields.js';
import { HandlerContext, HandlerNodeList } from './handler-context.js';
import { Order } from './order.js';
import type { Render } from './render.js';
import type { Section, Site } from './site.js';

/** What the host does for one rendering. */
export type HostJob = (variables: Variables, call: Call) => string | PromiseLike<string>;

const NO_VARIABLES: Variables = {};

/**
 * One run of one site. It makes an instance, calls each section's handler, and gives the result to the host.
 * It is also the carrier for the tags in its bodies. Each step returns a string unless it has to wait.
 */
export class Call implements RunningTag, Carrier {
  declare readonly site: Site;
  declare readonly frame: unknown;
  declare readonly outer: Carrier;
  declare readonly render: Render;
  declare readonly depth: number;
  declare readonly cannotWait: string | undefined;
  declare readonly context: HandlerContext;
  declare instance: object | undefined;
  declare order: Order | undefined;
  /** How deep its own renderings are inside one another. */
  declare nesting: number;
  /** Those of the components that have run inside it, and of the markup that it has printed. */
  declare assets: Assets | undefined;
  declare hasRenderedBody: boolean;
  /** What a component has been given, while its body renders. The call of an `into` has `null`. */
  declare contents: object | null | undefined;
  declare private ended: boolean;
  declare private skipping: boolean;
  /** The section that an error belongs to. */
  declare private current: number;
  /** The opening handler's arguments, if they were read early for the sake of the fields. */
  declare private opening: unknown[] | undefined;
  /** The handler's own value, for `as`. */
  declare private value: unknown;

  // Calls are made by the million, and plain assignments cost less than class fields.
  constructor(site: Site, frame: unknown, outer: Carrier) {
    this.site = site;
    this.frame = frame;
    this.outer = outer;
    this.render = outer.render;
    this.depth = outer.depth + 1;
    this.cannotWait = outer.cannotWait;
    this.context = new HandlerContext(
      this,
      site.autoescapeAt ? site.autoescapeAt.call(site.host, frame) : site.autoescape,
    );
    this.instance = undefined;
    this.order = undefined;
    this.nesting = 0;
    this.assets = undefined;
    this.hasRenderedBody = false;
    this.contents = undefined;
    this.ended = false;
    this.skipping = false;
    this.current = 0;
    this.opening = undefined;
    this.value = undefined;
  }

  get call(): Call {
    return this;
  }

  /** The pass of a parallel render, if in it a load inside this call is missing. */
  get incompleteIn(): DroppedPass | undefined {
    const { pass } = this.render;
    return pass?.waiting.has(this) ? pass : undefined;
  }

  run(): string | Promise<string> {
    const { render, site } = this;
    if (render.pass?.isBlind) return '';
    const { running } = render;
    render.running = this;
    try {
      this.checkDepth();
      if (site.definition.async) this.assertCanWait('is async');
      const instance = new site.definition.tagClass() as { [CALL]: RunningTag };
      instance[CALL] = this;
      this.instance = instance;
      const html = site.hasFields
        ? this.runWithFields(site.sections[0]!.arguments.read(this))
        : this.runHandlers();
      if (typeof html === 'string' && (this.order === undefined || this.order.isClear)) return this.end(html);
      this.checkDeclaredAsync(html);
      this.assertCanWait('has to wait');
      return this.endLater(html);
    } catch (error) {
      if (this.order && !this.order.isIdle && this.cannotWait === undefined) return this.failLater(error);
      throw this.fail(error);
    } finally {
      render.running = running;
    }
  }

  // The handlers

  private runWithFields(values: unknown[] | Promise<unknown[]>): Html {
    if (!Array.isArray(values)) return this.after(values, this.runWithFields.bind(this));
    this.opening = setFields(this.instance!, this.site.definition.opening.parameters, values);
    return this.runHandlers();
  }

  private runHandlers(): Html {
    const { context } = this;
    const { render } = this.site.definition;
    return render ? this.print(render.call(this.instance, context)) : this.runSections(0, '');
  }

  private runSections(from: number, before: Html): Html {
    const { sections, definition } = this.site;
    let html = before;
    for (let index = from; index < sections.length && !this.skipping && !this.ended; index++) {
      this.current = index;
      const section = sections[index]!;
      const values = (index === 0 && this.opening) || section.arguments.read(this);
      if (!Array.isArray(values)) return this.resumeWithArguments(values, index, html);
      if (definition.takesContent) return this.runWithContent(section, values);
      const output = this.invoke(section, values);
      html = append(html, this.accept(output));
      if (typeof html === 'string' && this.order === undefined) continue;
      // A section normally waits for the one before it. But a `render` override may read what its handlers
      // stored as soon as `super.render` returns, so there only a handler's own promise holds up the next.
      const holdsUp = !definition.render || (isThenable(output) && !isPending(output));
      if (holdsUp && index + 1 < sections.length) return this.resumeSections(html, index + 1);
    }
    this.skipping = false;
    if (typeof html === 'string') this.current = 0;
    return definition.end?.handler ? this.runEndHandler(html) : html;
  }

  private invoke(section: Section, values: readonly unknown[]): unknown {
    const { instance, context } = this;
    const { handler } = section;
    const nodelist = new HandlerNodeList(this, section);
    // A spread costs several times a plain call.
    switch (values.length) {
      case 0:
        return handler.call(instance, context, nodelist);
      case 1:
        return handler.call(instance, context, nodelist, values[0]);
      case 2:
        return handler.call(instance, context, nodelist, values[0], values[1]);
      default:
        return handler.call(instance, context, nodelist, ...values);
    }
  }

  /** Passes the rendered body to the handler. `transform` would turn the result into markup, which `as` must not. */
  private runWithContent(section: Section, values: readonly unknown[]): Html {
    const { instance, context } = this;
    const content = new HandlerNodeList(this, section).render(context);
    const finish = (settled: unknown) =>
      this.incompleteIn ? '' : this.accept(section.handler.call(instance, context, settled, ...values));
    return isPending(content) ? Pending.afterOutput(content, finish) : finish(content);
  }

  private runEndHandler(html: Html): Html {
    const { instance, context } = this;
    const handler = this.site.definition.end!.handler!;
    return this.whenSettled(html, (settled) => append(settled, this.print(handler.call(instance, context))));
  }

  private accept(output: unknown): Html {
    return this.site.keepsValue ? this.keep(output) : this.print(output);
  }

  /** The HTML for what the tag's own code has returned. */
  print(output: unknown): Html {
    if (typeof output === 'object' && isPlainMarkup(output)) return output.html;
    const { printText, host } = this.site;
    if (printText !== undefined) {
      if (typeof output === 'string') return printText.call(host, this.frame, output);
      if (isThenable(output) && !isPending(output)) return this.printLater(output);
    }
    const assets = assetsIn(output);
    if (assets !== undefined) this.assets = mergeAssets(this.assets, assets);
    return toHtml(output, this.context.autoescape);
  }

  private printLater(output: PromiseLike<unknown>): Html {
    return Pending.afterOutput(output, (settled) => this.print(settled));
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
    return this.site.prints ? this.print(output) : '';
  }

  // Going on after a wait

  /** Goes on with the call's own code when `wait` has settled. */
  after<T>(wait: PromiseLike<T>, next: (value: T) => Html, sources?: Pending[]): Pending {
    return Pending.after(wait, (value) => this.ordered.resume(() => next(value)), sources);
  }

  private resumeWithArguments(values: Promise<unknown[]>, index: number, before: Html): Html {
    const section = this.site.sections[index]!;
    const html = this.after(values, (settled) =>
      this.site.definition.takesContent
        ? this.runWithContent(section, settled)
        : this.accept(this.invoke(section, settled)),
    );
    return this.resumeSections(append(before, html), index + 1);
  }

  private resumeSections(html: Html, index: number): Html {
    return this.whenSettled(html, (settled) => this.runSections(index, settled));
  }

  /** Calls `next` when `html` and the renderings that were started so far have settled. */
  private whenSettled(html: Html, next: (html: string) => Html): Html {
    if (typeof html === 'string' && (this.order?.isIdle ?? true)) return next(html);
    const wait = async () => {
      const settled = typeof html === 'string' ? html : await html.needed;
      // Under a `render` override the call waits for these sections too, so waiting for all of it would deadlock.
      await (this.site.definition.render ? this.order?.bodiesSettled() : this.order?.allSettled());
      return settled;
    };
    return this.after(wait(), next, typeof html === 'string' ? [] : [html]);
  }

  private get ordered(): Order {
    return (this.order ??= new Order(this));
  }

  // What an instance asks for

  get sectionNames(): readonly string[] {
    return this.site.sectionNames;
  }

  renderSections(): Rendering {
    const html = this.runSections(0, '');
    const rendering =
      typeof html === 'string' ? this.toMarkup(html) : toRendering(html, this.context.autoescape);
    if (isPending(rendering)) this.ordered.watch(rendering);
    return rendering;
  }

  skipRest(): void {
    this.skipping = true;
  }

  parent<T>(type: abstract new () => T): T | undefined {
    for (let link: Carrier | undefined = this.outer; link; link = link.outer) {
      if (link.call?.instance instanceof type) return link.call.instance;
    }
    return undefined;
  }

  renderState<T>(init: () => T): T {
    const { render, site } = this;
    const subject = `The state of '${site.definition.name}'`;
    keepToOneSide(this, render.states!, site.stateKey, subject);
    return render.state(site.stateKey, init);
  }

  // What a context and a nodelist ask for

  /** Starts a rendering or an assignment. It runs at once, unless it has to wait for its turn or its variables. */
  start(variables: Variables, job: HostJob): Rendering {
    this.assertRunning();
    this.checkDepth();
    if (this.order || (this.cannotWait === undefined && this.mayHaveToWait(variables))) {
      return this.toRendering(this.ordered.start(variables, job));
    }
    const html = this.askHost(job, variables);
    return this.toRendering(typeof html === 'string' ? html : this.ordered.hold(html));
  }

  /** Renders a body with no scope. It does what `start` does, and makes no closure unless it has to wait. */
  renderOwnBody(index: number): Rendering {
    const { site, frame } = this;
    if (this.order !== undefined || this.ended || site.definition.async) {
      return this.start(NO_VARIABLES, this.plainJob(index));
    }
    let html;
    try {
      html = site.renderBody.call(site.host, frame, index, undefined, this);
    } catch (error) {
      throw this.render.errorForHandler(error);
    }
    if (typeof html === 'string') return this.toMarkup(html);
    return this.toRendering(this.ordered.hold(this.fromHostPromise(html)));
  }

  private plainJob(index: number): HostJob {
    return () => this.site.host.renderBody(this.frame, index, undefined, this);
  }

  assertRunning(): void {
    if (!this.ended) return;
    throw new TemplateRenderError(
      `'${this.site.definition.name}' has ended, so its bodies and context can't be used any more. ` +
        'Render the body while the tag runs, and keep the result.',
      { code: 'call-ended', place: this.site.place },
    );
  }

  private mayHaveToWait(variables: Variables): boolean {
    return this.render.hasWaited || this.site.definition.async || holdsPending(variables);
  }

  askHost(job: HostJob, variables: Variables): string | Promise<string> {
    this.nesting++;
    try {
      const html = job(variables, this);
      return typeof html === 'string' ? html : this.fromHostPromise(html);
    } catch (error) {
      throw this.render.errorForHandler(error);
    } finally {
      this.nesting--;
    }
  }

  private fromHostPromise(html: PromiseLike<string>): Promise<string> {
    return Promise.resolve(html).catch((error: unknown) =>
      Promise.reject(this.render.errorForHandler(error)),
    );
  }

  private toRendering(html: Html): Rendering {
    if (typeof html === 'string') return this.toMarkup(html);
    html.autoescape = this.context.autoescape;
    return html;
  }

  private toMarkup(html: string): Markup {
    return toMarkup(html, this.context.autoescape, this.assets, this.incompleteIn);
  }

  // Checks

  assertCanWait(need: string, advice = ''): void {
    if (this.cannotWait === undefined) return;
    const reason = `'${this.site.definition.name}' ${need}, and this render can't wait. ${this.cannotWait}${advice}`;
    throw new TemplateRenderError(reason, { code: 'async-in-sync-render' });
  }

  private checkDepth(): void {
    const { render, site } = this;
    if (this.depth + this.nesting > site.maxDepth) {
      this.exceedLimit(`is past the depth limit of ${site.maxDepth} tags inside one another`);
    }
    if (render.fatalError) throw render.fatalError;
  }

  /** Makes all that starts from now on fail. */
  exceedLimit(problem: string): void {
    const { definition, place } = this.site;
    const reason = `'${definition.name}' ${problem}. Does it recurse without end?`;
    this.render.fatalError ??= new TemplateRenderError(reason, { code: 'limit-exceeded', place });
  }

  private checkDeclaredAsync(html: Html): void {
    const { definition } = this.site;
    if (definition.async || typeof html === 'string' || !html.holdsPromise()) return;
    throw new TemplateRenderError(
      `'${definition.name}' returned a promise, but is not declared async. ` +
        'Make the handler an async function, or declare the tag with { async: true }.',
      { code: 'undeclared-async' },
    );
  }

  // The end

  private end(html: string): string {
    const { target, prints, keepsValue, host, mayCache } = this.site;
    const { owner, pass } = this.render;
    if (mayCache && owner && (this.assets !== undefined || !this.hasRenderedBody)) {
      this.assets = owner.assetsOfBlock(this, html);
    }
    if (this.assets !== undefined) {
      if (this.depth === 1) this.render.options ??= this.site.settings;
      passAssets(this.outer, this.assets);
    }
    if (target !== undefined) {
      if (this.incompleteIn) pass!.isBlind = true;
      host.set(this.frame, target, keepsValue ? this.value : toMarkup(html, true, this.assets));
    }
    this.ended = true;
    return prints ? html : '';
  }

  private async endLater(html: Html): Promise<string> {
    try {
      const settled = typeof html === 'string' ? html : await html.needed;
      if (this.order && !this.order.isIdle) await this.order.allSettled();
      this.order?.throwUnhandled();
      this.checkDeclaredAsync(html);
      if (typeof html !== 'string') this.assets = mergeAssets(this.assets, html.assets);
      return this.end(settled);
    } catch (error) {
      return this.failLater(error);
    }
  }

  /** The host must not go on while a body of this call is still rendering. */
  private async failLater(error: unknown): Promise<never> {
    this.skipping = true;
    await this.order?.allSettled();
    throw this.fail(error);
  }

  private fail(error: unknown): unknown {
    const { render, site } = this;
    this.ended = true;
    if (isStackOverflow(error)) render.fatalError ??= error;
    // In a pass, the error may yet turn out not to count.
    if (this.depth === 1 && !render.pass) render.loads?.abort(error);
    const fromHost = render.errorForHost(error);
    if (fromHost) return fromHost.thrown;
    return placedFailure(error, `'${site.definition.name}'`, site.sections[this.current]!.place);
  }
}

function holdsPending(variables: Variables): boolean {
  for (const name in variables) if (isPending(variables[name])) return true;
  return false;
}
