import { html, type Rendering } from '../../../index.js';

const TEMPLATE_TAG = String.raw`\{%[^]*?%\}|\{\{[^]*?\}\}+|(?<=^[ \t]*)@!?\w.*`;
const PARTS = new RegExp(String.raw`(<!--[^]*?-->)|(${TEMPLATE_TAG})|(<\/?[a-z!][^<>]*>)`, 'gim');
const STRINGS = /("[^"]*"|'[^']*')/;

/** Marks the comments, the tags of any engine, the elements and their strings, for the style sheet to colour. */
export function highlight(code: string): Rendering {
  // `split` gives the text before each match, and then one item for each group.
  const kinds = [undefined, 'comment', 'tag', 'element'];
  const parts = code.split(PARTS).map((part: string | undefined, index) => {
    const kind = kinds[index % kinds.length];
    if (!kind || part === undefined) return part;
    const inner = part
      .split(STRINGS)
      .map((text, at) => (at % 2 ? html`<span class="string">${text}</span>` : text));
    return html`<span class="${kind}">${kind === 'comment' ? part : inner}</span>`;
  });
  return html`${parts}`;
}
