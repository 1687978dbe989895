import { collect } from '../../forms/contents.js';
import type { TagDefinition } from '../../tag/definition.js';
import { describeDefinition } from '../../tag/describe.js';
import { choose, type Options } from '../options.js';
import { markdownReference } from '../../tools/editing/reference.js';
import { snippetsOf } from '../../tools/editing/snippets.js';
import { Project } from '../project.js';
import type { Terminal } from '../terminal.js';
import { UsageError } from '../usage-error.js';

const toJson = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

export async function docs(paths: string[], options: Options, terminal: Terminal): Promise<boolean> {
  const format = choose('format', options.format ?? 'markdown', ['markdown', 'json', 'snippets']);
  if (!options.tags || paths.length > 0) throw new UsageError("'docs' takes its module as --tags FILE.");
  const project = await Project.open(options);
  const { profile } = project.host;
  const contents = collect(project.tags.entries);
  const definitions = [...contents.tags.values()]
    .filter((tag): tag is TagDefinition => typeof tag !== 'function')
    .sort((a, b) => (a.name < b.name ? -1 : 1));

  const text = {
    markdown: () => markdownReference(contents, profile),
    json: () => toJson(definitions.map(describeDefinition)),
    snippets: () => toJson(snippetsOf(definitions, profile)),
  }[format]();
  if (options.out === undefined) terminal.stdout.write(text);
  else project.write(new Map([[options.out, text]]));
  return true;
}
