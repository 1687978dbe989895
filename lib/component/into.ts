import { isPending, type Markup, type Rendering } from '../markup/rendering.js';
import type { Context, NodeList } from '../tag/context.js';
import { LETS_THROUGH } from '../run/carrier.js';
import { crossesEdge } from '../run/edge.js';
import { callOf } from '../run/handler-context.js';
import { defineClassTag } from '../tag/define-class.js';
import type { Mistake, TagDefinition, TagUse } from '../tag/definition.js';
import { EasyTag } from '../tag/easy-tag.js';
import { contentsAround, isBlank, renderError, unknownSlot, type Contents } from './contents.js';

const STRAY: Mistake = {
  reason:
    "'into' fills a slot, and no component takes it here. Put it in a component's body, outside any other slot.",
  code: 'stray-slot',
};

const UNNAMED: Mistake = {
  reason: `'into' was given a variable that is missing. A slot's name stands in quotes: into "footer".`,
  code: 'bad-argument',
};

class Into extends EasyTag {
  static override tagName = 'into';
  static override tagOptions = { description: 'Fills a slot of the component around it.' };
  static override endTag = true;
  static override args = { into: ['slot'] };
  static [LETS_THROUGH] = true;

  into(context: Context, nodelist: NodeList, given: unknown) {
    const call = callOf(context)!;
    const contents = contentsAround(call);
    if (!contents) throw renderError(STRAY);
    if (contents.isBeyondEdge) throw crossesEdge("A slot's content");
    if (given === undefined || given === null) throw renderError(UNNAMED);
    const index = slotIndex(contents.definition, String(given));
    call.contents = null;
    const content = nodelist.render(context);
    return isPending(content)
      ? fillLater(contents, index, content)
      : fill(contents, index, content as Markup);
  }
}

function slotIndex(definition: TagDefinition, name: string): number {
  const { slots } = definition.component!;
  for (let index = 0; index < slots.length; index++) if (slots[index]!.name === name) return index;
  throw renderError(unknownSlot(definition, name));
}

function fill({ slots }: Contents, index: number, { html }: Markup): void {
  if (!isBlank(html)) slots[index] = (slots[index] ?? '') + html;
}

function fillLater(contents: Contents, index: number, content: Rendering): Rendering {
  return content.transform((settled) => fill(contents, index, settled));
}

let definition: TagDefinition | undefined;

export function intoDefinition(): TagDefinition {
  return (definition ??= { ...defineClassTag(Into, undefined), checkUse: checkSlotName, isShared: true });
}

function checkSlotName({ plan, around, installed }: TagUse): Mistake | undefined {
  const parent = around.findLast((tag) => tag.component || tag.name === 'into');
  const name = plan.sections[0].arguments[0]?.value;
  if (!parent || typeof name !== 'string') return undefined;
  // A host's call block or partial block may hand this `into` to another component.
  const hasSlot = ({ component }: TagDefinition) => component?.slots.some((slot) => slot.name === name);
  if (hasSlot(parent) || [...(installed?.values() ?? [])].some(hasSlot)) return undefined;
  return parent.component ? unknownSlot(parent, name) : STRAY;
}
