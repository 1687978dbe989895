// Runs inside the sandbox, in a worker that serves one render. Each engine's bundle calls `renderOn`.
import { EasyTag, Library, type Services, type TagClass } from 'easytag';
import { collect } from '../../../lib/library/contents.js';
import type { TestHost } from 'easytag/testing';
import { outlineOf } from '../../../lib/tools/editing/outline.js';
import { vocabularyOf } from '../../../lib/tools/editing/vocabulary.js';
import type { AnyHostName } from '../../../lib/tools/load-host.js';
import type { Job, Outcome, Prepared } from '../messages.js';
import { definitionProblem, explain, TEMPLATE_NAME } from './explain.js';
import { MODULES } from './modules.js';
import { misspellingNote, unmatchedMark } from './slips.js';
import { markdownNote, respell, spellingNote } from './spelling.js';

/** Well under the page's limit, so that a loop is stopped here, where its place is known. */
const LOOP_LIMIT_SECONDS = 2;

/** The user's compiled tags, which the sandbox puts in front of this bundle. */
declare function userModule(exports: object, require: (name: string) => unknown, checkTime: () => void): void;

/** Posts `started`, then what it has prepared, and then the outcome. */
export function renderOn(name: AnyHostName, host: TestHost): void {
  onmessage = async ({ data: job }: MessageEvent<Job>) => {
    postMessage('started');
    postMessage(
      await render(name, host, job).catch(async (error) => ({ problems: await explain(error, job, name) })),
    );
  };
}

async function render(name: AnyHostName, host: TestHost, job: Job): Promise<Outcome> {
  const exports: { services?: Services } = {};
  userModule(exports, requireModule, startClock());

  const exported = Object.values<unknown>(exports).flat();
  const problems = exported.filter(isTagClass).flatMap((tag) => definitionProblem(tag, job.code) ?? []);
  if (problems.length > 0) return { problems };

  const tags = [...new Set(exported.filter((value) => isTagClass(value) || value instanceof Library))];
  const definitions = [...collect(tags).tags.values()].filter((tag) => typeof tag !== 'function');
  // Markdown spells tags as the built-in engine does, and has nothing else to respell.
  const isMarkdown = name === 'markdown';
  const respelt = job.respell && !isMarkdown ? respell(job.template, host, definitions) : undefined;
  // An error's place is one in the text that the pane will show.
  job.template = respelt ?? job.template;
  const vocabulary = vocabularyOf(definitions, name, host.profile);
  const parts = outlineOf(job.template, vocabulary);
  const prepared: Prepared = {
    respelt,
    note:
      spellingNote(job.template, host, definitions) ??
      (isMarkdown ? markdownNote(job, definitions) : misspellingNote(job, parts, vocabulary)),
    vocabulary,
  };
  postMessage({ prepared });

  const engine = host.create({
    tags,
    services: exports.services,
    load: (wanted) => (wanted === TEMPLATE_NAME ? job.template : undefined),
  });
  try {
    await engine.compile(TEMPLATE_NAME);
  } catch (error) {
    // The built-in engine marks such a place itself, and Markdown has no blocks but ours.
    const problem = name !== 'builtin' && !isMarkdown && unmatchedMark(job.template, parts);
    if (problem) return { problems: [problem] };
    throw error;
  }
  const { data } = job;
  return { html: await (engine.renderAsync?.(TEMPLATE_NAME, data) ?? engine.render!(TEMPLATE_NAME, data)) };
}

function startClock(): () => void {
  const deadline = performance.now() + LOOP_LIMIT_SECONDS * 1000;
  return () => {
    if (performance.now() < deadline) return;
    throw new Error(`A loop was still running after ${LOOP_LIMIT_SECONDS} seconds. Does it ever end?`);
  };
}

function requireModule(name: string): unknown {
  if (Object.hasOwn(MODULES, name)) return MODULES[name];
  throw new Error(`The playground can't import '${name}'.`);
}

function isTagClass(value: unknown): value is TagClass {
  return typeof value === 'function' && value.prototype instanceof EasyTag;
}
