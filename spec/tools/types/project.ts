import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { TemplateSource } from '../../../lib/errors/source.js';
import { easytag } from '../../cli/easytag.js';
import { write } from '../../node/temporary-folder.js';

export const MODEL = `
export interface User {
  /** As it is shown. */
  name: string;
  email?: string | null;
  greet(): Greeting;
}
export interface Greeting { text: string }
export interface Comment { author: User; body: string; replies: Comment[]; at: Date }
export interface Bot { version: number }
export interface Issue {
  id: number;
  title: string;
  state: 'open' | 'closed';
  locked: boolean;
  comments: Comment[];
  assignee: User | null;
  actor: User | Bot;
  labels: Record<string, { colour: string }>;
  data: { [key: \`data_\${string}\`]: Bot };
  watchers: Map<string, User>;
  votes: Set<User>;
  range: [User, Bot];
  later: Promise<User>;
  extra: unknown;
  loose: object;
}
export interface Page { issue: Issue; issues: readonly Issue[]; user?: User; key: string }
export interface Other { issue: Bot; bot: Bot }
export interface Row { comment: Comment }
export interface Empty {}
declare module 'easytag' {
  interface Globals { site: { name: string } }
}
`;

export const TAGS = `
import { Arg, EasyTag, EndTag, Intermediate, Library, Tag } from 'easytag';
import { Body, Component } from 'easytag/component';
import type { Bot, Comment, User } from './model.js';

@Tag('avatar')
export class Avatar extends Component {
  @Arg() user!: User;
  @Arg({ type: Number }) size = 1;
  @Arg({ choices: ['open', 'shut'] }) mode = 'open';
  @Arg() tone: 'warm' | 'cold' = 'warm';
  @Arg({ flag: true }) wide = false;
  @Arg() links: { href: string; text?: string }[] = [];
  view() { return ''; }
}

@Tag('profile')
export class Profile extends Component {
  @Body() body?: unknown;
  scope(): { owner: User } { return null!; }
  view() { return ''; }
}

@Tag('thread')
@EndTag()
export class Thread extends EasyTag {
  thread(context, nodelist, comments: Comment[]) { return nodelist.render(context, { count: comments.length }); }
  @Intermediate()
  signed(context, nodelist, by: Bot) { return nodelist.render(context); }
}

const draw = (context, nodelist) => nodelist.render(context, { hidden: 1 });

@Tag('opaque')
@EndTag()
export class Opaque extends EasyTag {
  opaque(context, nodelist, name = '') { return draw(context, nodelist); }
}

const logIn = (context) => context.set('member', 1);

export const library = new Library()
  .simpleTag((bot: Bot) => bot.version, { name: 'version' })
  .simpleTag((context) => context.set('today', 1), { name: 'clock', takesContext: true })
  .simpleTag((context, role) => logIn(context), { name: 'login', takesContext: true })
  .simpleBlockTag((content) => content, { name: 'box' })
  .filter('first_of', (list) => list[0]);
`;

export interface Problem {
  file: string;
  code: string;
  message: string;
  mark?: { line: number; column: number; length: number };
}

/** Templates by name. Each place that must be reported stands in `«»`, and no other may be. */
export type Marked = Record<string, string>;

/** Checks all the cases in one run, since TypeScript takes a second to start, and declares a test for each. */
export function checkCases(flags: string, files: Marked, cases: Record<string, Marked>) {
  const found: Problem[] = [];
  let home: string;
  let folder: string;
  before(async function () {
    this.timeout(60_000);
    home = process.cwd();
    process.chdir((folder = realpathSync(mkdtempSync(join(tmpdir(), 'easytag-')))));
    for (const templates of [files, ...Object.values(cases)]) {
      write(
        Object.fromEntries(
          Object.entries(templates).map(([name, text]) => [name, text.replace(/[«»]/g, '')]),
        ),
      );
    }
    const { stdout, stderr } = await easytag(`check ${flags} --format json`);
    expect(stderr).to.equal('');
    const { errors, warnings = [] } = JSON.parse(stdout);
    found.push(...errors, ...warnings);
  });
  after(() => {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  });

  for (const [title, templates] of Object.entries(cases)) {
    it(title, () => {
      for (const [name, text] of Object.entries(templates)) {
        const own = found.filter(({ file }) => file === name);
        expect(marked(text.replace(/[«»]/g, ''), own), own.map(({ message }) => message).join('\n')).to.equal(
          text,
        );
      }
    });
  }
  return found;
}

function marked(text: string, problems: Problem[]): string {
  const source = new TemplateSource(text);
  const spans = problems.map(({ mark = { line: 1, column: 1, length: 0 } }) => [
    source.offsetOf(mark.line, mark.column),
    mark.length,
  ]);
  for (const [start, length] of spans.sort(([a], [b]) => b - a)) {
    text = `${text.slice(0, start)}«${text.slice(start, start + length)}»${text.slice(start + length)}`;
  }
  return text;
}

/** Cases of one template each, which starts with `head`. */
export function pages(
  head: string,
  extension: string,
  cases: Record<string, string>,
): Record<string, Marked> {
  const entries = Object.entries(cases);
  return Object.fromEntries(
    entries.map(([title, text], i) => [title, { [`views/page${i}${extension}`]: `${head}\n${text}` }]),
  );
}

export const SOURCES = { 'package.json': '{}', 'model.ts': MODEL, 'tags.ts': TAGS };
