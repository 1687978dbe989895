#!/usr/bin/env node
import { Console } from 'node:console';
import { run } from './run.js';
import { StandardStream } from './standard-stream.js';
import { systemReason } from '../tools/project/usage-error.js';

const stdout = new StandardStream(process.stdout);
const stderr = new StandardStream(process.stderr);
// What a tags module logs must not get into a page or a report.
globalThis.console = new Console(process.stderr);

/** A tags module may hold a connection open, so the command leaves as soon as all is written. */
async function leave(code: number): Promise<never> {
  const failure = await stdout.flush();
  if (failure) {
    stderr.write(`easytag: Can't write standard output: ${systemReason(failure) ?? failure.message}.\n`);
  }
  // Standard error holds only remarks on the outcome, so its loss doesn't change that.
  await stderr.flush();
  process.exit(failure ? 2 : code);
}

// Reached only if the event loop empties while `run` still waits.
process.once('beforeExit', () => {
  stderr.write('easytag: Stopped, because a tag waits for a promise that can never settle.\n');
  void leave(1);
});

void run(process.argv.slice(2), { stdin: process.stdin, stdout, stderr, env: process.env }).then(leave);
