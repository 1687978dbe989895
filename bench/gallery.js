// The gallery of 200 components, through the built command: the time to its first page, and from an edit to its result.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { median } from './cpu-time.js';

const COMPONENTS = 200;
const MOST_MILLISECONDS = { start: 3000, edit: 1000 };
/** The first compiles the project's TypeScript, and the others find that in node_modules/.cache. */
const STARTS = 4;
const EDITS = 5;
/** No one saves again at once, and the command uses the pause to get its next process ready. */
const PAUSE_MILLISECONDS = 3000;

const names = Array.from({ length: COMPONENTS }, (_, index) => `card${index}`);
const each = (files) => Object.assign({}, ...names.map(files));
const examples = each((name) => ({
  [`kit/${name}.examples.html`]: ['Tea', 'Cake', 'Pie']
    .map((title) => `{% example "${title}" %}{% ${name} "${title}" %}Hot{% end${name} %}{% endexample %}`)
    .join('\n'),
}));

const asFile = (name, word) => ({
  [`kit/${name}.html`]: `{# A card. #}{% args title: string, kind: "plain" | "loud" = "plain" %}
    <article class="${name} {{ kind }}"><h2>{{ title }}</h2>{{ body }} ${word}</article>`,
});
const asClass = (name, word) => ({
  [`kit/${name}.ts`]: `import { Arg, Body, Component, html, Tag, type Markup } from 'easytag/component';
    @Tag('${name}', { description: 'A card.' })
    export class C${name} extends Component {
      @Arg({ type: String }) title!: string;
      @Arg({ choices: ['plain', 'loud'] }) kind = 'plain';
      @Body() body?: Markup;
      view() {
        return html\`<article class="${name} \${this.kind}"><h2>\${this.title}</h2>\${this.body} ${word}</article>\`;
      }
    }`,
});

const PROJECTS = {
  files: {
    component: asFile,
    others: {
      'tags.ts': "import { loadComponents } from 'easytag/node'; export default loadComponents('kit');",
      ...each((name) => ({ [`kit/${name}.css`]: `.${name} { padding: 1em }` })),
    },
  },
  'TypeScript classes': {
    component: asClass,
    others: { 'tags.ts': names.map((name) => `export * from './kit/${name}.js';`).join('\n') },
  },
};

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

const get = async (url) => (await fetch(url)).text();

/** Resolves when the overview has come, with all the components in it. */
async function start(cwd) {
  const began = performance.now();
  const script = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
  const flags = ['preview', '--tags', 'tags.ts', '--templates', 'kit', '--port', '0'];
  const command = spawn(process.execPath, [script, ...flags], { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(command, 'close');
  const [url] = /http:\S+/.exec(await Promise.race([once(command.stdout, 'data'), closed]));
  const page = await get(url);
  if (!names.every((name) => page.includes(`frames/${name}.tea.html`))) {
    throw new Error('A component is missing.');
  }
  return { url, time: performance.now() - began, stop: () => (command.kill(), closed) };
}

/** As a browser does, it waits to be told, and then fetches the page and its frame. */
async function timeEdits(url, edit) {
  const edits = (await fetch(`${url}gallery/edits`)).body.getReader();
  await edits.read();
  const times = [];
  for (let round = 0; round < EDITS; round++) {
    await setTimeout(PAUSE_MILLISECONDS);
    const began = performance.now();
    edit(`edit${round}`);
    await edits.read();
    await get(`${url}components/card0.tea.html`);
    if (!(await get(`${url}frames/card0.tea.html`)).includes(`edit${round}`)) {
      throw new Error('The edit is missing.');
    }
    times.push(performance.now() - began);
  }
  await edits.cancel();
  return times;
}

const rows = [];
for (const [kind, { component, others }] of Object.entries(PROJECTS)) {
  const folder = mkdtempSync(join(tmpdir(), 'easytag-bench-'));
  const times = { start: [] };
  try {
    write(folder, { ...each((name) => component(name, 'first')), ...examples, ...others });
    mkdirSync(join(folder, 'node_modules'));
    for (let round = 1; round <= STARTS; round++) {
      const { url, time, stop } = await start(folder);
      times.start.push(time);
      const edit = (word) => write(folder, component(names[0], word));
      if (round === STARTS) times.edit = await timeEdits(url, edit).finally(stop);
      else await stop();
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  const [first, later, edit] = [times.start[0], median(times.start.slice(1)), median(times.edit)].map(
    Math.round,
  );
  rows.push({
    [`gallery of ${COMPONENTS}`]: kind,
    'ms to the first page, first run': first,
    'later runs': later,
    'ms to show an edit': edit,
  });
  // The first run of the classes is spent in TypeScript's compiler, and has no goal.
  const slowest = Math.max(later, kind === 'files' ? first : 0);
  if (slowest > MOST_MILLISECONDS.start || edit > MOST_MILLISECONDS.edit) process.exitCode = 1;
}
console.table(rows);
