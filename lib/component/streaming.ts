// Where the marker of a deferred part may go. It must never reach code that could read it, so only tags of ours let it
// through, and a layout gets it inside a pending rendering.
import { mergeAssets, type Assets } from '../markup/assets.js';
import { isPending, Markup, Pending, type Rendering } from '../markup/rendering.js';
import { useOf } from '../page/assets.js';
import { PartEdge } from '../page/edge.js';
import type { Parts } from '../page/parts.js';
import type { Call } from '../run/call.js';
import { LETS_THROUGH, type Carrier } from '../run/carrier.js';
import type { TagDefinition } from '../tag/definition.js';
import { listFor } from './children.js';
import type { Component } from './component.js';
import { contentsAround, isBlank } from './contents.js';
import { FROM_TEMPLATE, gettersOf } from './template.js';

/** Whether what is printed at a place reaches the page unread. */
export function canStream(carrier: Carrier): boolean {
  for (let link: Carrier | undefined = carrier; link; link = link.outer) {
    // The calls around a part may have ended since it began, and they were asked then.
    if (link.edge) return (link.edge as PartEdge).wrappers !== undefined;
    if (link.isRead || link.cannotWait !== undefined || (link.call && !letsThrough(link.call))) return false;
  }
  return carrier.render.canDefer;
}

function letsThrough(call: Call): boolean {
  const { definition } = call.site;
  const instance = call.instance as Component;
  if (!definition.component) {
    return call.site.target === undefined && Object.hasOwn(definition.tagClass, LETS_THROUGH);
  }
  if (!isPrinted(call)) return false;
  const fromTemplate = drawsFromTemplate(definition, instance);
  if (!call.contents) return fromTemplate;
  return (
    (definition.tagClass as typeof Component).streams ??
    (fromTemplate && gettersOf(Object.getPrototypeOf(instance) as object).length === 0)
  );
}

function drawsFromTemplate({ tagClass, component }: TagDefinition, { view }: Component): boolean {
  return !view || component!.templateHidesView || view === Reflect.get(tagClass, FROM_TEMPLATE);
}

/** Whether a component's output goes to the page, and not to a variable or a parent. */
export function isPrinted(call: Call): boolean {
  const lists = contentsAround(call)?.definition.component!.children ?? [];
  return call.site.target === undefined && listFor(call.instance!, lists) < 0;
}

/** A body or a slot that holds markers. Whoever reads it waits for its parts. */
class Draft extends Pending {
  readonly text: string;

  constructor(
    private readonly source: string,
    private readonly owner: Parts,
    override readonly staysPending: boolean,
  ) {
    super(undefined);
    const mayBeBlank = owner.split(source).every((piece) => typeof piece !== 'string' || isBlank(piece));
    // A blank body prints nothing, not even its white space. A stream can't wait to find that out.
    this.text = mayBeBlank && !owner.isStream ? owner.add(this.settled) : source;
  }

  override get settled(): Promise<string> {
    if (!this.promise) {
      this.promise = this.owner.fill(this.source).then((html) => (isBlank(html) ? '' : html));
      this.promise.catch(() => {});
    }
    return this.promise;
  }

  override draftFor(parts: object): Promise<string> {
    return Promise.resolve(this.textFor(parts) ?? this.settled);
  }

  /** Its markers mean nothing in another render. */
  textFor(parts: object | undefined): string | undefined {
    return parts === this.owner ? this.text : undefined;
  }
}

/** If a value is a draft, and may be printed as one at this place: its text. */
export function draftAt(value: unknown, carrier: Carrier): string | undefined {
  // It may come from another copy of this package.
  const isDraft = isPending(value) && 'textFor' in value;
  return isDraft && canStream(carrier) ? (value as Draft).textFor(carrier.render.parts) : undefined;
}

/** The value for the field of a body or a slot. */
export function contentOf(call: Call, html: string): Rendering {
  const parts = call.render.parts as Parts | undefined;
  if (!parts?.holds(html)) return new Markup(html);
  return new Draft(html, parts, drawsFromTemplate(call.site.definition, call.instance as Component));
}

/** The edge for the body of a `defer` at a place. */
export function edgeFor(carrier: Carrier): PartEdge {
  const contents = contentsAround({ outer: carrier });
  return new PartEdge(
    carrier,
    contents && { ...contents, isBeyondEdge: true },
    canStream(carrier) ? wrappersAt(carrier) : undefined,
  );
}

/** The components with assets whose own template is rendering at a place. */
function wrappersAt(carrier: Carrier): Call[] {
  const wrappers: Call[] = [];
  for (let link: Carrier | undefined = carrier; link; link = link.outer) {
    if (link.edge) return [...wrappers, ...((link.edge as PartEdge).wrappers ?? [])];
    const { call } = link;
    if (call?.site.definition.component?.assets.length && !call.contents) wrappers.push(call);
  }
  return wrappers;
}

/** A part's assets, with a note that they come before those of the components that it stands in. */
export function assetsInside({ wrappers = [], assets }: PartEdge): Assets | undefined {
  const inner = assets?.map((use) => use.assets);
  return (
    inner &&
    mergeAssets(
      assets,
      wrappers.map((call) => useOf(call, call.site.definition, inner)),
    )
  );
}
