import { javascript } from '@codemirror/lang-javascript';
import { json } from '@codemirror/lang-json';
import type { Vocabulary } from '../../../lib/tools/editing/vocabulary.js';
import type { Note, Outcome, Prepared } from '../messages.js';
import { engineOf, engines } from './catalogue.js';
import { tagCompletion } from './completion.js';
import { findDifference } from './difference.js';
import { LoadError } from './download.js';
import { keepInTab, listDrafts, saveDraft, workInTab, type Draft } from './drafts.js';
import { Editor } from './editor.js';
import { button, byId } from './elements.js';
import { fillExampleMenu } from './example-menu.js';
import { fragmentOf, readFragment } from './link.js';
import { Result } from './result.js';
import { run } from './run.js';
import { templateLanguage } from './template-language.js';
import { exampleWork, isEdited, latestEngine, otherTemplates, templateOf, type Work } from './work.js';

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
    editTemplate,
  ),
  data: new Editor(byId('data'), 'Data', json(), (data) => edit({ data })),
};
const result = new Result(editors);

let work = exampleWork(undefined, undefined);
let draft: Draft | undefined;
/** The text that the Template pane was last given, and the templates that it stands for. */
let given = { text: '', templates: work.templates };
/** The tags as they last loaded, so that completion goes on while the Tags pane has a mistake. */
let vocabulary: Vocabulary | undefined;
let latestRun = new AbortController();

function update(changes: Partial<Work>): void {
  work = { ...work, ...changes };
  draft = saveDraft(work, draft);
  keepInTab(work);
  notice.replaceChildren();
}

function showTemplate(text: string): void {
  given = { text, templates: work.templates };
  editors.template.text = text;
}

function edit(changes: Partial<Work>): void {
  update(changes);
  renderAfter(TYPING_PAUSE_MS);
}

/** What was typed for other engines stays, and an edit that is taken back leaves no trace. */
function editTemplate(text: string): void {
  const isAsGiven = text === given.text;
  edit({ templates: isAsGiven ? given.templates : { [work.engine]: text, ...otherTemplates(work) } });
}

function pickEngine(engine: string): void {
  update({ engine });
  showTemplate(templateOf(work));
  const [latest, others] = [latestEngine(work), otherTemplates(work)];
  if (engine in work.templates && latest in others) {
    notice.append(
      `This is the template that you typed for ${engineOf(engine).name}. ${engineOf(latest).name} has a later one.`,
      button('Use that one here', () => open({ ...work, templates: others })),
    );
  }
  renderAfter(0);
}

/** Replaces the panes, and offers to bring back any edits that were in them. */
function open(next: Work, from?: Draft): void {
  const before = work;
  const where = draft ? 'are kept as a draft, in the Example menu' : 'could not be saved in this browser';
  draft = from;
  update(next);
  engineMenu.value = work.engine;
  editors.tags.text = work.tags;
  showTemplate(templateOf(work));
  editors.data.text = work.data;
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
  const { name } = engineOf(work.engine);
  const extras: { note?: Note; retry?: () => void } = {};
  const onPrepared = ({ respelt, note, ...prepared }: Prepared) => {
    extras.note = note && { ...note, status: 'Needs respelling' };
    vocabulary = prepared.vocabulary;
    // A respelling depends on the tags, so it is made anew for each render and never kept.
    if (!(work.engine in work.templates)) showTemplate(respelt ?? templateOf(work));
  };

  fillExampleMenu(exampleMenu, draft?.key ?? work.example);
  result.showRunning(name);
  await updateAddress(signal);
  let outcome: Outcome;
  try {
    outcome = await run(work, { signal, onPrepared });
    extras.note ??= await findDifference(work, outcome, signal);
  } catch (error) {
    if (error instanceof LoadError) extras.retry = () => renderAfter(0);
    outcome = { problems: [{ message: (error as Error).message }] };
  }
  if (!signal.aborted) result.show(name, outcome, extras);
}

/** Work that is too large for a link leaves the bare address, which opens the latest draft. */
async function updateAddress(signal: AbortSignal): Promise<void> {
  if (signal.aborted) return;
  const fragment = await fragmentOf(work).catch(() => '#');
  if (signal.aborted || fragment === location.hash) return;
  history.replaceState(null, '', fragment);
  keepInTab(work);
}

async function openAddress(): Promise<void> {
  latestRun.abort();
  result.showBusy();
  const latest = listDrafts()[0]?.work ?? work;
  try {
    open(workInTab() ?? (await readFragment(location.hash)) ?? latest);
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
engineMenu.onchange = () => pickEngine(engineMenu.value);
exampleMenu.onchange = () => {
  const chosen = listDrafts().find(({ key }) => key === exampleMenu.value);
  open(chosen?.work ?? exampleWork(exampleMenu.value, work.engine), chosen);
};
byId('reset').onclick = () => open(exampleWork(work.example, work.engine));
byId('share').onclick = share;
onhashchange = openAddress;
void openAddress();
