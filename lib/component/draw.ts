// One call of a component: its load, its body, the checks, its view, and who gets the result.
import {
  isPending,
  isThenable,
  Markup,
  Pending,
  toRendering,
  type Html,
  type Rendering,
} from '../markup/rendering.js';
import { TemplateRenderError } from '../errors/errors.js';
import type { Call } from '../run/call.js';
import type { Context, NodeList, Variables } from '../tag/context.js';
import type { ChildrenDefinition } from '../tag/definition.js';
import { callOf } from '../run/handler-context.js';
import { crossesEdge } from '../run/edge.js';
import { listFor } from './children.js';
import { mergeAssets, type Assets } from '../markup/assets.js';
import { assetsHtml, useOf, writtenIn } from '../page/assets.js';
import type { Component } from './component.js';
import {
  contentsAround,
  findProblem,
  findText,
  isBlank,
  listNames,
  renderError,
  type Contents,
} from './contents.js';
import { runLoad } from './load.js';
import { canStream, contentOf, isPrinted } from './streaming.js';
import { renderOwnTemplate, templateData } from './template.js';

type Instance = Component & Variables;

const NO_LISTS: object[][] = [];

// What has to wait goes on in a function of its own, since a closure would cost each call an allocation.

/** The opening handler of every component. */
export function draw(this: Instance, context: Context, nodelist: NodeList): Rendering {
  const call = callOf(context)!;
  const html = this.load ? loadFirst(call, this, nodelist) : renderBody(call, this, nodelist);
  return toRendering(html, context.autoescape);
}

function loadFirst(call: Call, instance: Instance, nodelist: NodeList): Html {
  return runLoad(call, () => renderBody(call, instance, nodelist));
}

function renderBody(call: Call, instance: Instance, nodelist: NodeList): Html {
  const { definition } = call.site;
  const { slots, children, assets } = definition.component!;
  const contents: Contents = {
    definition,
    slots: new Array<undefined>(slots.length),
    children: children.length > 0 ? startLists(instance, children) : NO_LISTS,
    assets: assets.length > 0 && !call.render.owner ? atFirstUse(call) : '',
  };
  if (!definition.end) return renderView(call, instance, contents);
  const scope = instance.scope?.(call.context);
  if (isThenable(scope)) {
    scope.then(undefined, () => {});
    throw new TemplateRenderError(
      `The scope of '${definition.name}' can't wait. Fetch in load, and use this.loaded.`,
    );
  }
  call.contents = contents;
  const body = nodelist.render(call.context, scope);
  return isPending(body)
    ? takeBodyLater(call, instance, contents, body)
    : takeBody(call, instance, contents, (body as Markup).html);
}

function startLists(instance: Instance, children: readonly ChildrenDefinition[]): object[][] {
  return children.map(({ field }) => (instance[field] = []));
}

/** What to print before the component, on a host that shows no end. */
function atFirstUse(call: Call): string {
  return assetsHtml([useOf(call, call.site.definition)], call.render, writtenIn(call.render));
}

function takeBodyLater(
  call: Call,
  instance: Instance,
  contents: Contents,
  body: Pending | Promise<string>,
): Html {
  const take = (settled: unknown) => takeBody(call, instance, contents, String(settled));
  return isPending(body) ? Pending.afterOutput(body, take) : call.after(body, take);
}

function takeBody(call: Call, instance: Instance, contents: Contents, html: string): Html {
  // From here on, what the component prints belongs to the next one outward.
  call.contents = undefined;
  if (call.incompleteIn) return '';
  const { definition } = contents;
  const { body, slots } = definition.component!;
  const { parts } = call.render;
  if (body === undefined && parts?.holds(html)) {
    return takeBodyLater(call, instance, contents, parts.fill(html));
  }
  const at = body === undefined ? findText(html) : -1;
  const problem = findProblem(definition, at < 0 ? undefined : html.slice(at), contents);
  if (problem) throw renderError(problem);
  if (body !== undefined && !isBlank(html)) instance[body] = contentOf(call, html);
  for (let index = 0; index < slots.length; index++) {
    const slot = contents.slots[index];
    if (slot !== undefined) instance[slots[index]!.field] = contentOf(call, slot);
  }
  return renderView(call, instance, contents);
}

function renderView(call: Call, instance: Instance, contents: Contents): Html {
  const { tagClass, component } = contents.definition;
  // What the caller put in the body must not count among what the view uses.
  const inBody = call.assets;
  call.assets = undefined;
  let output;
  if (instance.view && !component!.templateHidesView) output = instance.view(call.context);
  else {
    const { template } = tagClass as typeof Component;
    if (template === undefined) return deliver(call, instance, contents, inBody, undefined);
    output = renderOwnTemplate(call, template, templateData(instance));
  }
  const html = call.print(output);
  return typeof html === 'string'
    ? deliver(call, instance, contents, inBody, html)
    : deliverLater(call, instance, contents, inBody, html);
}

function deliverLater(
  call: Call,
  instance: Instance,
  contents: Contents,
  inBody: Assets | undefined,
  html: Pending,
): Html {
  const finish = (settled: unknown) => {
    call.assets = mergeAssets(call.assets, html.assets);
    return deliver(call, instance, contents, inBody, String(settled));
  };
  const { parts } = call.render;
  if (!parts || !isPrinted(call) || !canStream(call.outer)) return Pending.afterOutput(html, finish);
  Pending.need([html]);
  return call.after(html.draftFor(parts), finish, [html]);
}

function addAssets(call: Call, inBody: Assets | undefined): void {
  const { definition } = call.site;
  const inView = call.assets;
  if (definition.component!.assets.length > 0) {
    const inner = inView?.map(({ assets }) => assets);
    call.assets = mergeAssets(inView, [useOf(call, definition, inner)]);
  }
  call.assets = mergeAssets(inBody, call.assets);
}

/** Hands the component to a parent that takes it, or else prints it. */
function deliver(
  call: Call,
  instance: Instance,
  { assets }: Contents,
  inBody: Assets | undefined,
  html: string | undefined,
): string {
  addAssets(call, inBody);
  const parent = contentsAround(call);
  const index =
    parent && parent.children.length > 0 ? listFor(instance, parent.definition.component!.children) : -1;
  if (index >= 0) {
    if (parent!.isBeyondEdge) throw crossesEdge(`The child '${call.site.definition.name}'`);
    if (html !== undefined) Object.assign(instance, { markup: new Markup(html) });
    parent!.children[index]!.push(instance);
    parent!.assets += assets;
    return call.site.prints ? '' : (html ?? '');
  }
  if (html === undefined) throw orphan(call, instance, parent);
  if (!assets || !parent || parent.isBeyondEdge || !isBlank(html)) return assets + html;
  // A wrapper that only supplies children or slots must leave its parent's body blank.
  parent.assets += assets;
  return html;
}

function orphan({ site }: Call, instance: object, nearest: Contents | undefined): Error {
  const parents = [...(site.settings.installed?.() ?? [])].filter(
    ({ component }) => component && listFor(instance, component.children) >= 0,
  );
  const where = nearest ? `'${nearest.definition.name}' doesn't take it` : 'no component takes it here';
  const advice = parents[0]
    ? `It belongs in the body of ${listNames(parents)}.`
    : 'Give it a view or a template.';
  const reason = `'${site.definition.name}' prints nothing itself, and ${where}. ${advice}`;
  return renderError({ reason, code: 'stray-child' });
}
