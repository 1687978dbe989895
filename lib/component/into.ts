import type { Context, NodeList } from '../tag/context.js';
import { LETS_THROUGH } from '../run/carrier.js';
import { crossesEdge } from '../run/edge.js';
import { callOf } from '../run/handler-context.js';
import { defineClassTag } from '../tag/define-class.js';
import type { Mistake, TagDefinition, TagUse } from '../tag/definition.js';
import { EasyTag } from '../tag/easy-tag.js';
import { CONTENTS, contentsAround, isBlank, renderError, unknownSlot, type Holder } from './contents.js';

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
    const contents = contentsAround(callOf(context)!);
    if (!contents) throw renderError(STRAY);
    if (contents.isBeyondEdge) throw crossesEdge("A slot's content");
    if (given === undefined || given === null) throw renderError(UNNAMED);
    const name = String(given);
    const index = contents.definition.component!.slots.findIndex((slot) => slot.name === name);
    if (index < 0) throw renderError(unknownSlot(contents.definition, name));
    (this as Holder)[CONTENTS] = null;
    return nodelist.render(context).transform(({ html }) => {
      if (!isBlank(html)) contents.slots[index] = (contents.slots[index] ?? '') + html;
    });
  }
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
