// Runs a component with no template around it, by making the plan that a template would have compiled to.
import { findNearMiss } from '../compile/near-miss.js';
import { PLAN_FORMAT } from '../compile/plan.js';
import type { ArgumentPlan } from '../tag/plan.js';
import { TagDefinitionError, TemplateRenderError } from '../errors/errors.js';
import { showValue } from '../errors/failure.js';
import { didYouMean } from '../errors/nearest.js';
import { TemplateSource, type Place } from '../errors/source.js';
import { INSTALL_OPTIONS, type CallSettings, type Host, type InstallOptions } from '../run/host.js';
import { toHtml, toMarkup, type Pending, type Html, type Rendering } from '../markup/rendering.js';
import type { Call } from '../run/call.js';
import type { Carrier } from '../run/carrier.js';
import type { Context, Variables } from '../tag/context.js';
import { callOf } from '../run/handler-context.js';
import { beginPage, endPage } from '../page/page.js';
import { checkRequestOptions } from '../run/request.js';
import { checkOptions } from '../tag/names.js';
import { linkCall } from '../run/site.js';
import { definitionOf } from '../tag/define-class.js';
import { isNamed, type TagDefinition } from '../tag/definition.js';
import type { ComponentClass } from './component.js';
import { intoDefinition } from './into.js';
import type { ComponentValues } from './values.js';

/** Where the component runs: in a tag's call, or on its own. */
interface Setting {
  readonly host: Host<unknown>;
  readonly frame: unknown;
  readonly settings: CallSettings;
  /** The place of the tag that asked for it. */
  readonly place?: Place;
}

const NO_HOST = {
  get: () => undefined,
  set() {},
  renderTemplate(_frame: unknown, name: string) {
    throw new TemplateRenderError(
      `renderComponent has no loader to find '${name}'. Give it a tag's context, or give the component a Template.`,
      { code: 'template-not-found' },
    );
  },
} as unknown as Host<unknown>;

/**
 * Renders a component with no template around it. `values` has its arguments, its body, its slots and the values
 * of its children, by field. Inside a view, pass the `context`, and it becomes a part of that render.
 *
 * @example
 * ```ts
 * const page = await renderComponent(Card, { title: 'Q&A', body: html`<p>Ask us</p>` });
 * ```
 */
export function renderComponent<Class extends ComponentClass>(
  type: Class,
  values?: NoInfer<ComponentValues<Class>>,
  options?: InstallOptions | Context,
): Rendering;
export function renderComponent(
  type: ComponentClass,
  values: object = {},
  options: InstallOptions | Context = {},
): Rendering {
  const definition = definitionOf(type);
  if (!definition.component) {
    throw new TagDefinitionError(`'${definition.name}' is not a component: it doesn't extend Component.`);
  }
  const call = callOf(options as Context);
  if (call) return renderWithin(call, definition, { ...values });
  checkOptions(options, INSTALL_OPTIONS, 'renderComponent');
  checkRequestOptions(options);
  const { carrier, data } = beginPage(values);
  const html = run(definition, data, { host: NO_HOST, frame: undefined, settings: options }, carrier);
  // The result is a fragment with its assets. It carries them too, so that a page that prints it moves them.
  const end = (text: string) => {
    const { assets } = carrier.render;
    return toMarkup(endPage(carrier, text), true, assets);
  };
  return typeof html === 'string' ? end(html) : (toHtml(html.then(end), true) as Pending);
}

/** Renders a component as a part of another tag's call. */
export function renderWithin(call: Call, definition: TagDefinition, values: object): Rendering {
  const { host, settings, place } = call.site;
  return call.start({}, () => run(definition, values, { host, frame: call.frame, settings, place }, call));
}

