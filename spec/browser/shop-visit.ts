import { once } from 'node:events';
import { expect } from 'chai';
import { createShop } from '../../demo/shop/app.js';
import { Store } from '../../demo/shop/store.js';
import { launchChromium } from './chromium.js';

export const MODES = [
  ['with scripts', { javaScriptEnabled: true }],
  ['with no scripts', { javaScriptEnabled: false }],
] as const;

/**
 * Gives each test of a suite a new shop, and a visitor to it. A test fails on a script's error, a violation of the
 * page's policy, a request to another site, and a status or a logged error that it has not taken out of the lists.
 */
export function visitShop(launchOptions?) {
  const { error, warn } = console;
  let browser, server;

  const shop = {
    store: undefined,
    origin: '',
    page: undefined,
    requests: [],
    problems: [],
    /** What the server has logged as errors, and as warnings. */
    errors: [],
    warnings: [],

    async open(path, { waitUntil, script, ...options } = {}) {
      const page = (shop.page = await browser.newPage(options));
      page.setDefaultTimeout(15_000);
      if (script) await page.addInitScript(script);
      page.on('pageerror', ({ message }) => shop.problems.push(message));
      page.on('console', (message) => {
        if (/Content.Security.Policy/i.test(message.text())) shop.problems.push(message.text());
      });
      page.on('response', (response) => {
        if (response.status() >= 400 && response.status() !== 422) shop.problems.push(response.status());
      });
      page.on('request', (request) => {
        shop.requests.push(request);
        if (!request.url().startsWith(shop.origin)) shop.problems.push(request.url());
      });
      await page.goto(shop.origin + path, { waitUntil });
      return page;
    },

    texts: async (selector) =>
      (await shop.page.locator(selector).filter({ visible: true }).allInnerTexts()).map((text) =>
        text.trim(),
      ),
    sees: (text) => shop.page.getByText(text).waitFor(),
    pageLoads: () => shop.requests.filter((request) => request.isNavigationRequest()).length,

    /** Gives htmx's next request to `handle`, in place of the network. */
    intercept(handle) {
      let isDone = false;
      return shop.page.route('**/*', (route) => {
        if (isDone || route.request().resourceType() !== 'xhr') return route.continue();
        isDone = true;
        return handle(route);
      });
    },

    /** Does something that replaces the page's cards, by a swap or a new page, and waits for that. */
    async replacing(action) {
      await shop.page
        .locator('article')
        .first()
        .evaluate((card) => card.setAttribute('data-old', ''));
      await action();
      await shop.page.locator('main:not(:has([data-old])):has(h1)').waitFor();
      await shop.page.waitForLoadState();
    },

    async fill(email, packs) {
      await shop.page.locator('#email').fill(email);
      await shop.page.locator('#packs').fill(packs);
    },
    pressOrder: () => shop.page.locator('form button').click(),
    async submit(email, packs) {
      await shop.fill(email, packs);
      await shop.replacing(shop.pressOrder);
    },
  };

  before(async () => void (browser = await launchChromium(launchOptions)));
  after(() => browser.close());

  beforeEach(async () => {
    const store = Object.assign(new Store(), { deliveryDays: async () => 2 });
    server = createShop(store).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const origin = `http://127.0.0.1:${server.address().port}`;
    Object.assign(shop, { store, origin, requests: [], problems: [], errors: [], warnings: [] });
    console.error = ({ message }) => shop.errors.push(message);
    console.warn = (message) => shop.warnings.push(message);
  });

  afterEach(async function () {
    await shop.page?.close();
    server.close().closeAllConnections();
    Object.assign(console, { error, warn });
    if (this.currentTest.state === 'passed') expect([...shop.problems, ...shop.errors]).to.deep.equal([]);
  });

  return shop;
}

/** A promise, with the function that settles it. */
export function gate() {
  let open;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open });
}
