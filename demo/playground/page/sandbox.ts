import type { EngineChoice, Job, Outcome, Pane, Prepared } from '../messages.js';
import { readOutcome, readPrepared } from './answers.js';
import { download, LoadError } from './download.js';

const TIME_LIMIT_SECONDS = 4;

const SUSPECTS = {
  tags: 'while loading the tags. Does some code outside a class never end?',
  template: 'while rendering the template. Does a tag wait for ever, or a loop never end?',
};

export interface Watcher {
  signal: AbortSignal;
  onPrepared(prepared: Prepared): void;
}

const frames = new Map<string, Promise<Window>>();

/** Renders in a new worker, inside a frame that has no origin, no storage and no network. */
export async function renderInSandbox(engine: EngineChoice, job: Job, watcher: Watcher): Promise<Outcome> {
  const { signal } = watcher;
  const src = engine.evaluates ? 'sandbox-eval.html' : 'sandbox.html';
  // A frame doesn't tell when it fails to load, and a download of its page does.
  const [bundle] = await Promise.all([download(`engines/${engine.id}.js`), download(src)]);
  const frame = await openFrame(src);
  signal.throwIfAborted();

  // The user's code comes first, so that its lines keep their numbers in a stack trace.
  const script = `function userModule(exports, require, __checkTime) {${job.code}\n}\n${bundle}`;
  const { port1, port2 } = new MessageChannel();
  frame.postMessage({ script, job }, '*', [port2]);

  return new Promise((resolve, reject) => {
    let running: Exclude<Pane, 'data'> | undefined;
    const stop = () => {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
      port1.close();
      frame.postMessage({}, '*');
    };
    const abort = () => {
      stop();
      reject(signal.reason);
    };
    const giveUp = () => {
      stop();
      if (running) {
        const message = `Stopped after ${TIME_LIMIT_SECONDS} seconds, ${SUSPECTS[running]}`;
        return resolve({ problems: [{ message, pane: running }] });
      }
      frames.delete(src);
      reject(new LoadError(src));
    };
    // A slow machine may take a while to start a worker, which is no fault of the tags.
    let timer = setTimeout(giveUp, 5 * TIME_LIMIT_SECONDS * 1000);
    signal.addEventListener('abort', abort);

    port1.onmessage = ({ data }) => {
      if (!running && data === 'started') {
        running = 'tags';
        clearTimeout(timer);
        timer = setTimeout(giveUp, TIME_LIMIT_SECONDS * 1000);
      } else if (running === 'tags' && data?.prepared) {
        running = 'template';
        watcher.onPrepared(readPrepared(data.prepared));
      } else {
        stop();
        resolve(readOutcome(data));
      }
    };
  });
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
