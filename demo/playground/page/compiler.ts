import type { Compiled } from '../messages.js';
import { LoadError } from './download.js';

let worker: Worker | undefined;

export function compileTags(source: string): Promise<Compiled> {
  const compiler = (worker ??= new Worker('compile.js'));
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data }) => {
      port1.close();
      resolve(data);
    };
    compiler.onerror = (event) => {
      compiler.terminate();
      worker = undefined;
      reject(event.message ? new Error(event.message) : new LoadError('compile.js'));
    };
    compiler.postMessage(source, [port2]);
  });
}
