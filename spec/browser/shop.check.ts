import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { expect } from 'chai';
import { createShop } from '../../demo/shop/app.js';
import { Store } from '../../demo/shop/store.js';
import { launchChromium } from './chromium.js';

describe('the shop', () => {
  let browser, server, origin, page, problems, requests;
  /** What a question to the warehouse waits for. */
  let wait;

  before(async () => void (browser = await launchChromium()));
  after(() => browser.close());

  async function open(path, options = {}) {
    page = await browser.newPage(options);
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('response', (response) => {
      if (response.status() >= 400 && response.status() !== 422) {
        problems.push(`${response.status()} ${response.url()}`);
      }
    });
    page.on('request', (request) => requests.push(request));
    await page.goto(origin + path);
  }

  beforeEach(async () => {
    [problems, requests, wait] = [[], [], async () => {}];
    server = createShop(new Store(() => wait())).listen(0, '127.0.0.1');
    await once(server, 'listening');
    origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  });
  afterEach(async () => {
    await page?.close();
    server.close().closeAllConnections();
    expect(problems).to.deep.equal([]);
    expect(requests.map((request) => request.url()).filter((url) => !url.startsWith(origin))).to.deep.equal(
      [],
    );
  });

  const texts = async (selector) => (await page.locator(selector).allInnerTexts()).map((text) => text.trim());
  const pageLoads = () => requests.filter((request) => request.isNavigationRequest()).length;

  async function submit(email, packs) {
    await page.locator('#email').fill(email);
    await page.locator('#packs').fill(packs);
    const form = await page.locator('form').elementHandle();
    await page.locator('button').click();
    await form.waitForElementState('hidden').catch(() => {});
    await page.waitForLoadState();
    // htmx listens to a new form only once it has settled.
    await page.locator('main:not(:has(.htmx-added))').waitFor();
  }

  it('loads all its cards together', async () => {
    // No answer comes until all six have been asked for.
    let asked = 0;
    let answer;
    const all = new Promise((resolve) => (answer = resolve));
    wait = () => (++asked === 6 && answer(), all);
    await open('/en/');
    expect(await texts('.stock')).to.deep.equal([
      '12 packs left',
      '1 pack left',
      '30 packs left',
      'Sold out',
      '8 packs left',
      '5 packs left',
    ]);
    expect(asked).to.equal(6);
  });

  it('has in its head, once, the CSS of the components that a page uses', async () => {
    await open('/en/');
    const sheets = await page
      .locator('link[rel=stylesheet]')
      .evaluateAll((links) =>
        links.map((link) => `${link.parentNode.nodeName} ${link.getAttribute('href')}`),
      );
    expect(sheets).to.deep.equal(['HEAD /static/shop.css', 'HEAD /static/product-card.css']);
    expect(
      await page
        .locator('.product-card')
        .first()
        .evaluate((card) => getComputedStyle(card).borderRadius),
    ).to.equal('8px');
  });

  it('sorts the list with a fragment', async () => {
    await open('/en/');
    await page.getByText('By price').click();
    await page.locator('#list article:first-of-type', { hasText: 'Rooibos' }).waitFor();
    expect(await texts('.price')).to.deep.equal(['€4.80', '€5.40', '€6.50', '€8.90', '€11.90', '€14.20']);
    expect([await texts('h1'), pageLoads()]).to.deep.equal([['Our teas'], 1]);
  });

  it("starts in the browser's language, and switches on the same page", async () => {
    await open('/', { locale: 'de-DE' });
    expect([(await texts('.price'))[0], (await texts('.stock'))[1]]).to.deep.equal([
      '6,50\u00a0€',
      'Noch 1 Packung',
    ]);
    await page.getByText('Bestellen').first().click();
    await page.getByRole('heading', { name: 'Assam bestellen' }).waitFor();
    await submit('', '1');
    expect(await texts('[role=alert]')).to.deep.equal(['Bitte eine E-Mail-Adresse eingeben.']);
    await page.getByText('English').click();
    await page.getByRole('heading', { name: 'Order Assam' }).waitFor();
    expect([page.url(), await page.locator('html').getAttribute('lang')]).to.deep.equal([
      `${origin}/en/order/assam`,
      'en',
    ]);
  });

  for (const [how, javaScriptEnabled, loads] of [
    ['with fragments', true, 1],
    ['with no scripts', false, 4],
  ]) {
    it(`shows a form's errors, keeps what was typed, and takes an order, ${how}`, async () => {
      await open('/en/order/sencha', { javaScriptEnabled });
      await submit('"><b>ada', '0');
      expect(await texts('[role=alert]')).to.deep.equal([
        'Enter an email address.',
        'Enter a whole number, 1 or more.',
      ]);
      expect(await page.getByLabel('Email').inputValue()).to.equal('"><b>ada');
      await submit('ada@example.com', '6');
      expect(await texts('[role=alert]')).to.deep.equal(["We don't have that many."]);
      await submit('ada@example.com', '2');
      expect(await texts('[role=status]')).to.deep.equal(['Thank you! 2 packs are on their way.']);
      expect([await texts('h1'), pageLoads()]).to.deep.equal([['Order Sencha'], loads]);
      await page.goto(`${origin}/en/`);
      expect((await texts('.stock')).at(-1)).to.equal('3 packs left');
    });
  }

  it("refuses an order that lacks the visitor's token", async () => {
    await open('/en/order/sencha');
    const token = await page.locator('[name=csrfmiddlewaretoken]').inputValue();
    const post = async (csrfmiddlewaretoken) =>
      (
        await page.request.post(page.url(), {
          form: { email: 'a@example.com', packs: 1, csrfmiddlewaretoken },
        })
      ).status();
    expect([await post(''), await post('other'), await post(token)]).to.deep.equal([403, 403, 200]);
  });

  it('starts with one command, for this machine alone', async () => {
    const child = spawn(process.execPath, ['--import', 'tsx', 'demo/shop/serve.ts'], {
      env: { ...process.env, PORT: '0' },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    try {
      const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(child.stdout, 'data')))!;
      expect(await (await fetch(url)).text()).to.contain('12 packs left');
      expect((await fetch(`${url}en/order/coffee`)).status).to.equal(404);
    } finally {
      child.kill();
    }
  });
});
