import { autocompletion, snippet, type Completion, type CompletionSource } from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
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
  return autocompletion({ override: [source], icons: false });
}

/** CodeMirror has no list of choices in a snippet, so the first stands for them, and it escapes only braces. */
function fromLspSnippet(text: string): string {
  return text.replace(/\$\{(\d+)\|(.*?)(?:,.*?)?\|\}/g, '$${$1:$2}').replace(/\\([$\\,|])/g, '$1');
}
