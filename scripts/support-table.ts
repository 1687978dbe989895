// Writes the support table in docs/hosts.md from the hosts' own profiles: `npm run docs:hosts`.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import type { Feature } from '../lib/adapter.js';
import { ALL_HOST_NAMES, loadHost } from '../lib/tools/load-host.js';

export const PAGE = fileURLToPath(new URL('../docs/hosts.md', import.meta.url));
const GENERATED = /(?<=<!-- generated: npm run docs:hosts -->\n)[^]*(?=<!-- end of generated -->)/;

const FEATURES: Record<Feature, string> = {
  sync: 'Sync renders',
  async: 'Async tags',
  customEndName: 'Custom end names',
  raw: 'Raw bodies',
  dedent: 'Dedent',
  selfClosing: 'Self-closing blocks',
  spread: 'Spread of keywords',
  hyphenatedKeys: 'Keys with hyphens',
  multiline: 'A tag over several lines',
  elseArguments: 'Arguments on `else`',
  inlineBlocks: 'Tags within a line',
  renderTemplate: '`renderTemplate`',
  filters: "A library's filters",
};

export async function pageWithTable(): Promise<string> {
  const profiles = await Promise.all(ALL_HOST_NAMES.map(async (name) => (await loadHost(name)).profile));
  const features = Object.entries(FEATURES) as [Feature, string][];
  const row = (cells: string[]) => `| ${cells.join(' | ')} |`;
  const lines = [
    '',
    row(['', ...profiles.map(({ name }) => name)]),
    row(['-', ...profiles.map(() => ':-:')]),
    ...features.map(([feature, label]) =>
      row([label, ...profiles.map(({ gaps }) => (gaps[feature] ? 'no' : 'yes'))]),
    ),
    ...profiles.flatMap(({ name, gaps, notes = [] }) => {
      const lacks = features.flatMap(([feature, label]) =>
        gaps[feature] ? `${label}: ${gaps[feature]}` : [],
      );
      const points = [...lacks, ...notes].map((point) => `- ${point}`);
      return points.length > 0 ? ['', `### ${name}`, '', ...points] : [];
    }),
    '\n',
  ];
  const page = readFileSync(PAGE, 'utf8').replace(GENERATED, () => lines.join('\n'));
  return format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, await pageWithTable());
