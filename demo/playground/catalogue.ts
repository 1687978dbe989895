import { readFileSync } from 'node:fs';
import { format } from 'prettier';
import { loadHost } from 'easytag/testing';
import { ENGINES } from './engines.js';
import { EXAMPLES } from './examples/index.js';
import type { Catalogue } from './messages.js';

const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');

/** What the page offers. */
export async function makeCatalogue(): Promise<Catalogue> {
  const engines = ENGINES.map(async ({ id, evaluates }) => {
    return { id, name: (await loadHost(id)).profile.name, evaluates };
  });
  const examples = Object.entries(EXAMPLES).map(async ([name, { file, data, more }]) => {
    const source = read(file ?? `../tags/${name}.ts`) + (more ? `\n${more}` : '');
    return {
      name,
      tags: await narrow(source),
      data: await format(JSON.stringify(data), { parser: 'json', printWidth: 26 }),
      templates: { builtin: read(`examples/${name}.html`), markdown: read(`examples/${name}.md`) },
    };
  });

  return {
    engines: await Promise.all(engines),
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
