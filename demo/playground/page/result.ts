import { html } from '@codemirror/lang-html';
import { PANES, type Note, type Outcome, type Pane, type Position, type Problem } from '../messages.js';
import { previewCss } from './catalogue.js';
import { Editor } from './editor.js';
import { button, byId, element } from './elements.js';
import { showPreview } from './preview.js';

/** The status, the output and the problems of the latest render. */
export class Result {
  private readonly htmlView = new Editor(byId('html'), 'The rendered HTML', html());

  constructor(private readonly editors: Record<Pane, Editor>) {}

  showBusy(): void {
    byId('result').ariaBusy = 'true';
  }

  showRunning(engine: string): void {
    byId('status').textContent = `Running on ${engine}…`;
  }

  /** A failure leaves the last output in sight, dimmed. `retry` is for one that the work didn't cause. */
  show(engine: string, outcome: Outcome, { note, retry }: { note?: Note; retry?: () => void }): void {
    const failed = 'problems' in outcome;
    const problems = [note ?? [], failed ? outcome.problems : []].flat();
    byId('result').ariaBusy = 'false';
    byId('result').classList.toggle('failed', failed);
    byId('result').classList.toggle('noted', note !== undefined);
    const status = failed ? 'Failed' : (note?.status ?? 'Rendered');
    byId('status').textContent = `${status} on ${engine}`;

    for (const pane of PANES) this.editors[pane].mark(problems.filter((problem) => problem.pane === pane));
    const items = problems.map((problem) => this.itemOf(problem));
    if (note) items[0]!.className = 'note';
    if (retry) items.at(-1)!.prepend(button('Try again', retry));
    byId('problems').replaceChildren(...items);

    if (failed) return;
    this.htmlView.text = outcome.html;
    showPreview(byId('preview'), outcome.html, previewCss);
  }

  private itemOf({ message, pane, at, usage }: Problem): HTMLElement {
    const item = element('li', element('span', message), usage ? element('code', usage) : '');
    if (pane) item.prepend(button(at ? `${pane} ${at.line}:${at.column}` : pane, () => this.goTo(pane, at)));
    return item;
  }

  private goTo(pane: Pane, at: Position = { line: 1, column: 1 }): void {
    // A narrow window shows only the pane that is checked.
    document.querySelector<HTMLInputElement>(`[name="pane"][value="${pane}"]`)!.checked = true;
    this.editors[pane].goTo(at);
  }
}
