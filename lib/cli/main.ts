#!/usr/bin/env node
import { run } from './run.js';

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

// Reached only if the event loop empties while `run` still waits.
process.once('beforeExit', () => {
  process.stderr.write('easytag: Stopped, because a tag waits for a promise that can never settle.\n');
  process.exitCode = 1;
});

void run(process.argv.slice(2), process).then((code) => {
  // A tags module may hold a connection open, so leave as soon as all is written.
  process.stdout.write('', () => process.stderr.write('', () => process.exit(code)));
});
