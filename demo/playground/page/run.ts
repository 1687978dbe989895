import type { EngineChoice, Outcome, Pane } from '../messages.js';
import { compileTags, placeInSource } from './compiler.js';
import { parseData } from './data.js';
import { renderInSandbox } from './sandbox.js';

/** From the text of the three editors to HTML, or to what is wrong with them. */
export async function run(
  engine: EngineChoice,
  texts: Record<Pane, string>,
  signal: AbortSignal,
): Promise<Outcome> {
  const parsed = parseData(texts.data);
  if ('problems' in parsed) return parsed;
  const compiled = await compileTags(texts.tags);
  if ('problems' in compiled) return compiled;

  const job = { code: compiled.code, template: texts.template, data: parsed.data };
  const outcome = await renderInSandbox(engine, job, signal);
  if ('html' in outcome) return outcome;
  return { problems: outcome.problems.map((problem) => placeInSource(problem, compiled.map)) };
}
