import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import type { Position, Problem } from '../messages.js';

/** A CodeMirror editor, read-only if it has no `onChange`. Tab moves on, so it never traps the keyboard. */
export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, label: string, language: Extension, onChange?: () => void) {
    const editing = onChange && [
      lineNumbers(),
      history(),
      indentOnInput(),
      bracketMatching(),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ];
    this.view = new EditorView({
      parent,
      extensions: [
        language,
        syntaxHighlighting(classHighlighter),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': label }),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        editing ?? EditorState.readOnly.of(true),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(insert: string) {
    if (insert === this.text) return;
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
  }

  mark(problems: readonly Problem[]): void {
    const diagnostics = problems.flatMap(({ at, message }) =>
      at ? { ...this.rangeOf(at), message, severity: 'error' as const } : [],
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  goTo(position: Position): void {
    this.view.dispatch({ selection: { anchor: this.rangeOf(position).from }, scrollIntoView: true });
    this.view.focus();
    this.view.dom.scrollIntoView({ block: 'nearest' });
  }

  /** With no length, the range is the word at that place. */
  private rangeOf({ line, column, length }: Position): { from: number; to: number } {
    const { state } = this.view;
    const row = state.doc.line(Math.max(1, Math.min(line, state.doc.lines)));
    const from = Math.min(row.from + column - 1, row.to);
    const to = length ? from + length : Math.max(state.wordAt(from)?.to ?? 0, from + 1);
    return { from, to: Math.min(to, row.to) };
  }
}
