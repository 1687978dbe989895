import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { gate, MODES, visitShop } from './shop-visit.js';

const UNKNOWN = "We can't tell the stock just now.";
const USUALLY = 'Delivery usually takes 2 to 5 days.';
const BY_PRICE = ['Rooibos', 'Earl Grey', 'Assam', 'Sencha', 'Darjeeling', 'Oolong', 'Matcha'];

describe("the shop's pages", () => {
  const shop = visitShop();
  const { open, texts, sees, replacing, pageLoads } = shop;
  const follow = (text) => replacing(() => shop.page.getByText(text, { exact: true }).click());

  describe('parts', () => {
    it('loads all its cards together', async () => {
      // No answer comes until all seven have been asked for.
      const all = gate();
      let asked = 0;
      shop.store.stockOf = async () => (++asked === 7 && all.open(), await all, 3);
      await open('/en/');
      expect([await texts('.stock'), asked]).to.deep.equal([Array(7).fill('3 packs left'), 7]);
    });

    it('sends the page before its slow part, and swaps that in', async () => {
      const answer = gate();
      shop.store.deliveryDays = () => answer;
      await open('/en/', { waitUntil: 'commit' });
      await shop.page.locator(`main:has-text("${USUALLY}"):has-text("5 packs left")`).waitFor();
      answer.open(3);
      await shop.page.waitForLoadState();
      expect(shop.warnings.join()).not.to.contain("'delivery'");
      expect(await texts('#delivery')).to.deep.equal(['Order today, and have it in 3 days.']);
    });

    for (const [how, options] of MODES) {
      it(`stays usable where parts fail, ${how}`, async () => {
        shop.store.deliveryDays = () => sleep(100).then(() => Promise.reject(new Error('No carrier.')));
        const page = await open('/en/', options);
        expect(await texts('#delivery')).to.deep.equal([USUALLY]);
        expect(await texts('.stock')).to.deep.equal([
          '12 packs left',
          '1 pack left',
          '30 packs left',
          UNKNOWN,
          'Sold out',
          '8 packs left',
          '5 packs left',
        ]);
        expect(shop.warnings).to.have.length(2);
        expect(shop.warnings.join()).to.contain('no count for Matcha').and.contain('No carrier.');

        await replacing(() => page.locator('article', { hasText: 'Matcha' }).getByText('Order').click());
        await shop.submit('ada@example.com', '1');
        await sees('Thank you! 1 pack is on its way.');
      });
    }

    it("doesn't wait for a warehouse that never answers", async () => {
      shop.store.stockOf = () => gate();
      await open('/en/');
      expect(await texts('.stock')).to.deep.equal(Array(7).fill(UNKNOWN));
      expect(await texts('article a')).to.have.length(7);
    });
  });

  describe('assets and the policy', () => {
    it('has in its head, once, the CSS of the components that a page uses', async () => {
      const page = await open('/en/');
      const sheets = await page
        .locator('link[rel=stylesheet]')
        .evaluateAll((links) =>
          links.map((link) => `${link.parentNode.nodeName} ${link.getAttribute('href')}`),
        );
      expect(sheets.join()).to.match(/^HEAD \/static\/shop\.css,HEAD \/assets\/product_card-\w+\.css$/);
      const card = page.locator('.product-card').first();
      expect(await card.evaluate((card) => getComputedStyle(card).borderRadius)).to.equal('8px');
    });

    it("runs under default-src 'self' with a new nonce each time, and stops a script that lacks it", async () => {
      const page = await open('/en/');
      const policy = async () => (await page.reload()).headers()['content-security-policy'];
      const [first, second] = [await policy(), await policy()];
      expect(first)
        .to.match(/^default-src 'self' 'nonce-[\w+/]{22}=='$/)
        .and.not.equal(second);
      expect(shop.problems).to.deep.equal([]);

      // So a violation in any other test would have been seen.
      const report = page.waitForEvent('console');
      await page.evaluate(() =>
        document.body.append(Object.assign(document.createElement('script'), { text: 'ran = 1' })),
      );
      await report;
      expect([await page.evaluate('window.ran'), shop.problems.splice(0).length]).to.deep.equal([
        undefined,
        1,
      ]);
    });

    it("has run a component's script once after three swaps of a fragment that holds it", async () => {
      const script = `{
        const define = customElements.define.bind(customElements);
        customElements.define = (...args) => ((window.runs = (window.runs ?? 0) + 1), define(...args));
      }`;
      const page = await open('/en/order/sencha', { script });
      for (const packs of ['0', '6', '7']) {
        await shop.submit('ada@example.com', packs);
        expect(await page.locator('form script[src^="/assets/field-"]').count()).to.equal(1);
      }
      // Importing a module waits until it has run.
      await page.evaluate("import(document.querySelector('form script').src).then(() => {})");
      expect([await page.evaluate('runs'), pageLoads()]).to.deep.equal([1, 1]);
    });
  });

  describe('sorting', () => {
    it('sorts with a fragment, and keeps the focus', async () => {
      const page = await open('/en/');
      await replacing(() => page.getByText('By price').press('Enter'));
      expect(await texts('h2')).to.deep.equal(BY_PRICE);
      expect([await texts(':focus[aria-current]'), pageLoads()]).to.deep.equal([['By price'], 1]);
    });

    for (const [how, options] of MODES) {
      it(`keeps the order in the other language, and through Back, ${how}`, async () => {
        const page = await open('/en/', options);
        await follow('By price');
        await follow('Deutsch');
        expect([await texts('h1'), await texts('h2')]).to.deep.equal([['Unsere Tees'], BY_PRICE]);
        await replacing(() => page.goBack());
        expect([await texts('h1'), await texts('h2')]).to.deep.equal([['Our teas'], BY_PRICE]);
        await replacing(() => page.goBack());
        expect(await texts('h2')).to.deep.equal(BY_PRICE.toSorted());
      });
    }

    it('shows that it waits, says when it fails, and clears that when it works', async () => {
      const page = await open('/en/');
      const sort = () => page.getByText('By price').click();
      const held = gate();
      await shop.intercept((route) => held.then(() => route.abort()));
      await sort();
      await sees('One moment…');
      held.open();
      await sees("The shop didn't answer.");
      expect(await texts('.notices p')).to.have.length(1);

      shop.store.list = () => expect.fail('No database.');
      await sort();
      await sees('Something went wrong.');
      expect([shop.problems.splice(0), shop.errors.splice(0)]).to.deep.equal([[500], ['No database.']]);

      delete shop.store.list;
      await replacing(sort);
      expect([await texts('h2'), await texts('.notices p')]).to.deep.equal([BY_PRICE, []]);
    });
  });

  describe('errors', () => {
    it('answers a wrong address with a page of its own, in its language', async () => {
      const page = await open('/en/', { locale: 'de-DE' });
      const [english, german] = ['There is no such page.', 'Diese Seite gibt es nicht.'];
      for (const [path, status, heading] of [
        ['/de/order/nope', 404, german],
        ['/en/order/%E0%A4', 400, english],
        ['/en/confirmation/nope', 404, english],
        ['/en/nope', 404, english],
        ['/fr/', 404, german],
        ['/%E0%A4', 404, german],
        ['/static/nope.css', 404, german],
      ]) {
        await page.goto(shop.origin + path);
        expect([shop.problems.splice(0), await texts('h1')], path).to.deep.equal([[status], [heading]]);
      }
      await page.getByText('Zurück zu unseren Tees').click();
      await page.getByRole('heading', { name: 'Unsere Tees' }).waitFor();
    });

    it('logs its own failure, and shows nothing of it', async () => {
      shop.store.list = () => expect.fail('No database.');
      const page = await open('/de/');
      expect(await texts('h1')).to.deep.equal(['Etwas ist schiefgegangen. Bitte noch einmal versuchen.']);
      expect(await page.content()).not.to.contain('database');
      expect([shop.problems.splice(0), shop.errors.splice(0)]).to.deep.equal([[500], ['No database.']]);
    });
  });

  it("starts in the browser's language", async () => {
    const page = await open('/', { locale: 'de-DE' });
    expect([(await texts('.price'))[0], (await texts('.stock'))[1]]).to.deep.equal([
      '6,50\u00a0€',
      'Noch 1 Packung',
    ]);
    expect(await page.locator('html').getAttribute('lang')).to.equal('de');
  });

  it('starts with one command, for this machine alone', async () => {
    const child = spawn(process.execPath, ['--import', 'tsx', 'demo/shop/serve.ts'], {
      env: { ...process.env, PORT: '0' },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    try {
      const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(child.stdout, 'data')))!;
      expect(await (await fetch(`${url}en/order/assam`)).text()).to.contain('12 packs left');
      expect((await fetch(`${url}en/order/coffee`)).status).to.equal(404);
    } finally {
      child.kill();
    }
  });
});
