// The time and the memory of `easytag check` on typed templates, and on the same templates with no types.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SIZES = [500, 5000];
const PAGES_PER_MODULE = 10;
const COMMAND = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

// The tags run in the process that does the checking, so their module can tell what that has used.
const TAGS = `import { createRequire } from 'node:module';
  export { Card } from '${new URL('fixtures.js', import.meta.url)}';
  process.on('exit', () => {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    const hasTypeScript = Object.keys(createRequire(import.meta.url).cache).some((path) => path.endsWith('typescript.js'));
    console.error(JSON.stringify({ ms: (userCPUTime + systemCPUTime) / 1000, mb: maxRSS / 1024, hasTypeScript }));
  });`;

/** Each page has a type of its own, a layout, an include, a tag and twenty names. Each hundredth has a mistake. */
function filesOf(count, isTyped) {
  const files = {
    'package.json': '{ "type": "module" }',
    'tsconfig.json': '{ "compilerOptions": { "module": "nodenext", "strict": true, "lib": ["es2023"] } }',
    'tags.mjs': TAGS,
    'src/model.ts': `export interface User { name: string; email: string }
      export interface Row { title: string; price: number; owner: User; tags: string[] }`,
    'views/base.html': '<title>{{ title }}</title><p>{{ user.name }}</p>{% block main %}{% endblock %}',
    'views/owner.html': '<a href="mailto:{{ row.owner.email }}">{{ row.owner.name }}</a>',
  };
  for (let index = 0; index < count; index++) {
    const module = `src/pages-${Math.floor(index / PAGES_PER_MODULE)}.ts`;
    files[module] ??= "import type { Row, User } from './model.js';\n";
    files[module] += `export interface Page${index} { title: string; user: User; rows${index}: Row[] }\n`;
    files[`views/page-${index}.html`] = `${isTyped ? `{# @data ../${module}#Page${index} #}` : ''}
      {% extends "base.html" %}{% block main %}<h1>{{ title }}</h1>
      {% for row in rows${index} %}{% card row.title %}
        <p>{{ row.${index % 100 === 0 ? 'prise' : 'price'} }}</p>{% include "owner.html" %}
        {% if row.owner.name == user.name %}{% for tag in row.tags %}<i>{{ tag }}</i>{% endfor %}{% endif %}
      {% endcard %}{% endfor %}{% endblock %}`;
  }
  return files;
}

function measure(count, isTyped) {
  const cwd = mkdtempSync(join(tmpdir(), 'easytag-bench-'));
  try {
    for (const [name, text] of Object.entries(filesOf(count, isTyped))) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), text);
    }
    const args = [COMMAND, 'check', 'views', '--tags', 'tags.mjs', '--format', 'json'];
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
    const { errors } = JSON.parse(stdout);
    const { ms, mb, hasTypeScript } = JSON.parse(stderr.trim().split('\n').at(-1));
    if (errors.length !== (isTyped ? count / 100 : 0)) throw new Error(`There are ${errors.length} errors.`);
    if (hasTypeScript !== isTyped) throw new Error('TypeScript must be loaded only for typed templates.');
    return { templates: count, typed: isTyped, 'ms of CPU': Math.round(ms), 'peak MB': Math.round(mb) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const rows = [false, true].flatMap((isTyped) => SIZES.map((count) => measure(count, isTyped)));
console.table(rows);
const [small, large] = rows.slice(-2);
const growsFaster = (figure) => large[figure] / small[figure] > SIZES[1] / SIZES[0];
if (growsFaster('ms of CPU') || growsFaster('peak MB')) process.exitCode = 1;
