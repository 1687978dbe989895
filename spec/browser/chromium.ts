import { chromium, type Browser, type LaunchOptions } from 'playwright-core';
import { findProgram } from './find-program.js';

/** The Chromium on PATH, told to make no requests of its own. */
export function launchChromium(options?: LaunchOptions): Promise<Browser> {
  return chromium.launch({
    ...options,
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
