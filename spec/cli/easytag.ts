import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { run } from '../../lib/cli/run.js';

interface Setting {
  stdin?: string | Uint8Array;
  isTTY?: boolean;
  env?: Record<string, string>;
}

/** Runs the command in this process. Arguments are split at spaces. */
export async function easytag(line: string, { stdin = '', isTTY = false, env = {} }: Setting = {}) {
  const result = { code: -1, stdout: '', stderr: '' };
  result.code = await run(line.split(' ').filter(Boolean), {
    stdin: Readable.from([Buffer.from(stdin)]),
    stdout: { isTTY, write: (text) => (result.stdout += text) },
    stderr: { isTTY, write: (text) => (result.stderr += text) },
    env,
  });
  return result;
}

export const TAGS = `
import { Arg, EasyTag, EndTag, Intermediate, Library, Tag, html, type Context, type NodeList } from 'easytag';

@Tag('panel', { description: 'A titled box.' })
@EndTag()
export class Panel extends EasyTag {
  @Arg('title', { description: 'Plain text | short.' })
  @Arg('level', { type: Number, default: 2 })
  panel(context: Context, nodelist: NodeList, title: string, level: number) {
    return html\`<h\${level}>\${title}</h\${level}>\${nodelist.render(context)}\`;
  }

  @Intermediate({ max: 1, last: true })
  footer(context: Context, nodelist: NodeList) {
    return html\`<footer>\${nodelist.render(context)}</footer>\`;
  }
}

export const extras = new Library()
  .simpleTag(async (value) => value, { name: 'later', args: ['value'] })
  .simpleTag(() => { throw new Error('no luck'); }, { name: 'fail' })
  .filter('shout', (text: string) => text + '!', { description: 'Adds a mark.' });
`;

const source = (path: string) => new URL(path, import.meta.url);

/** The arguments with which Node runs the command from its source, in a process of its own. */
export const COMMAND = [
  '--import',
  source('../register.js').href,
  fileURLToPath(source('../../lib/cli/main.ts')),
];
