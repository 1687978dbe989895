// Renders the gallery's own pages, with the components in ../ui.
import { existsSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { Engine } from '../../../engine/index.js';
import { Library } from '../../../index.js';
import { loadComponents } from '../../../node/index.js';
import { projectRoot } from '../../project/settings.js';
import type { Values } from '../examples/controls.js';
import { formatHtml } from '../format-html.js';
import type { Catalogue, Choice, Entry, Shown } from '../gallery.js';
import { UI } from '../ui-folder.js';
import { framePath, pagePath, type Route } from './addresses.js';
import { highlight } from './highlight.js';
import { tablesOf, withCode } from './reference.js';

/** In an address, this stands before the name of each control. */
const CONTROL = 'arg.';

/** What the pages show: a project in this process, or one in another that is loaded again after each edit. */
export interface Source {
  readonly catalogue: Catalogue;
  show(choice: Choice): Promise<Shown>;
  /** Changes with each edit. A static site has none, and so no controls. */
  readonly version?: string;
  /** Why the latest edit can't be loaded. */
  readonly failure?: string;
}

export class Pages {
  private readonly engine: Engine;
  private readonly title = projectName();

  constructor(private readonly source: Source) {
    const helpers = new Library()
      .filter('highlight', highlight)
      .filter('with_code', withCode)
      .filter('page', (name: string, slug: string = '') => encodeURI(pagePath(name, slug)))
      .filter('frame', (name: string, slug: string) => encodeURI(framePath(name, slug)));
    const components = loadComponents(join(UI, 'components'), { builtins: [helpers] });
    const templates = Object.fromEntries(
      ['overview', 'component', 'example', 'missing', 'broken'].map((page) => [
        page,
        `{% ${page}-page ...values %}`,
      ]),
    );
    this.engine = new Engine({ builtins: [components], shared: ['site'], templates });
  }

  async render(route: Route, query = new URLSearchParams()): Promise<string> {
    if (route.kind === 'overview') return this.page('overview', {}, '');
    const { entry } = route;
    if (route.kind === 'component') return this.componentPage(entry);

    const { example } = route;
    const given = [...query].filter(([key]) => key.startsWith(CONTROL));
    const values: Values = Object.fromEntries(
      given.map(([key, value]) => [key.slice(CONTROL.length), value]),
    );
    const shown = await this.source.show({ name: entry.name, slug: example.slug, values });
    if (route.kind === 'frame') return shown.frame ?? this.page('broken', { problem: shown.problem }, '../');
    const controls = shown.controls.map((control) => {
      const value = Object.hasOwn(values, control.name) ? values[control.name]! : control.initial;
      const isLong = control.kind === 'json' || `${control.initial}${value}`.includes('\n');
      const rows = isLong ? Math.min(value.split('\n').length + 1, 10) : undefined;
      return { ...control, key: CONTROL + control.name, value, rows };
    });
    const search = given.length > 0 ? `?${new URLSearchParams(given)}` : '';
    const frame = `../${encodeURI(framePath(entry.name, example.slug))}${search}`;
    const html = shown.html === undefined ? undefined : formatHtml(shown.html);
    return this.page('example', { entry, example, shown, controls, frame, html }, '../');
  }

  /** The page for an address that names nothing. Only the server has one. */
  missing(): string {
    return this.page('missing', {}, '/');
  }

  private async componentPage(entry: Entry): Promise<string> {
    const examples = [];
    for (const example of entry.examples) {
      const { problem } = await this.source.show({ name: entry.name, slug: example.slug });
      examples.push({ ...example, problem });
    }
    return this.page('component', { entry, examples, tables: tablesOf(entry) }, '../');
  }

  private page(name: string, values: object, root: string): string {
    const { catalogue, version, failure } = this.source;
    const site = { ...catalogue, title: this.title, root, version, failure };
    return this.engine.getTemplate(name).render({ values, site });
  }
}

function projectName(): string {
  const file = join(projectRoot(), 'package.json');
  const name = existsSync(file)
    ? /^\s*\{[^{]*?"name"\s*:\s*"([^"]+)"/.exec(readFileSync(file, 'utf8'))?.[1]
    : undefined;
  return name ?? basename(resolve(projectRoot()));
}
