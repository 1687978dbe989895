// Runs inside the sandbox, in a worker that serves one render. Each engine's bundle calls `renderOn`.
import * as easytag from 'easytag';
import type { TestHost } from 'easytag/testing';
import type { Job, Outcome } from '../messages.js';
import { definitionProblem, explain, TEMPLATE_NAME } from './explain.js';

/** The user's compiled tags, which the sandbox puts in front of this bundle. */
declare function userModule(exports: object, require: (name: string) => unknown): void;

export function renderOn(host: TestHost): void {
  onmessage = async ({ data: job }: MessageEvent<Job>) => {
    postMessage(await render(host, job).catch((error: unknown) => ({ problems: explain(error, job) })));
  };
}

async function render(host: TestHost, { template, data, code }: Job): Promise<Outcome> {
  const exports: { services?: easytag.Services } = {};
  userModule(exports, requireEasyTag);

  const exported = Object.values<unknown>(exports).flat();
  const problems = exported.filter(isTagClass).flatMap((tag) => definitionProblem(tag, code) ?? []);
  if (problems.length > 0) return { problems };

  const engine = host.create({
    tags: [...new Set(exported.filter((value) => isTagClass(value) || value instanceof easytag.Library))],
    services: exports.services,
    load: (name) => (name === TEMPLATE_NAME ? template : undefined),
  });
  return { html: await (engine.renderAsync?.(TEMPLATE_NAME, data) ?? engine.render!(TEMPLATE_NAME, data)) };
}

function requireEasyTag(name: string): unknown {
  if (name === 'easytag') return easytag;
  throw new Error(`The playground can import only 'easytag', not '${name}'.`);
}

function isTagClass(value: unknown): value is easytag.TagClass {
  return typeof value === 'function' && value.prototype instanceof easytag.EasyTag;
}
