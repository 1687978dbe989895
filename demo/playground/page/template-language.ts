import { html } from '@codemirror/lang-html';
import { Decoration, MatchDecorator, ViewPlugin, type ViewUpdate } from '@codemirror/view';

const tags = new MatchDecorator({
  regexp: /\{%.*?%\}|\{\{.*?\}\}+|(?<=^\s*)@!?\w+.*/g,
  decoration: Decoration.mark({ class: 'template-tag' }),
});

/** HTML, with every engine's tags picked out. */
export const templateLanguage = [
  html({ autoCloseTags: false }),
  ViewPlugin.define(
    (view) => ({
      decorations: tags.createDeco(view),
      update(update: ViewUpdate) {
        this.decorations = tags.updateDeco(update, this.decorations);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  ),
];
