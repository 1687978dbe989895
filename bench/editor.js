// The time from a keystroke to its diagnostics in a template of 2,000 lines, through the built language server.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { loadHost } from 'easytag/testing';
import { createMessageConnection } from 'vscode-languageserver/node';
import { median } from './cpu-time.js';

const LINES = 2000;
const MOST_MILLISECONDS = 100;
const ROUNDS = 15;
const DATA_COMMENTS = {
  builtin: '{# @data ./model.ts#Page #}',
  nunjucks: '{# @data ./model.ts#Page #}',
  liquid: '{% # @data ./model.ts#Page %}',
  handlebars: '{{! @data ./model.ts#Page }}',
};
const MODEL = `interface Product { name: string; price: number }
  export interface Page { products: Record<string, Product>; sale: boolean; labels: { more: string } }`;
const ENGINES = ['builtin', 'nunjucks', 'liquid', 'handlebars', 'twig', 'vento', 'edge', 'markdown'];

// The tags run in the process that does the checking, so their module can tell its CPU time.
const TAGS = `export { Card } from '${new URL('fixtures.js', import.meta.url)}';
  process.on('SIGUSR2', () => console.log(process.cpuUsage().user + process.cpuUsage().system));
  console.log(process.pid);`;

/** A page of cards. Each ten lines have a card with a section, a condition and two outputs. */
async function pageOn(engine, mistakes) {
  // To Markdown the built-in engine's outputs and conditions are text.
  const { profile, syntax } = await loadHost(engine === 'markdown' ? 'builtin' : engine);
  const tag = (role, name, ...positional) => profile.spell({ role, name, positional }).trim();
  const card = (index) => [
    '<section class="product">',
    tag('open', 'card', ...(mistakes && index % 40 === 0 ? [] : [`products.p${index}.name`])),
    `  <p class="price">${syntax.print(`products.p${index}.price`)}</p>`,
    syntax.when('sale', '\n  <em>Reduced</em>\n').trim().replace(/\n+/g, '\n'),
    mistakes && index === 100 ? tag('section', 'foter', '1') : tag('section', 'footer'),
    `  <a href="/products/${index}">${syntax.print('labels.more')}</a>`,
    tag('close', 'card'),
    '</section>',
  ];
  return Array.from({ length: LINES / 10 }, (_, index) => card(index).join('\n')).join('\n');
}

async function measure(engine, cwd) {
  const command = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
  const flags = ['lsp', '--stdio', '--tags', 'tags.mjs', '--engine', engine, '--ext', 'html'];
  const server = spawn(process.execPath, [command, ...flags], { cwd, stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const next = (method) => new Promise((resolve) => connection.onNotification(method, resolve));
  const printed = async () => Number((await next('window/logMessage')).message);
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  void connection.sendNotification('initialized', {});
  const pid = await printed();
  const cpuMilliseconds = async () => (process.kill(pid, 'SIGUSR2'), (await printed()) / 1000);

  const uri = pathToFileURL(join(cwd, 'page.html')).href;
  let version = 0;
  const type = async (text) => {
    const textDocument = { uri, version: ++version, languageId: 'html', text };
    const method = version === 1 ? 'didOpen' : 'didChange';
    void connection.sendNotification(`textDocument/${method}`, { textDocument, contentChanges: [{ text }] });
    return (await next('textDocument/publishDiagnostics')).diagnostics.length;
  };

  const row = { engine };
  const [right, wrong] = [await pageOn(engine, false), await pageOn(engine, true)];
  const typed = DATA_COMMENTS[engine] && DATA_COMMENTS[engine] + right.replace('.price', '.prise');
  for (const [label, page, errors] of [
    ['no errors', right, 0],
    ['6 errors', wrong, 6],
    ...(typed ? [['typed, 1 error', typed, 1]] : []),
  ]) {
    const times = { cpu: [], wall: [] };
    for (let round = -5; round < ROUNDS; round++) {
      const [cpu, wall] = [await cpuMilliseconds(), performance.now()];
      const found = await type(page + 'x'.repeat(version));
      if (found !== errors) {
        throw new Error(`${engine} has ${found} diagnostics, where there are ${errors} errors.`);
      }
      if (round < 0) continue;
      times.wall.push(performance.now() - wall);
      times.cpu.push((await cpuMilliseconds()) - cpu);
    }
    row[`${label}: ms of CPU`] = Math.round(median(times.cpu));
    row[`${label}: ms waited`] = Math.round(median(times.wall));
    if (median(times.cpu) >= MOST_MILLISECONDS) process.exitCode = 1;
  }
  connection.dispose();
  server.kill();
  return row;
}

const folder = mkdtempSync(join(tmpdir(), 'easytag-bench-'));
try {
  writeFileSync(join(folder, 'tags.mjs'), TAGS);
  writeFileSync(join(folder, 'model.ts'), MODEL);
  const rows = [];
  for (const engine of ENGINES) rows.push(await measure(engine, folder));
  console.table(rows);
} finally {
  rmSync(folder, { recursive: true });
}
