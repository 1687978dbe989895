// Renders a text on a project's engine: the one that its config exports, or else a new one with its tags.
import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import { renderParallel } from '../../component/index.js';
import type { TestEngine } from '../../contract/driver.js';
import type { Loader } from '../../engine/index.js';
import { findTemplateError } from '../../errors/failure.js';
import { TemplateSource } from '../../errors/source.js';
import { libraryOf } from '../../library/library.js';
import type { Language } from '../check/language.js';
import { readHostError } from '../host-errors.js';
import type { AnyHostName } from '../load-host.js';
import { problemOf } from '../problem-of.js';
import { problemOfFault, type Problem } from '../problem.js';
import { hostNamed, type Project } from '../project/project.js';
import { readText } from '../project/template-files.js';
import { TemplateReader } from '../project/template-reader.js';

export const TIME_LIMIT_SECONDS = 10;

/** The members that are used of any engine. Each has only its own. */
interface Instance {
  fromString(text: string, name: string): { renderAsync(data: object): unknown };
  renderString(
    text: string,
    data: object,
    options: object,
    done: (error: unknown, html: string) => void,
  ): void;
  parse(text: string, name: string): unknown;
  render(parsed: unknown, data: object): unknown;
  compile(text: string, options: unknown): (data: object) => string;
  twig(params: object): { renderAsync(data: object): unknown };
  runString(text: string, data: object, name: string): Promise<{ content: string }>;
  readonly cache: Map<string, unknown>;
  renderRaw(text: string, data: object, name: string): unknown;
}

type Render = (engine: Instance, text: string, name: string, data: object) => unknown;

/** Checked against the versions that `own-engine.ts` names. An example is HTML, which markdown-it would change. */
const ON_OWN_ENGINE: Partial<Record<AnyHostName, Render>> = {
  builtin: (engine, text, name, data) => engine.fromString(text, name).renderAsync(data),
  nunjucks: (engine, text, path, data) =>
    new Promise((resolve, reject) =>
      engine.renderString(text, data, { path }, (error, html) => (error ? reject(error) : resolve(html))),
    ),
  liquid: (engine, text, name, data) => engine.render(engine.parse(text, name), data),
  handlebars: (engine, text, srcName, data) => renderParallel(engine.compile(text, { srcName }), data),
  twig: (engine, text, name, data) =>
    engine.twig({ data: text, name, autoescape: true, rethrow: true }).renderAsync(data),
  async vento(engine, text, name, data) {
    engine.cache.delete(name);
    return (await engine.runString(text, data, name)).content;
  },
  edge: (engine, text, name, data) => engine.renderRaw(text, data, name),
};

export interface Job {
  readonly text: string;
  /** Its name to the engine, and the `file` of a problem that stands in it. */
  readonly name: string;
  readonly data: object;
  /** Where to look for what it includes, before the project's folders. An engine of the project's has its own. */
  readonly folder: string;
  readonly engine: Pick<Language, 'host' | 'instance'>;
}

export async function renderOnProject(project: Project, job: Job): Promise<string | Problem> {
  const { directories, extensions } = project.search;
  const reader = new TemplateReader(
    [job.folder, ...directories],
    job.engine.host === 'builtin' ? [] : extensions,
  );
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    const error = new Error(`This did not finish within ${TIME_LIMIT_SECONDS} seconds.`);
    timer = setTimeout(reject, TIME_LIMIT_SECONDS * 1000, error);
  });
  try {
    return String(await Promise.race([start(project, job, reader), late]));
  } catch (error) {
    return await problemIn(job, error, reader);
  } finally {
    clearTimeout(timer);
  }
}

async function start(project: Project, { text, name, data, engine }: Job, reader: Loader): Promise<unknown> {
  const render = project.instance && engine.instance && ON_OWN_ENGINE[engine.host];
  if (render) return render(engine.instance as Instance, text, name, data);
  // An engine keeps what it has compiled, so each text gets a new one.
  const load = (wanted: string) => (wanted === name ? { source: text } : reader.load(wanted));
  const made = await newEngine(project, engine.host, { load });
  return made.renderAsync?.(name, data) ?? renderParallel((data) => made.render!(name, data), data);
}

async function newEngine(project: Project, name: AnyHostName, loader: Loader): Promise<TestEngine> {
  const { setup } = project;
  if (setup?.name === name && name !== 'markdown') return setup.createEngine(loader);
  const host = setup?.name === name ? setup.host : await hostNamed(name);
  const load = (wanted: string) => loader.load(wanted)?.source;
  const options = { tags: [libraryOf(project.contents)], services: setup?.tags.services, load };
  return host.createForKit?.(options) ?? host.create(options);
}

/** The fault may lie in the job's text, in a template that it includes, or in a component's file. */
async function problemIn(job: Job, error: unknown, { paths }: TemplateReader): Promise<Problem> {
  const ours = findTemplateError(error);
  const fault = await readHostError(error, job.engine.host);
  const name = (ours ? ours.templateName : fault.name) ?? job.name;
  const path = relative('.', paths.get(name) ?? name);
  const isElsewhere = path !== job.name && (ours !== undefined || existsSync(path));
  if (ours) return { ...problemOf(ours, job.name), file: isElsewhere ? path : job.name };
  const text = isElsewhere ? readText(path) : job.text;
  return problemOfFault(fault, new TemplateSource(text, isElsewhere ? path : job.name));
}
