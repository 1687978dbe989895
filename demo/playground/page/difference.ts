// Engines differ in their filters, comments, truth and printing. To render on both finds all of that.
import type { Note, Outcome } from '../messages.js';
import { engineOf } from './catalogue.js';
import { run } from './run.js';
import { exampleWork, latestEngine, type Work } from './work.js';

const WORDS_SHOWN = 12;
const status = 'Another page';

/** The latest render to compare with, which serves while one steps through the engines. */
let original: { key: string; outcome: Outcome } | undefined;

/** A note, if the page is not the one that the template gives on the engine that it was typed for. */
export async function findDifference(
  work: Work,
  outcome: Outcome,
  signal: AbortSignal,
): Promise<Note | undefined> {
  const [here, there] = [engineOf(work.engine), engineOf(latestEngine(work))];
  if (here === there) return undefined;
  const own = work.templates[here.id];
  if (own !== undefined) {
    if (own !== exampleWork(work.example, here.id).templates[here.id]) return undefined;
    const message = `${here.name} makes paragraphs of text and has no loops or {{ variables }}, so the example has another template here.`;
    return { status, message };
  }

  const typed = { ...work, engine: there.id };
  const key = JSON.stringify(typed);
  if (original?.key !== key) original = { key, outcome: await run(typed, { signal, onPrepared() {} }) };
  if (!('html' in original.outcome)) return undefined;
  const message = `This template was typed for ${there.name}`;
  if (!('html' in outcome)) return { status, message: `${message}, and renders there.` };
  const [got, meant] = [wordsOf(outcome.html), wordsOf(original.outcome.html)];
  const at = (got.length > meant.length ? got : meant).findIndex((_, index) => got[index] !== meant[index]);
  if (at < 0) return undefined;

  const from = Math.max(0, at - 3);
  const excerpt = (words: string[]) => words.slice(from, from + WORDS_SHOWN).join(' ');
  return {
    status,
    message: `${message}, and gives another page on ${here.name}.`,
    usage: `${there.name}: ${excerpt(meant)}\n${here.name}: ${excerpt(got)}`,
  };
}

/** Engines also differ in their entities and in the white space around tags, which no reader sees. */
function wordsOf(html: string): string[] {
  // What a `template` holds loads nothing and runs nothing.
  const { innerHTML } = Object.assign(document.createElement('template'), { innerHTML: html });
  return innerHTML.split(/\s+|(?=<)|(?<=>)/).filter(Boolean);
}
