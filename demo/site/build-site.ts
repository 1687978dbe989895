import { copyFile, mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Engine } from 'easytag/engine';
import { fileLoader, loadComponents } from 'easytag/node';
import { tags } from '../tags/index.js';

const site = fileURLToPath(new URL('.', import.meta.url));

/** Renders each template of pages/ into `out`, and returns their names. */
export async function buildSite(out: string): Promise<string[]> {
  const data = await readData();
  const engine = new Engine({
    loader: fileLoader([join(site, 'pages'), join(site, 'layouts')]),
    builtins: [...tags, loadComponents(join(site, 'components'), { builtins: tags })],
    services: { fetch: fetchFromDisk, features: new Set(['swaps']), fragments: new Map() },
  });

  await mkdir(out, { recursive: true });
  await copyFile(join(site, 'site.css'), join(out, 'site.css'));
  await copyFile(join(site, '../tags/tags.css'), join(out, 'tags.css'));
  const pages = await readdir(join(site, 'pages'));
  for (const page of pages) {
    await writeFile(join(out, page), await engine.getTemplate(page).renderAsync({ ...data, page }));
  }
  return pages;
}

/** data/seeds.json becomes the variable `seeds`, and so on. */
async function readData(): Promise<Record<string, unknown>> {
  const data: Record<string, unknown> = {};
  for (const file of await readdir(join(site, 'data'))) {
    data[parse(file).name] = JSON.parse(await readFile(join(site, 'data', file), 'utf8'));
  }
  return data;
}

/** Answers from api/, so that the demo needs no network. A real site would pass `fetch` itself. */
function fetchFromDisk(url: string): Promise<Response> {
  return readFile(join(site, url), 'utf8').then(
    (json) => new Response(json),
    () => new Response(null, { status: 404 }),
  );
}
