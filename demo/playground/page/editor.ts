import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import type { Position, Problem } from '../messages.js';

/** A CodeMirror editor, read-only if it has no `onEdit`. Tab moves on, so it never traps the keyboard. */
export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, label: string, language: Extension, onEdit?: (text: string) => void) {
    const editing = onEdit && [
      lineNumbers(),
      history(),
      indentOnInput(),
      bracketMatching(),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit(this.text)),
    ];
    this.extensions = [
      language,
      syntaxHighlighting(classHighlighter),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': label }),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      editing ?? EditorState.readOnly.of(true),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Setting the text is no edit, so undo doesn't reach behind it. */
  set text(doc: string) {
    if (doc !== this.text) this.view.setState(EditorState.create({ doc, extensions: this.extensions }));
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
  }

  /** With no length, the range is the word at that place. */
  private rangeOf({ line, column, length }: Position): { from: number; to: number } {
    const { state } = this.view;
    const row = state.doc.line(Math.max(1, Math.min(line, state.doc.lines)));
    const from = Math.min(row.from + Math.max(column, 1) - 1, row.to);
    const to = length && length > 0 ? from + length : Math.max(state.wordAt(from)?.to ?? 0, from + 1);
    return { from, to: Math.min(to, row.to) };
  }
}
