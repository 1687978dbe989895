import { firefox, type Browser } from 'playwright-core';
import { findProgram } from './find-program.js';

/** The Firefox on PATH. This channel drives it by WebDriver BiDi, so it needn't be Playwright's own build. */
export function launchFirefox(): Promise<Browser> {
  return firefox.launch({
    channel: 'moz-firefox',
    executablePath: findProgram('firefox-esr', 'firefox'),
    // It makes no requests of its own: the checks reach their server by its number.
    firefoxUserPrefs: {
      'network.dns.disabled': true,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
    },
  });
}
