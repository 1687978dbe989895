import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * Tells of each file and folder that this process reads, until the function that it resolves to is called.
 * Tags may come from any module, JSON file or folder of components, and only running their code shows which.
 */
export async function trackReads(onRead: (path: string) => void): Promise<() => void> {
  const note = (path: unknown) => {
    if (String(path).startsWith('file:')) onRead(fileURLToPath(String(path)));
    else if (typeof path === 'string') onRead(resolve(path));
  };
  const noting = (read: (...args: never[]) => unknown) =>
    new Proxy(read, { apply: (_, self, args) => (note(args[0]), Reflect.apply(read, self, args)) });
  const { readFileSync, readdirSync } = fs;
  Object.assign(fs, { readFileSync: noting(readFileSync), readdirSync: noting(readdirSync) });
  syncBuiltinESMExports();

  // Node reads an ES module in another way, and only the inspector hears of it. A session opens no port.
  const session = new (await import('node:inspector')).Session();
  session.connect();
  session.post('Debugger.enable');
  session.post('Debugger.setSkipAllPauses', { skip: true });
  for (const event of ['Debugger.scriptParsed', 'Debugger.scriptFailedToParse']) {
    session.on(
      event,
      ({ params }: { params: { url: string } }) => params.url.startsWith('file:') && note(params.url),
    );
  }
  return () => {
    session.disconnect();
    Object.assign(fs, { readFileSync, readdirSync });
    syncBuiltinESMExports();
  };
}
