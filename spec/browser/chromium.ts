import { chromium, type Browser } from 'playwright-core';
import { findProgram } from './find-program.js';

/** The Chromium on PATH, told to make no requests of its own. */
export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: findProgram('chromium'),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--no-first-run',
    ],
  });
}
