import type { Evaluate } from '../expressions/operand.js';
import { BlockVariable, renderBlock } from '../render/blocks.js';
import { Body, type RenderPart } from '../render/body.js';
import { printing } from '../render/display.js';
import type { Flow } from '../render/flow.js';
import type { Block } from '../render/program.js';
import { after } from '../render/waiting.js';
import type { NativeTag } from '../syntax/native-tag.js';
import type { TemplateParser } from '../syntax/parser.js';
import { autoescape } from './autoescape.js';

export const block: NativeTag = {
  usage: '{% block name %} … {% endblock [name] %}',
  inner: ['endblock'],
  compile(parser, [name, surplus], token) {
    if (!name || surplus) throw parser.error("'block' takes one name.");
    if (parser.blocks.has(name)) {
      throw parser.error(`This template has the block '${name}' twice.`, 'repeated-block');
    }
    const flow = parser.prints('template');
    const setting = { token, flow, ...enclosureOf(parser) };
    // The name is taken for the blocks inside this one too.
    parser.blocks.set(name, { body: new Body(), ...setting });
    const [body, closer] = parser.parseBlock('endblock');
    const closes = closer.splitContents().slice(1).join(' ');
    if (closes && closes !== name) {
      throw parser.error(`This closes the block '${name}', not '${closes}'.`, 'stray-end-tag', closer);
    }
    parser.blocks.set(name, { body, ...setting });
    return (scope, carrier) => renderBlock(name, body, scope, carrier, flow.spotIn(scope));
  },
};

function enclosureOf({ open }: TemplateParser): Pick<Block, 'outer' | 'autoescape'> {
  const around = open.slice(0, -1);
  const outer = around.findLast(({ tag }) => tag === block);
  const nearest = around.findLast(({ tag }) => tag === block || tag === autoescape);
  return {
    outer: outer?.token.splitContents()[1],
    autoescape: nearest === outer ? undefined : nearest!.token.splitContents()[1] === 'on',
  };
}

/** `{{ block.super }}`, which is read from its place as a block is. */
export function printingSuper(evaluate: Evaluate, flow: Flow): RenderPart {
  return (scope, carrier) => {
    const [spot, variable] = [flow.spotIn(scope), scope.get('block')];
    if (!(variable instanceof BlockVariable)) return printing(evaluate, spot.print)(scope, carrier);
    return after(BlockVariable.renderSuper(variable, scope, carrier, spot), ({ html }) => html);
  };
}
