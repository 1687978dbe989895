import { acceptCompletion, autocompletion, snippet } from '@codemirror/autocomplete';
import type { Completion, CompletionSource } from '@codemirror/autocomplete';
import { Prec, type Extension } from '@codemirror/state';
import { keymap, type EditorView } from '@codemirror/view';
import { complete } from '../../../lib/tools/editing/complete.js';
import type { Vocabulary } from '../../../lib/tools/editing/vocabulary.js';

/** Completes tags, sections and arguments, with the language server's own code. */
export function tagCompletion(currentVocabulary: () => Vocabulary | undefined): Extension {
  const source: CompletionSource = ({ state, pos }) => {
    const vocabulary = currentVocabulary();
    const found = vocabulary && complete(state.doc.toString(), pos, vocabulary);
    if (!found) return null;
    const options = found.items.map((item, index): Completion => ({
      label: item.label,
      detail: item.detail,
      info: item.documentation && String(item.documentation),
      boost: -index / found.items.length,
      // An item may also replace text after the cursor, such as the `%}` that is there already.
      apply: (view, completion, from, to) =>
        snippet(fromLspSnippet(item.snippet))(view, completion, from, to + found.to - pos),
    }));
    return { from: found.from, options };
  };
  return [
    // By default a list that has just opened or changed ignores the keys for a moment.
    autocompletion({ override: [source], icons: false, activateOnTypingDelay: 0, interactionDelay: 0 }),
    Prec.highest(keymap.of([{ key: 'Tab', run: acceptFromList }])),
  ];
}

/** Tab leaves the pane only if no list is in sight, even one that is about to be renewed. */
function acceptFromList(view: EditorView): boolean {
  return acceptCompletion(view) || view.dom.querySelector('.cm-tooltip-autocomplete') !== null;
}

/** CodeMirror has no list of choices in a snippet, so the first stands for them, and it escapes only braces. */
function fromLspSnippet(text: string): string {
  return text.replace(/\$\{(\d+)\|(.*?)(?:,.*?)?\|\}/g, '$${$1:$2}').replace(/\\([$\\,|])/g, '$1');
}
