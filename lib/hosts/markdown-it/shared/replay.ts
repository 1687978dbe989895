// A tag may have to run before the page around it has been read: always on Eleventy, and on markdown-it when a heading
// needs a tag's text. It is then given a draft of each body. The finished body may differ, in a footnote's number,
// a heading's id or a link by reference, and takes the draft's place in the tag's output.
import type { Env } from '../internals.js';
import { splitterOf } from './known-texts.js';

export interface Revision {
  readonly draft: string;
  readonly finished: string;
}

/** A line of Markdown's HTML: the tag that starts it, and what follows without the end tags at its end. */
const LINE = /^(<[^<>]*>)?(.*)$/s;
const END_TAGS = /(?:<\/\w+>){1,8}$/;

/** Puts the finished bodies into the outputs of one page's tags. */
export class Revisions {
  /** The bodies that no tag has printed yet. A component prints those of its children and slots. */
  private readonly waiting: Revision[] = [];
  /** The bodies of tags with `as`, which any later tag may print. */
  private readonly assigned: Revision[] = [];

  /** A tag's output, with the bodies that `finishBodies` gives, and those of the tags inside them, finished. */
  apply(html: string, isAssigned: boolean, finishBodies: () => readonly Revision[]): string {
    const first = this.waiting.length;
    const own = finishBodies();
    const bodies = [...this.waiting.splice(first), ...own];
    if (isAssigned) this.assigned.push(...bodies.filter(differs));
    if (html.trim() === '') {
      for (const body of isAssigned ? [] : bodies) this.waiting.push(body);
      return html;
    }
    if (!bodies.some(differs) && this.assigned.length === 0) return html;

    const trimmed = bodies.map(trim);
    const printed = new Set(splitterOf(trimmed.map(({ draft }) => draft))(html));
    const revisions = trimmed.flatMap((body) => {
      if (printed.has(body.draft)) return body;
      this.waiting.push(body);
      return piecesOf(body);
    });
    return replace(html, [...revisions, ...this.assigned.map(trim)]);
  }
}

function differs({ draft, finished }: Revision): boolean {
  return draft !== finished;
}

function trim({ draft, finished }: Revision): Revision {
  return { draft: draft.trim(), finished: finished.trim() };
}

/** A tag that changes its body, as by adding a class to each paragraph, mostly leaves these as they are. */
function piecesOf({ draft, finished }: Revision): Revision[] {
  const [drafts, finals] = [draft.split('\n'), finished.split('\n')];
  if (drafts.length !== finals.length) return [];
  return drafts.flatMap((line, index) => {
    const [, start = '', rest = ''] = LINE.exec(line)!;
    const final = finals[index]!;
    const finalStart = start && (LINE.exec(final)![1] ?? '');
    const finalRest = final.slice(finalStart.length);
    const end = END_TAGS.exec(rest)?.[0] ?? '';
    const cut = finalRest.endsWith(end) ? -end.length || undefined : undefined;
    return [
      { draft: start, finished: finalStart },
      { draft: rest.slice(0, cut), finished: finalRest.slice(0, cut) },
    ];
  });
}

/** Equal drafts, such as two tabs with the same heading, are taken to stand in their order. */
function replace(html: string, revisions: readonly Revision[]): string {
  const byDraft = new Map<string, { finals: string[]; seen: number }>();
  for (const { draft, finished } of revisions) {
    if (!byDraft.has(draft)) byDraft.set(draft, { finals: [], seen: 0 });
    byDraft.get(draft)!.finals.push(finished);
  }
  let isInTag = false;
  const pieces = splitterOf(byDraft.keys())(html).map((piece, index) => {
    // In an attribute, a draft that is plain text must not become markup.
    const found = index % 2 && !isInTag ? byDraft.get(piece)! : undefined;
    const [open, close] = [piece.lastIndexOf('<'), piece.lastIndexOf('>')];
    if (open !== close) isInTag = open > close;
    return found ? found.finals[found.seen++ % found.finals.length]! : piece;
  });
  return pieces.join('');
}

/** The `env` for a draft. Plugins count ids and footnotes in `env`, and the page's own counts must stay as they are. */
export function draftEnv(env: Env | undefined): Env {
  const own = new Set<string | symbol>();
  return new Proxy<Record<string | symbol, unknown>>(
    { ...env },
    {
      // On Eleventy `env` leads to all of a site's data, so only what a plugin reads is copied.
      get: (copy, key) => (own.has(key) ? copy[key] : (own.add(key), (copy[key] = copyOf(copy[key], 2)))),
      set: (copy, key, value) => (own.add(key), Reflect.set(copy, key, value)),
    },
  );
}

function copyOf(value: unknown, depth: number): unknown {
  if (depth === 0 || typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => copyOf(item, depth - 1));
  if (value.constructor !== Object) return value;
  const properties = Object.getOwnPropertyDescriptors(value);
  for (const property of Object.values(properties)) {
    if ('value' in property) property.value = copyOf(property.value, depth - 1);
  }
  return Object.defineProperties({}, properties);
}
