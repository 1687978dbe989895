import { definitionsIn } from '../../library/contents.js';
import { describeDefinition } from '../../tag/describe.js';
import { markdownReference } from '../../tools/editing/reference.js';
import { snippetsOf } from '../../tools/editing/snippets.js';
import { PROFILES } from '../../tools/profiles.js';
import { openProject, usesEleventy } from '../../tools/project/project.js';
import { withSettings } from '../../tools/project/settings.js';
import { choose, UsageError } from '../../tools/project/usage-error.js';
import type { Options } from '../options.js';
import { writeFiles } from '../output/write-files.js';
import type { Terminal } from '../terminal.js';

const toJson = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

export async function docs(paths: string[], flags: Options, terminal: Terminal): Promise<boolean> {
  const options = withSettings(flags);
  const { tags = [], config, out } = options;
  const format = choose('format', options.format ?? 'markdown', ['markdown', 'json', 'snippets']);
  const hasTags = tags.length > 0 || config !== undefined || usesEleventy(options);
  if (!hasTags || paths.length > 0) throw new UsageError("'docs' takes its module as --tags FILE.");
  const { host, contents } = await openProject(options);
  const profile = PROFILES[host];
  const definitions = definitionsIn(contents).sort((a, b) => (a.name < b.name ? -1 : 1));

  const text = {
    markdown: () => markdownReference(contents, profile),
    json: () => toJson(definitions.map(describeDefinition)),
    snippets: () => toJson(snippetsOf(definitions, profile)),
  }[format]();
  if (out === undefined) terminal.stdout.write(text);
  else writeFiles(new Map([[out, text]]), [tags, config ?? []].flat());
  return true;
}
