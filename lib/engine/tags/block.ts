import { renderBlock } from '../render/blocks.js';
import { Body } from '../render/body.js';
import type { NativeTag } from '../syntax/native-tag.js';

export const block: NativeTag = {
  usage: '{% block name %} … {% endblock [name] %}',
  inner: ['endblock'],
  compile(parser, [name, surplus]) {
    if (!name || surplus) throw parser.error("'block' takes one name.");
    if (parser.blocks.has(name)) {
      throw parser.error(`This template has the block '${name}' twice.`, 'repeated-block');
    }
    // The name is taken for the blocks inside this one too.
    parser.blocks.set(name, new Body());
    const [body, closer] = parser.parseBlock('endblock');
    const closes = closer.splitContents().slice(1).join(' ');
    if (closes && closes !== name) {
      throw parser.error(`This closes the block '${name}', not '${closes}'.`, 'stray-end-tag', closer);
    }
    parser.blocks.set(name, body);
    return (scope, carrier) => renderBlock(name, body, scope, carrier);
  },
};
