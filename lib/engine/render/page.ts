// The two destinations of a top-level render: one string, or a stream.
import { untilAborted } from '../../page/abort.js';
import { beginPage, endPage } from '../../page/page.js';
import { Parts } from '../../page/parts.js';
import { renderInPasses, type Pass } from '../../page/passes.js';
import { streamOf } from '../../page/stream.js';
import type { Carrier } from '../../run/carrier.js';
import { joining, Render } from '../../run/render.js';
import { renderFragment } from './fragment.js';
import { renderProgram, type Program } from './program.js';
import { Run } from './run.js';
import { Scope } from './scope.js';
import { after, type Eventually } from './waiting.js';

/** What to render: a template, or one block of it. */
export interface Job {
  readonly program: Program;
  readonly data: object | undefined;
  readonly block?: string | undefined;
}

export function renderNow(job: Job, cannotWait: string): string {
  const { data, carrier } = begin(job, cannotWait);
  return renderPage({ ...job, data }, carrier) as string;
}

export function renderWaiting(job: Job, signal: AbortSignal | undefined): Eventually<string> {
  const { data, carrier } = begin(job);
  const { render } = carrier;
  // Data that has joined another render leaves the passes to the one that started it.
  if (job.program.settings.parallel && !render.pass) {
    const runPass = (pass: Render) => {
      const { carrier } = beginPage(joining(pass, {}));
      return renderPage({ ...job, data: (pass.data = data) }, carrier);
    };
    return renderInPasses(runPass, { signal });
  }
  if (isAlone(carrier)) render.canDefer = true;
  const run = () => renderPage({ ...job, data }, carrier);
  return signal ? untilAborted(run, signal, (error) => render.abort(error)) : run();
}

export function renderStreaming(job: Job, signal: AbortSignal | undefined): ReadableStream<Uint8Array> {
  const { data, carrier } = begin(job);
  const { settings, name } = job.program;
  const run = new Run(settings);
  if (settings.parallel || !isAlone(carrier)) {
    // Every part waits in its place there, so the page is one chunk.
    const render = new Render();
    const controller = new AbortController();
    render.loads = controller;
    const page = { render, parts: partsOf(render, run, true), options: settings.calls, name };
    return streamOf({ ...page, run: () => renderWaiting(job, controller.signal) }, signal);
  }
  const { render } = carrier;
  render.canDefer = true;
  const page = { render, parts: partsOf(render, run, true), options: settings.calls, name };
  return streamOf({ ...page, run: () => renderWithin({ ...job, data }, carrier, run) }, signal);
}

/** Renders as a part of whatever render `carrier` belongs to. */
export function renderWithin(
  { program, data, block }: Job,
  carrier: Carrier,
  run = new Run(program.settings),
) {
  if (!carrier.outer) carrier.render.options = program.settings.calls;
  const scope = new Scope(run, program.settings.autoescape);
  scope.data = data;
  return block === undefined
    ? renderProgram(program, scope, carrier)
    : renderFragment(program, block, scope, carrier);
}

export function partsOf(render: Render, run: Run, isStream = false): Parts {
  const checkLength = (length: number) => {
    if (length > run.maxOutput) throw run.exceed('outputSize');
  };
  return (render.parts ??= new Parts(render, isStream, checkLength)) as Parts;
}

function begin({ data }: Job, cannotWait?: string) {
  if (typeof (data ?? {}) === 'object') return beginPage(data ?? undefined, cannotWait);
  throw new TypeError(`A template's data must be an object, not a ${typeof data}.`);
}

/** Whether the render is this template's own, and no other host's and no pass. */
function isAlone({ outer, render }: Carrier): boolean {
  return !outer && !render.pass && render.owner?.endsWithHost === true;
}

function renderPage(job: Job, carrier: Carrier): Eventually<string> {
  const { render, outer } = carrier;
  if (render.pass && !outer) (render.pass as Pass).seesEveryCapture = true;
  const end = (html: string) => endPage(carrier, html, job.program.name);
  if (outer || !render.canDefer) return after(renderWithin(job, carrier), end);
  const parts = () => render.parts as Parts | undefined;
  const whole = (shell: string) => after(parts()?.whole(shell) ?? shell, end);
  const fail = (error: unknown): never => {
    parts()?.fail(error);
    throw parts()?.failure?.error ?? error;
  };
  try {
    const shell = renderWithin(job, carrier);
    return typeof shell === 'string' ? whole(shell) : shell.then(whole, fail);
  } catch (error) {
    return fail(error);
  }
}