function run(given: TagDefinition, values: object, setting: Setting, carrier: Carrier, content?: unknown) {
  const definition = given.current?.(carrier.render) ?? given;
  const { name, opening, component } = definition;
  const place = setting.place ?? new TemplateSource(name, 'renderComponent').place(0, name.length);
  const fail = (problem: string, code: string) =>
    new TemplateRenderError(`'${name}' ${problem}`, { code, place });
  if (typeof values !== 'object' || values === null) {
    throw fail(`takes its values as an object, not ${showValue(values)}.`, 'bad-argument');
  }
  const keywords = opening.parameters.find(({ kind }) => kind === 'keywords');
  const expressions: unknown[] = [];
  const plans: ArgumentPlan[] = [];
  const give = (to: string, value: unknown, key?: string) =>
    plans.push({ to, key, expression: expressions.push(value) - 1 });
  const steps: ((inner: Carrier) => string | Promise<string>)[] = [];
  const print = (output: unknown) => steps.push((inner) => settledOf(inner.call!.print(output)));

  if (content !== undefined) print(content);
  for (const [field, value] of Object.entries(values as Variables)) {
    const parameter = inputOf(opening.parameters, field);
    const slot = inputOf(component?.slots ?? [], field);
    const types = component?.children.find((each) => each.field === field)?.tags();
    if (value === undefined) continue;
    if (field === component?.body) print(value);
    else if (slot) steps.push((inner) => run(intoDefinition(), { slot: slot.name }, setting, inner, value));
    else if (types) {
      if (types.length > 1 || !Array.isArray(value)) {
        throw fail(
          `takes '${field}' here only as a list of values for one class of children.`,
          'bad-argument',
        );
      }
      for (const child of value) steps.push((inner) => run(types[0]!, child as object, setting, inner));
    } else if (parameter?.kind === 'rest') for (const item of [value].flat()) give(parameter.name, item);
    else if (parameter?.kind === 'keywords') {
      for (const [key, item] of value instanceof Map ? value : Object.entries(value ?? {})) {
        give(parameter.name, item, key);
      }
    } else if (parameter) give(parameter.name, value);
    else if (keywords) {
      const omitted = () =>
        opening.parameters
          .filter(isNamed)
          .map((each) => each.field!)
          .filter((each) => !(each in values));
      const reason = findNearMiss(name, field, omitted);
      if (reason) throw new TemplateRenderError(reason, { code: 'unknown-argument', place });
      give(keywords.name, value, field);
    } else {
      const known = [...opening.parameters, ...component!.slots, ...component!.children].map(
        (each) => each.field!,
      );
      throw fail(
        `has no field '${field}'.${didYouMean(field, [...known, component!.body ?? ''])}`,
        'unknown-argument',
      );
    }
  }
  const missing = opening.parameters.find(
    ({ name, required }) => required && !plans.some(({ to }) => to === name),
  );
  if (missing) throw fail(`needs the argument '${missing.field}'.`, 'missing-argument');

  const host: Host<unknown> = {
    evaluate: (_, index) => expressions[index],
    renderBody: (_, _index, _scope, inner) => inTurn(steps.map((step) => () => step(inner))),
    ...lend(setting.host),
  };
  const sections = [{ name, place, source: '', body: 0, arguments: plans }] as const;
  return linkCall(definition, { format: PLAN_FORMAT, tag: name, sections }, host, setting.settings).run(
    setting.frame,
    carrier,
  );
}

function inputOf<Input extends { name: string; field?: string }>(inputs: readonly Input[], key: string) {
  return inputs.find(({ field }) => field === key) ?? inputs.find(({ name }) => name === key);
}

/** The parts of a host that don't depend on one compiled tag. */
function lend(host: Host<unknown>): Omit<Host<unknown>, 'evaluate' | 'renderBody'> {
  const names = [
    'findTemplate',
    'templateNames',
    'renderTemplate',
    'isTemplate',
    'get',
    'set',
    'autoescape',
  ] as const;
  return Object.fromEntries(names.map((name) => [name, host[name]?.bind(host)])) as never;
}

function inTurn(steps: readonly (() => string | Promise<string>)[]): string | Promise<string> {
  return steps.reduce<string | Promise<string>>((before, step) => {
    if (typeof before !== 'string') return before.then(async (html) => html + (await step()));
    const html = step();
    return typeof html === 'string' ? before + html : html.then((text) => before + text);
  }, '');
}

function settledOf(html: Html): string | Promise<string> {
  return typeof html === 'string' ? html : html.settled;
}
