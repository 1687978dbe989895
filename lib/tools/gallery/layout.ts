// The page around an example: the user's own, or a plain one.
import { dirname } from 'node:path';
import { html } from '../../index.js';
import { templateText } from '../check/language.js';
import { problemOf } from '../problem-of.js';
import { problemAt, type Problem } from '../problem.js';
import type { Project } from '../project/project.js';
import { readText } from '../project/template-files.js';
import { PLACEHOLDER } from './frame.js';
import { renderOnProject } from './project-engine.js';

/** The layout's name to the engine. One that has its file's name couldn't extend another of that name. */
const LAYOUT = 'gallery-layout';

/** The page, with the placeholder where the example belongs. */
export async function renderLayout(
  project: Project,
  file: string | undefined,
  title: string,
  data: object,
): Promise<string | Problem> {
  if (file === undefined) return plainLayout(title);
  let content: string;
  try {
    content = readText(file);
  } catch (error) {
    return problemOf(error, file);
  }
  const language = project.languageOf(file, content);
  const page = await renderOnProject(project, {
    text: language ? templateText(content, language) : content,
    name: LAYOUT,
    data: { ...data, uidSeed: LAYOUT, title, content: PLACEHOLDER },
    folder: dirname(file),
    // Markdown can't print a variable.
    engine: language && language.host !== 'markdown' ? language : { host: 'builtin' },
  });
  if (typeof page !== 'string') return page.file === LAYOUT ? { ...page, file } : page;
  if (page.includes(PLACEHOLDER)) return page;
  const message = "The layout doesn't print the example. Write {{ content }} where it belongs.";
  return problemAt(file, undefined, { code: 'bad-example', message });
}

function plainLayout(title: string): string {
  const head = html`<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${title}</title>`;
  const style = '<style>:where(body) { margin: 1rem; font-family: system-ui, sans-serif }</style>';
  return `<!doctype html><html lang="en"><head>${head}${style}</head><body>${PLACEHOLDER}</body></html>`;
}
