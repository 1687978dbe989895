// A tag may have to run before the page around it has been read: always on Eleventy, and on markdown-it when a heading
// needs a tag's text. It is then given a draft of each body. The finished body may differ, in a footnote's number,
// a heading's id or a link by reference, and takes the draft's place in the tag's output.
import type { Env } from '../internals.js';
import { KnownTexts } from './known-texts.js';
import { HTML_TAG } from './output.js';

export interface Revision {
  readonly draft: string;
  readonly finished: string;
}

/** A draft has the blocks that the finished body has, so the two match piece by piece between these. */
const BLOCK_TAG = /(<\/?(?:blockquote|div|h[1-6]|li|p|section|t[dh])\b[^<>]*>|\n)/;

const HEADING_ID = /<h[1-6]\b[^<>]*? id="([^"]*)"/g;

/** Puts the finished bodies into the outputs of one page's tags. */
export class Revisions {
  /** The bodies that no tag has printed yet. A component prints those of its children and slots. */
  private readonly waiting: Revision[] = [];
  /** The finished bodies of tags with `as`, by their drafts. Any later tag may print one. */
  private readonly assigned = new Map<string, string>();
  private readonly assignedDrafts = new KnownTexts();

  /** A tag's output, with the bodies that `finishBodies` gives, and those of the tags inside them, finished. */
  apply(html: string, isAssigned: boolean, finishBodies: () => readonly Revision[]): string {
    const first = this.waiting.length;
    const own = finishBodies();
    const bodies = [...this.waiting.splice(first), ...own.map(trim)];
    if (isAssigned) bodies.filter(differs).forEach((body) => this.assign(body));
    if (html.trim() === '') {
      for (const body of isAssigned ? [] : bodies) this.waiting.push(body);
      return html;
    }
    if (!bodies.some(differs)) {
      return this.assigned.size === 0
        ? html
        : replace(html, this.assignedDrafts, (draft) => this.assigned.get(draft)!);
    }

    const printed = new Set(new KnownTexts(bodies.map(({ draft }) => draft)).split(html));
    const revisions = bodies.flatMap((body) => {
      // A tag may link to the headings of its body.
      const links = idsOf(body, 'href="#');
      if (printed.has(body.draft)) return [body, ...links];
      this.waiting.push(body);
      return [...piecesOf(body), ...idsOf(body, ' id="'), ...links];
    });
    return revise(html, revisions);
  }

  private assign({ draft, finished }: Revision): void {
    if (draft && !this.assigned.has(draft)) this.assignedDrafts.add(draft);
    this.assigned.set(draft, finished);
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
  const [drafts, finals] = [draft.split(BLOCK_TAG), finished.split(BLOCK_TAG)];
  if (drafts.length !== finals.length) return [];
  return drafts.map((piece, index) => ({ draft: piece, finished: finals[index]! }));
}

/** The ids of a body's headings, each as the attribute that begins with `start`. */
function idsOf({ draft, finished }: Revision, start: string): Revision[] {
  const [drafts, finals] = [draft, finished].map((html) =>
    [...html.matchAll(HEADING_ID)].map(([, id]) => `${start}${id}"`),
  );
  return drafts!.map((id, index) => ({ draft: id, finished: finals![index] ?? id }));
}

/** Equal drafts, such as two tabs with the same heading, are taken to stand in their order. */
function revise(html: string, revisions: readonly Revision[]): string {
  const byDraft = new Map<string, { finals: string[]; seen: number }>();
  for (const { draft, finished } of revisions) {
    if (!byDraft.has(draft)) byDraft.set(draft, { finals: [], seen: 0 });
    byDraft.get(draft)!.finals.push(finished);
  }
  return replace(html, new KnownTexts(byDraft.keys()), (draft) => {
    const found = byDraft.get(draft)!;
    return found.finals[found.seen++ % found.finals.length]!;
  });
}

/** A body in an attribute stays a draft, since the finished one may have quotes that would end the attribute. */
function replace(html: string, drafts: KnownTexts, finish: (draft: string) => string): string {
  const tags = [...html.matchAll(HTML_TAG)];
  let next = 0;
  return drafts.replace(html, (draft, at) => {
    while (next < tags.length && tags[next]!.index + tags[next]![0].length <= at) next++;
    const isInTag = next < tags.length && tags[next]!.index < at;
    return isInTag && !/^(?: id="|href="#)/.test(draft) ? draft : finish(draft);
  });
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
  if ((value.constructor ?? Object) !== Object) return value;
  const properties = Object.getOwnPropertyDescriptors(value);
  for (const property of Object.values(properties)) {
    if ('value' in property) property.value = copyOf(property.value, depth - 1);
  }
  return Object.defineProperties({}, properties);
}
