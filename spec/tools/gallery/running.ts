import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Starts `easytag preview` in a process of its own. `args` are those of Node. */
export async function startPreview(args, cwd = '.') {
  const command = spawn(process.execPath, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  const closed = once(command, 'close');
  let errors = '';
  command.stderr.on('data', (chunk) => (errors += chunk));
  const said = await Promise.race([once(command.stdout, 'data'), closed.then(() => '')]);
  const url = /http:\S+/.exec(String(said))?.[0];
  if (!url) throw new Error(`It exited with ${command.exitCode}: ${errors}`);
  return { url, stop: () => (command.kill(), closed) };
}
