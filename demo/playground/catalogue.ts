import { readFileSync } from 'node:fs';
import { format } from 'prettier';
import { collect, type TagDefinition } from 'easytag/adapter';
import { loadHost } from 'easytag/testing';
import { translate } from '../../lib/testing/translate.js';
import { tags } from '../tags/index.js';
import { ENGINES } from './engines.js';
import { EXAMPLES } from './examples/index.js';
import type { Catalogue } from './messages.js';

const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');

/** What the page offers: the engines, and each example in each one's spelling. */
export async function makeCatalogue(): Promise<Catalogue> {
  const definitions = [...collect(tags).tags.values()] as TagDefinition[];
  const engines = await Promise.all(
    ENGINES.map(async (engine) => ({ ...engine, host: await loadHost(engine.id) })),
  );

  const examples = Object.entries(EXAMPLES).map(async ([name, { data, services }]) => {
    const source = read(`../tags/${name}.ts`) + (services ? `\nexport const services = ${services};` : '');
    const templates = engines.map(({ id, host }) => {
      const template = translate(read(`examples/${name}.html`), host, definitions).source;
      // Edge's spelling brings line breaks of its own, and these tags have their lines already.
      return [id, template.replace(/^\s*\n/gm, '')];
    });
    return {
      name,
      tags: await narrow(source),
      data: await format(JSON.stringify(data), { parser: 'json', printWidth: 26 }),
      templates: Object.fromEntries(templates),
    };
  });

  return {
    engines: engines.map(({ id, host, evaluates }) => ({ id, name: host.profile.name, evaluates })),
    examples: await Promise.all(examples),
    previewCss: read('../tags/tags.css'),
  };
}

/** Fits a file to a pane. Its imports stay on their lines, so that the class starts in sight. */
async function narrow(source: string): Promise<string> {
  const endOfImports = source.indexOf('\n\n') + 2;
  const style = { printWidth: 72, singleQuote: true, embeddedLanguageFormatting: 'off' } as const;
  return (
    source.slice(0, endOfImports) +
    (await format(source.slice(endOfImports), { parser: 'typescript', ...style }))
  );
}
