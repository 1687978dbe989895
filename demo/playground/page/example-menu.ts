import { examples } from './catalogue.js';
import { listDrafts, type Draft } from './drafts.js';
import { element } from './elements.js';

/** Lists the examples by name, and the drafts by key. */
export function fillExampleMenu(menu: HTMLSelectElement, chosen: string): void {
  const group = (label: string, options: HTMLOptionElement[]) =>
    options.length > 0 ? Object.assign(element('optgroup', ...options), { label }) : '';
  const drafts = listDrafts().map((draft) => new Option(titleOf(draft), draft.key));
  menu.replaceChildren(
    group(
      'Examples',
      examples.map(({ name }) => new Option(name, name)),
    ),
    group('Your drafts', drafts),
  );
  menu.value = chosen;
}

function titleOf({ work, savedAt }: Draft): string {
  const names = Array.from(work.tags.matchAll(/@Tag\(['"]([\w-]{1,40})/g), ([, name]) => name);
  const name = names.includes(work.example) ? work.example : (names[0] ?? work.example);
  const time = new Date(savedAt).toLocaleString([], { dateStyle: 'short', timeStyle: 'short' });
  return `${name} (draft), ${time}`;
}
