import type { EngineChoice, Outcome } from '../messages.js';
import { placeInSource } from '../places.js';
import { compileTags } from './compiler.js';
import { parseData } from './data.js';
import { renderInSandbox, type Watcher } from './sandbox.js';
import { templateOf, type Work } from './work.js';

/** From the text of the three editors to HTML, or to what is wrong with them. */
export async function run(work: Work, engine: EngineChoice, watcher: Watcher): Promise<Outcome> {
  const parsed = parseData(work.data);
  if ('problems' in parsed) return parsed;
  const compiled = await compileTags(work.tags);
  if ('problems' in compiled) return compiled;

  const respell = !(work.engine in work.templates);
  const job = { code: compiled.code, template: templateOf(work), respell, data: parsed.data };
  const outcome = await renderInSandbox(engine, job, watcher);
  if ('html' in outcome) return outcome;
  return { problems: outcome.problems.map((problem) => placeInSource(problem, compiled.map)) };
}
