import type { Pane, Problem } from '../messages.js';
import type { Editor } from './editor.js';

/** Marks each problem in its editor, and lists it with a button that goes there. */
export function showProblems(list: HTMLElement, editors: Record<Pane, Editor>, problems: Problem[]): void {
  for (const [pane, editor] of Object.entries(editors)) {
    editor.mark(problems.filter((problem) => problem.pane === pane));
  }
  list.replaceChildren(
    ...problems.map(({ message, pane, at, usage }) => {
      const item = element('li', '');
      if (pane && at) {
        const place = element('button', `${pane} ${at.line}:${at.column}`);
        place.onclick = () => editors[pane].goTo(at);
        item.append(place);
      }
      item.append(element('span', message));
      if (usage) item.append(element('code', usage));
      return item;
    }),
  );
}

function element(name: string, textContent: string): HTMLElement {
  return Object.assign(document.createElement(name), { textContent });
}
