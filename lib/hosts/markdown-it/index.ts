import { defineHost } from '../../adapter.js';
import { checkOptions, INSTALL_OPTIONS } from '../../contract/internal.js';
import { TagDefinitionError, type Installable, type InstallOptions } from '../../index.js';
import { isMarkdownIt, type Env } from './internals.js';
import { profile } from './profile.js';
import { Adapter } from './set-up.js';

/** An instance of markdown-it. */
interface Markdown {
  parse(source: string, env: never): unknown;
  render(source: string, env?: never): string;
}

export interface MarkdownOptions extends InstallOptions {
  /** A built-in `Engine`, which has the templates that tags ask for by name. */
  engine?: { getTemplate(name: string): object };
  /** `false` leaves a `{{` that a tag prints as it is. By default it is written so that Vue takes it for text. */
  vue?: boolean;
}

/**
 * Adds tags, and libraries of tags and filters, to a markdown-it instance. Their arguments read its `env`.
 *
 * @example
 * ```ts
 * install(md, [Note]);
 * md.render('{% note title %}\nSome **Markdown**.\n{% endnote %}', { title: 'Tea' });
 * ```
 */
export function install(md: Markdown, tags: readonly Installable[], options: MarkdownOptions = {}): void {
  checkOptions(options, [...INSTALL_OPTIONS, 'engine', 'vue'], 'install');
  const { engine, vue, ...common } = options;
  if (engine !== undefined && typeof engine?.getTemplate !== 'function') {
    throw new TagDefinitionError(
      "The option 'engine' must be an Engine, from 'easytag/engine'.",
      'bad-option',
    );
  }
  const filtersBefore = [...(Adapter.of(Object(md))?.installation.filters.values() ?? [])];
  installTags(md, tags, common);
  const adapter = Adapter.of(md)!;
  adapter.engine = engine ?? adapter.engine;
  adapter.vue = vue ?? adapter.vue;
  const { filters } = adapter.installation;
  if ([...filters.values()].some((filter) => !filtersBefore.includes(filter))) {
    adapter.setFilterOptions(options);
  }
}

const installTags = /* @__PURE__ */ defineHost({
  profile,
  needs: 'an instance of markdown-it 14 or 15, such as new MarkdownIt()',
  accept: (given) => isMarkdownIt(given) && given,
  setUp: (md, installation) => (new Adapter(md, installation), {}),
});

/**
 * Renders as `md.render` does, and waits for async tags.
 *
 * @example
 * ```ts
 * const page = await renderAsync(md, '{% forecast city %}', { city: 'Oslo' });
 * ```
 */
export async function renderAsync(md: Markdown, source: string, env: object = {}): Promise<string> {
  const adapter = Adapter.of(md);
  if (!adapter) return md.render(source, env as never);
  return adapter.renderAsync(source, env as Env);
}
