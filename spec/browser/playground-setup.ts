// What the checks of the playground share: one build, its server, and a new tab for each check.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { expect } from 'chai';
import type { Browser, BrowserContext, Page } from 'playwright-core';
import { buildPlayground } from '../../demo/playground/build-playground.js';
import { ENGINES } from '../../demo/playground/engines.js';
import { serveFolder } from '../../demo/playground/static-server.js';
import { launchChromium } from './chromium.js';
import { launchFirefox } from './firefox.js';
import { PlaygroundUser } from './playground-user.js';

/** A tag `probe`, whose handler is `body`, on line 5. */
export const probe = (body: string) => `import { EasyTag, Tag } from 'easytag';
@Tag('probe')
export class Probe extends EasyTag {
  async probe(): Promise<unknown> {
    ${body}
  }
}`;

export const BADGE = `import { EasyTag, EndTag, html, Tag, type Context, NodeList } from 'easytag';
@Tag('badge')
@EndTag()
export class Badge extends EasyTag {
  badge(context: Context, nodelist: NodeList, tone = 'plain') {
    return html\`<b class="\${tone}">\${nodelist.render(context)}</b>\`;
  }
}`;

export const TEMPLATE_ENGINES = ENGINES.filter(({ id }) => id !== 'markdown');

export const server = { isDown: false };
export let url: string;
export let requested: string[];
export let user: PlaygroundUser;
export let page: Page;
let building: Promise<string> | undefined;
let browser: Browser;
let profile: BrowserContext;
let pageErrors: Error[];

/** A folder with the playground in `play/`: a subfolder, as on most static hosts. */
export function builtFolder(): Promise<string> {
  if (building) return building;
  const folder = mkdtempSync(join(tmpdir(), 'easytag-playground-'));
  process.once('exit', () => rmSync(folder, { recursive: true }));
  return (building = buildPlayground(join(folder, 'play')).then(() => folder));
}

export const newProfile = () => browser.newContext({ viewport: { width: 1280, height: 800 } });
export const visit = (address = `${url}play/`, from = profile) =>
  PlaygroundUser.visit(from, address, (error) => pageErrors.push(error));
export const linkTo = (work: object) =>
  `${url}play/#work=${deflateSync(JSON.stringify(work)).toString('base64url')}`;

/** Runs the checks in each browser. Each starts in a new profile, with `user` on the first example. */
export function describeInBrowsers(title: string, checks: () => void): void {
  for (const [name, launch] of Object.entries({ Chromium: launchChromium, Firefox: launchFirefox })) {
    describe(`in ${name}, ${title}`, function () {
      this.timeout(600_000);
      let served: Awaited<ReturnType<typeof serveFolder>>;

      before(async () => {
        served = await serveFolder(await builtFolder(), 0);
        ({ url } = served);
        served.server.prependListener('request', (request) => {
          requested.push(request.url!);
          if (server.isDown) request.socket.destroy();
        });
        browser = await launch();
      });

      after(async () => {
        await browser?.close();
        served?.server.close();
      });

      beforeEach(async () => {
        [requested, pageErrors, server.isDown] = [[], [], false];
        profile = await newProfile();
        user = await visit();
        ({ page } = user);
      });

      afterEach(async () => {
        for (const context of browser.contexts()) await context.close();
        expect(pageErrors).to.deep.equal([]);
      });

      checks();
    });
  }
}
