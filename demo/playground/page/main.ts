import { html } from '@codemirror/lang-html';
import { javascript } from '@codemirror/lang-javascript';
import { json } from '@codemirror/lang-json';
import type { Catalogue, Outcome } from '../messages.js';
import { loadDraft, saveDraft } from './draft.js';
import { Editor } from './editor.js';
import { showPreview } from './preview.js';
import { showProblems } from './problem-list.js';
import { run } from './run.js';
import { templateLanguage } from './template-language.js';

/** Filled in by the build. */
declare const CATALOGUE: Catalogue;
const { engines, examples, previewCss } = CATALOGUE;
const TYPING_PAUSE_MS = 200;

const byId = <T extends HTMLElement>(id: string) => document.getElementById(id) as T;
const exampleMenu = byId<HTMLSelectElement>('example');
const engineMenu = byId<HTMLSelectElement>('engine');
const editors = {
  tags: new Editor(byId('tags'), 'Tags', javascript({ typescript: true }), renderSoon),
  template: new Editor(byId('template'), 'Template', templateLanguage, renderSoon),
  data: new Editor(byId('data'), 'Data', json(), renderSoon),
};
const htmlView = new Editor(byId('html'), 'The rendered HTML', html());
let latestRun = new AbortController();

const chosenExample = () => examples[exampleMenu.selectedIndex]!;
const chosenEngine = () => engines[engineMenu.selectedIndex]!;

function renderSoon(): void {
  latestRun.abort();
  const { signal } = (latestRun = new AbortController());
  const texts = { tags: editors.tags.text, template: editors.template.text, data: editors.data.text };
  saveDraft({ ...texts, example: exampleMenu.value, engine: engineMenu.value });
  byId('result').ariaBusy = 'true';

  setTimeout(async () => {
    if (signal.aborted) return;
    const outcome = await run(chosenEngine(), texts, signal).catch((error: Error) => ({
      problems: [{ message: error.message }],
    }));
    if (!signal.aborted) show(outcome);
  }, TYPING_PAUSE_MS);
}

function show(outcome: Outcome): void {
  const failed = 'problems' in outcome;
  byId('result').ariaBusy = 'false';
  byId('result').classList.toggle('failed', failed);
  byId('status').textContent = `${failed ? 'Failed' : 'Rendered'} on ${chosenEngine().name}`;
  showProblems(byId('problems'), editors, failed ? outcome.problems : []);
  if (failed) return;
  htmlView.text = outcome.html;
  showPreview(byId('preview'), outcome.html, previewCss);
}

function loadExample(): void {
  const { tags, templates, data } = chosenExample();
  editors.tags.text = tags;
  editors.template.text = templates[chosenEngine().id]!;
  editors.data.text = data;
}

function changeEngine(): void {
  const { templates } = chosenExample();
  const isUnedited = Object.values(templates).includes(editors.template.text);
  if (isUnedited) editors.template.text = templates[chosenEngine().id]!;
  renderSoon();
}

const draft = loadDraft();
exampleMenu.append(...examples.map(({ name }) => new Option(name, name, false, name === draft?.example)));
engineMenu.append(...engines.map(({ id, name }) => new Option(name, id, false, id === draft?.engine)));
exampleMenu.onchange = byId('reset').onclick = loadExample;
engineMenu.onchange = changeEngine;

if (!draft) loadExample();
else for (const pane of ['tags', 'template', 'data'] as const) editors[pane].text = draft[pane];
