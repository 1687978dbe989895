import type { EngineChoice, Job, Outcome } from '../messages.js';
import { download } from './download.js';

const TIME_LIMIT_SECONDS = 4;
const LONGEST_OUTPUT = 1_000_000;

const frames = new Map<string, Promise<Window>>();

/** Renders in a new worker, inside a frame that has no origin, no storage and no network. */
export async function renderInSandbox(engine: EngineChoice, job: Job, signal: AbortSignal): Promise<Outcome> {
  const [bundle, frame] = await Promise.all([
    download(`engines/${engine.id}.js`),
    openFrame(engine.evaluates ? 'sandbox-eval.html' : 'sandbox.html'),
  ]);
  signal.throwIfAborted();

  // The user's code comes first, so that its lines keep their numbers in a stack trace.
  const script = `function userModule(exports, require) {${job.code}\n}\n${bundle}`;
  const { port1, port2 } = new MessageChannel();
  frame.postMessage({ script, job }, '*', [port2]);

  return new Promise((resolve) => {
    const finish = (outcome: Outcome) => {
      clearTimeout(timer);
      signal.removeEventListener('abort', stop);
      port1.close();
      resolve(outcome);
    };
    const stop = () => {
      frame.postMessage({}, '*');
      finish(failure(`Stopped after ${TIME_LIMIT_SECONDS} seconds. Is there an endless loop or wait?`));
    };
    const timer = setTimeout(stop, TIME_LIMIT_SECONDS * 1000);
    signal.addEventListener('abort', stop);
    port1.onmessage = ({ data }) => finish(check(data));
  });
}

/** The user's code shares the worker, and may post anything. */
function check(answer: unknown): Outcome {
  const { html, problems } = Object(answer);
  if (Array.isArray(problems) && problems.length > 0) return { problems: problems.slice(0, 10).map(Object) };
  if (typeof html !== 'string') return failure('The tags posted a message before the render had ended.');
  return html.length > LONGEST_OUTPUT ? failure('The output is too long to show.') : { html };
}

function failure(message: string): Outcome {
  return { problems: [{ message }] };
}

function openFrame(src: string): Promise<Window> {
  if (!frames.has(src)) {
    const frame = Object.assign(document.createElement('iframe'), { src, hidden: true, title: 'Sandbox' });
    frame.sandbox.add('allow-scripts');
    frames.set(src, new Promise((resolve) => (frame.onload = () => resolve(frame.contentWindow!))));
    document.body.append(frame);
  }
  return frames.get(src)!;
}
