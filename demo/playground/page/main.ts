import { javascript } from '@codemirror/lang-javascript';
import { json } from '@codemirror/lang-json';
import type { Vocabulary } from '../../../lib/tools/editing/vocabulary.js';
import type { Prepared, Problem } from '../messages.js';
import { engines } from './catalogue.js';
import { tagCompletion } from './completion.js';
import { LoadError } from './download.js';
import { listDrafts, saveDraft, type Draft } from './drafts.js';
import { Editor } from './editor.js';
import { button, byId } from './elements.js';
import { fillExampleMenu } from './example-menu.js';
import { fragmentOf, readFragment } from './link.js';
import { Result } from './result.js';
import { run } from './run.js';
import { templateLanguage } from './template-language.js';
import { exampleWork, isEdited, templateOf, type Work } from './work.js';

const TYPING_PAUSE_MS = 200;

const exampleMenu = byId<HTMLSelectElement>('example');
const engineMenu = byId<HTMLSelectElement>('engine');
const notice = byId('notice');
const editors = {
  tags: new Editor(byId('tags'), 'Tags', javascript({ typescript: true }), (tags) => edit({ tags })),
  template: new Editor(
    byId('template'),
    'Template',
    [templateLanguage, tagCompletion(() => vocabulary)],
    (text) => edit({ templates: { [work.engine]: text } }),
  ),
  data: new Editor(byId('data'), 'Data', json(), (data) => edit({ data })),
};
const result = new Result(editors);

let work = exampleWork(undefined, undefined);
let draft: Draft | undefined;
/** The tags as they last loaded, so that completion goes on while the Tags pane has a mistake. */
let vocabulary: Vocabulary | undefined;
let latestRun = new AbortController();

function update(changes: Partial<Work>): void {
  work = { ...work, ...changes };
  draft = saveDraft(work, draft);
  engineMenu.value = work.engine;
  editors.tags.text = work.tags;
  editors.template.text = templateOf(work);
  editors.data.text = work.data;
}

function edit(changes: Partial<Work>): void {
  notice.replaceChildren();
  update(changes);
  renderAfter(TYPING_PAUSE_MS);
}

/** Replaces the panes, and offers to bring back any edits that were in them. */
function open(next: Work): void {
  const before = work;
  const where = draft ? 'are kept as a draft, in the Example menu' : 'could not be saved in this browser';
  draft = undefined;
  update(next);
  notice.replaceChildren();
  if (isEdited(before) && !isEdited(next)) {
    notice.append(
      `Your edits ${where}.`,
      button('Bring them back', () => open(before)),
    );
  }
  renderAfter(0);
}

function renderAfter(pause: number): void {
  latestRun.abort();
  const { signal } = (latestRun = new AbortController());
  result.showBusy();
  setTimeout(() => signal.aborted || render(signal), pause);
}

async function render(signal: AbortSignal): Promise<void> {
  const engine = engines.find(({ id }) => id === work.engine)!;
  const extras: { note?: Problem; retry?: () => void } = {};
  const onPrepared = ({ respelt, ...prepared }: Prepared) => {
    extras.note = prepared.note;
    vocabulary = prepared.vocabulary;
    if (respelt === undefined || engine.id in work.templates) return;
    update({ templates: { ...work.templates, [engine.id]: respelt } });
  };

  fillExampleMenu(exampleMenu, draft?.key ?? work.example);
  result.showRunning(engine.name);
  await updateAddress(signal);
  const outcome = await run(work, engine, { signal, onPrepared }).catch((error: Error) => {
    if (error instanceof LoadError) extras.retry = () => renderAfter(0);
    return { problems: [{ message: error.message }] };
  });
  // The template may have been respelt meanwhile.
  await updateAddress(signal);
  if (!signal.aborted) result.show(engine.name, outcome, extras);
}

/** Work that is too large for a link leaves the bare address, which opens the latest draft. */
async function updateAddress(signal: AbortSignal): Promise<void> {
  if (signal.aborted) return;
  const fragment = await fragmentOf(work).catch(() => '#');
  if (!signal.aborted && fragment !== location.hash) history.replaceState(null, '', fragment);
}

async function openAddress(): Promise<void> {
  latestRun.abort();
  result.showBusy();
  const latest = listDrafts()[0]?.work ?? work;
  try {
    open((await readFragment(location.hash)) ?? latest);
  } catch (error) {
    open(latest);
    notice.replaceChildren((error as Error).message);
  }
}

async function share(): Promise<void> {
  try {
    const { href } = new URL(await fragmentOf(work), location.href);
    await navigator.clipboard.writeText(href);
    notice.replaceChildren('The link is copied. It holds the three panes and the engine.');
  } catch (error) {
    const byHand = "Copy this page's address: it holds the three panes and the engine.";
    notice.replaceChildren(error instanceof RangeError ? error.message : byHand);
  }
}

engineMenu.append(...engines.map(({ id, name }) => new Option(name, id)));
engineMenu.onchange = () => {
  update({ engine: engineMenu.value });
  renderAfter(0);
};
exampleMenu.onchange = () => {
  const chosen = listDrafts().find(({ key }) => key === exampleMenu.value);
  open(chosen?.work ?? exampleWork(exampleMenu.value, work.engine));
};
byId('reset').onclick = () => open(exampleWork(work.example, work.engine));
byId('share').onclick = share;
onhashchange = openAddress;
void openAddress();
