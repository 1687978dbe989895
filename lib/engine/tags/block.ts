import { renderBlock } from '../render/blocks.js';
import { Body } from '../render/body.js';
import type { Block } from '../render/program.js';
import type { NativeTag } from '../syntax/native-tag.js';
import type { TemplateParser } from '../syntax/parser.js';
import { autoescape } from './autoescape.js';

export const block: NativeTag = {
  usage: '{% block name %} … {% endblock [name] %}',
  inner: ['endblock'],
  compile(parser, [name, surplus]) {
    if (!name || surplus) throw parser.error("'block' takes one name.");
    if (parser.blocks.has(name)) {
      throw parser.error(`This template has the block '${name}' twice.`, 'repeated-block');
    }
    const enclosure = enclosureOf(parser);
    // The name is taken for the blocks inside this one too.
    parser.blocks.set(name, { body: new Body(), enclosure });
    const [body, closer] = parser.parseBlock('endblock');
    const closes = closer.splitContents().slice(1).join(' ');
    if (closes && closes !== name) {
      throw parser.error(`This closes the block '${name}', not '${closes}'.`, 'stray-end-tag', closer);
    }
    parser.blocks.set(name, { body, enclosure });
    return (scope, carrier) => renderBlock(name, body, scope, carrier);
  },
};

function enclosureOf({ open }: TemplateParser): Block['enclosure'] {
  const around = open.slice(0, -1).findLast(({ tag }) => tag === block || tag === autoescape);
  const word = around?.token.splitContents()[1];
  return around?.tag === autoescape ? word === 'on' : word;
}
