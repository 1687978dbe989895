import type { Outcome, Problem } from '../messages.js';
import { placeInSource, placeInString } from '../places.js';
import { engineOf } from './catalogue.js';
import { compileTags } from './compiler.js';
import { parseData } from './data.js';
import { renderInSandbox, type Watcher } from './sandbox.js';
import { templateOf, type Work } from './work.js';

/** From the text of the three editors to HTML, or to what is wrong with them. */
export async function run(work: Work, watcher: Watcher): Promise<Outcome> {
  const parsed = parseData(work.data);
  if ('problems' in parsed) return parsed;
  const compiled = await compileTags(work.tags);
  if ('problems' in compiled) return compiled;

  const respell = !(work.engine in work.templates);
  // With a seed, each `uid` is the same on every engine.
  const data = { uidSeed: 'playground', ...parsed.data };
  const job = { code: compiled.code, template: templateOf(work), respell, data };
  const outcome = await renderInSandbox(engineOf(work.engine), job, watcher);
  if ('html' in outcome) return outcome;
  const place = (problem: Problem) =>
    problem.file ? placeInString(problem, work.tags) : placeInSource(problem, compiled.map);
  return { problems: outcome.problems.map(place) };
}
