// Renders a text on a project's engine: the one that its config exports, or else a new one with its tags.
import { renderParallel } from '../../component/index.js';
import type { TestEngine, TestHost } from '../../contract/driver.js';
import type { Loader } from '../../engine/index.js';
import { TemplateError } from '../../index.js';
import type { AnyHostName } from '../load-host.js';
import { libraryOf } from '../project/library-of.js';
import type { Project } from '../project/project.js';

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
  readonly name: string;
  readonly data: object;
  /** Finds what the text includes. A project's own engine has its own. */
  readonly loader: Loader;
}

export async function renderOnProject(project: Project, host: TestHost, job: Job): Promise<string> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    const reason = `This did not finish within ${TIME_LIMIT_SECONDS} seconds.`;
    timer = setTimeout(
      () => reject(new TemplateError(reason, { code: 'limit-exceeded' })),
      TIME_LIMIT_SECONDS * 1000,
    );
  });
  try {
    return String(await Promise.race([start(project, host, job), late]));
  } finally {
    clearTimeout(timer);
  }
}

async function start(project: Project, host: TestHost, { text, name, data, loader }: Job): Promise<unknown> {
  const render = project.instance && ON_OWN_ENGINE[project.host];
  if (render) return render(project.instance as Instance, text, name, data);
  // An engine keeps what it has compiled, so each text gets a new one.
  const engine = newEngine(project, host, {
    load: (wanted) => (wanted === name ? { source: text } : loader.load(wanted)),
  });
  return engine.renderAsync?.(name, data) ?? renderParallel((data) => engine.render!(name, data), data);
}

function newEngine(project: Project, host: TestHost, loader: Loader): TestEngine {
  const { setup } = project;
  if (!host.createForKit) return setup!.createEngine(loader);
  const load = (name: string) => loader.load(name)?.source;
  return host.createForKit({ tags: [libraryOf(project)], services: setup?.tags.services, load });
}
