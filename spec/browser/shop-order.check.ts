import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { gate, MODES, visitShop } from './shop-visit.js';

const ADA = 'ada@example.com';
const NO_EMAIL = 'Enter an email address.';
const NO_NUMBER = 'Enter a whole number, 1 or more.';
const TOO_MANY = "We don't have that many.";

describe("the shop's order form", () => {
  const shop = visitShop();
  const { open, texts, sees, replacing, fill, submit, pressOrder } = shop;
  const left = (id) => shop.store.stockOf(id);
  const alerts = () => texts('[role=alert]');
  const values = () => Promise.all(['#email', '#packs'].map((id) => shop.page.locator(id).inputValue()));
  const focusIsOn = (selector) => shop.page.locator(`${selector}:focus`).waitFor();
  const enter = () => replacing(() => shop.page.keyboard.press('Enter'));

  for (const [how, options] of MODES) {
    describe(how, () => {
      it('shows the price and the stock, or that the tea is sold out', async () => {
        const page = await open('/en/order/sencha', options);
        expect(await texts('.price, .stock')).to.deep.equal(['€8.90', '5 packs left']);
        await page.goto(`${shop.origin}/en/order/oolong`);
        expect(await texts('.price, .stock, form input, form button')).to.deep.equal(['€14.20', 'Sold out']);
        await replacing(() => page.getByText('Deutsch').click());
        expect(await texts('.stock')).to.deep.equal(['Ausverkauft']);
      });

      it('keeps what was typed, and moves the focus to each bad field and to the confirmation', async () => {
        await open('/en/order/sencha', options);
        await fill('ada@example', '6');
        await enter();
        await focusIsOn('#email[aria-invalid]');
        expect([await alerts(), await values()]).to.deep.equal([[NO_EMAIL], ['ada@example', '6']]);

        await shop.page.locator('#email').fill(ADA);
        await replacing(() => shop.page.locator('form button').press('Enter'));
        await focusIsOn('#packs[aria-invalid]');
        const description = await shop.page.locator('#packs').getAttribute('aria-describedby');
        expect(await texts(`#${description}`)).to.deep.equal([TOO_MANY]);

        await fill(ADA, '2');
        await enter();
        await focusIsOn('[role=status]');
        expect(await texts('[role=status], dd')).to.deep.equal([
          'Thank you! 2 packs are on their way.',
          'Sencha',
          ADA,
        ]);
        expect(await left('sencha')).to.equal(3);
      });

      it('takes a correction at the end of a wrong number', async () => {
        const { keyboard } = await open('/en/order/earl-grey', options);
        await fill(ADA, '');
        await keyboard.type('0');
        // With no scripts the browser stops this form itself.
        await (options.javaScriptEnabled ? enter() : keyboard.press('Enter'));
        await focusIsOn('#packs');
        for (const key of ['Backspace', '1', 'Enter']) await keyboard.press(key);
        await sees('Thank you! 1 pack is on its way.');
      });

      it("doesn't order again when the confirmation is reloaded", async () => {
        const page = await open('/en/order/sencha', options);
        await submit(ADA, '2');
        await page.reload();
        expect(await texts('main p')).to.deep.equal([
          'Thank you! 2 packs are on their way.',
          'Back to our teas',
        ]);
        expect(await left('sencha')).to.equal(3);
      });

      it('takes a second order after Back', async () => {
        const page = await open('/en/order/sencha', options);
        await submit(ADA, '6');
        await submit(ADA, '2');
        await page.goBack();
        await submit(ADA, '1');
        expect(await left('sencha')).to.equal(2);
      });

      it('says so when someone else has taken the last packs', async () => {
        await open('/en/order/darjeeling', options);
        shop.store.place('other', { product: shop.store.find('darjeeling'), email: ADA, packs: 1 });
        await submit(ADA, '1');
        await focusIsOn('[role=alert]');
        expect(await texts('[role=alert], .stock')).to.deep.equal([
          'This tea has just sold out, so nothing was ordered.',
          'Sold out',
        ]);
      });

      it('says that a form has expired, and takes it at the next try', async () => {
        const page = await open('/en/order/sencha', options);
        await page.context().clearCookies();
        await submit(ADA, '2');
        await focusIsOn('[role=alert]');
        expect([await alerts(), await values()]).to.deep.equal([
          ['The form had expired. Please send it again.'],
          [ADA, '2'],
        ]);
        expect(await left('sencha')).to.equal(5);
        await replacing(pressOrder);
        expect(await left('sencha')).to.equal(3);
      });

      it('keeps a form, its errors and a confirmation in the other language', async () => {
        const page = await open('/en/order/sencha', options);
        const switchTo = (name) => replacing(() => page.getByText(name).click());
        await fill('"><b>ada', '');
        await switchTo('Deutsch');
        expect([await texts('h1'), await values(), await alerts()]).to.deep.equal([
          ['Sencha bestellen'],
          ['"><b>ada', ''],
          [],
        ]);

        await submit(ADA, '6');
        await fill(ADA, '2');
        await switchTo('English');
        expect([await values(), await alerts(), await left('sencha')]).to.deep.equal([
          [ADA, '2'],
          [TOO_MANY],
          5,
        ]);

        await replacing(pressOrder);
        await page.getByText('Deutsch').click();
        await sees('Danke! 2 Packungen sind unterwegs.');
        expect(await left('sencha')).to.equal(3);
      });
    });
  }

  it('shows all its errors with a fragment, and takes a correction at the end of a wrong address', async () => {
    const { keyboard } = await open('/en/order/sencha');
    await fill('ada@example.', '1.5');
    await enter();
    await focusIsOn('#email');
    await keyboard.type('com');
    expect([await alerts(), await values()]).to.deep.equal([
      [NO_EMAIL, NO_NUMBER],
      [ADA, '1.5'],
    ]);
    expect(shop.pageLoads()).to.equal(1);
  });

  it('tells a wrong address from a right one', async () => {
    await open('/en/order/sencha');
    const wrong = [
      '',
      'a@b,com',
      'a@.',
      'ann@example..com',
      'a..b@c.de',
      '.a@c.de',
      'a@-c.de',
      'a@b@c.de',
      'a b@c.de',
    ];
    const right = ["o'neil+tea@mail.example.co.uk", 'jörg@müller.de', 'A_1@x-y.io'];
    for (const email of [...wrong, ...right]) {
      await submit(email, '0');
      expect(await alerts(), email).to.deep.equal(
        wrong.includes(email) ? [NO_EMAIL, NO_NUMBER] : [NO_NUMBER],
      );
    }
  });

  for (const [what, first, second] of [
    ['the same form', '2', '2'],
    ['the last packs', '5', '5'],
    ['a form that was changed since', '2', '1'],
  ]) {
    it(`orders once when a reply is lost, for ${what}`, async () => {
      await open('/en/order/sencha');
      await shop.intercept((route) => route.fetch().then(() => route.abort()));
      await fill(ADA, first);
      await pressOrder();
      await sees("The shop didn't answer.");
      await submit(ADA, second);
      await sees(`Thank you! ${first} packs are on their way.`);
      await sees('We already had this order');
      expect(await left('sencha')).to.equal(5 - Number(first));
    });
  }

  it('shows that it waits, and orders once however often it is pressed meanwhile', async () => {
    await open('/en/order/sencha');
    const held = gate();
    await shop.intercept((route) => held.then(() => route.continue()));
    await fill(ADA, '1');
    await pressOrder();
    await sees('One moment…');
    await pressOrder();
    await replacing(held.open);
    expect(shop.requests.filter((request) => request.method() === 'POST')).to.have.length(1);
    expect(await left('sencha')).to.equal(4);
  });

  it('says when it is offline, when no answer comes and when the server fails, and keeps the form', async () => {
    const page = await open('/de/order/sencha', { viewport: { width: 360, height: 400 } });
    await fill(ADA, '2');
    await page.context().setOffline(true);
    await pressOrder();
    await sees('Der Laden antwortet nicht.');
    const { y, height } = await page.locator('#offline').boundingBox();
    expect([y, y + height]).to.satisfy((edges) => edges.every((edge) => edge >= 0 && edge <= 400));
    await page.context().setOffline(false);

    shop.store.place = () => expect.fail('No database.');
    await pressOrder();
    await sees('Etwas ist schiefgegangen.');
    expect([shop.problems.splice(0), shop.errors.splice(0)]).to.deep.equal([[500], ['No database.']]);
    delete shop.store.place;

    await shop.intercept(() => {});
    await page.evaluate('htmx.config.timeout /= 50');
    await pressOrder();
    await sees('Der Laden antwortet nicht.');
    await page.evaluate('htmx.config.timeout *= 50');

    await replacing(pressOrder);
    await sees('Danke! 2 Packungen sind unterwegs.');
  });

  it("refuses an order that lacks the visitor's token", async () => {
    const page = await open('/en/order/sencha');
    const token = await page.locator('[name=csrfmiddlewaretoken]').inputValue();
    const leftAfter = async (csrfmiddlewaretoken) => {
      await page.request.post(page.url(), { form: { email: ADA, packs: 1, csrfmiddlewaretoken } });
      return left('sencha');
    };
    expect([await leftAfter(''), await leftAfter('other'), await leftAfter(token)]).to.deep.equal([5, 5, 4]);
    expect(await (await page.request.post(page.url())).text()).to.contain('The form had expired.');
  });
});

describe('the shop, in a browser that keeps pages for Back', () => {
  const shop = visitShop({ ignoreDefaultArgs: ['--disable-back-forward-cache'] });

  /** Playwright loses track of a page that was kept, so this asks the browser itself. */
  async function goBackTo(path, expected) {
    const session = await shop.page.context().newCDPSession(shop.page);
    const run = (expression) =>
      session.send('Runtime.evaluate', { expression }).then(
        ({ result }) => result.value,
        () => {},
      );
    const read = `location.pathname + location.search + ' ' + [...document.querySelectorAll('article')]
      .find((card) => card.textContent.includes('Sencha'))?.innerText.replace(/\\s+/g, ' ')`;
    await run('history.back()');
    const wanted = `${path} Sencha €8.90 ${expected}`;
    let seen;
    for (let tries = 0; tries < 100 && (seen = await run(read)) !== wanted; tries++) await sleep(100);
    expect(seen).to.equal(wanted);
  }
  const goToSencha = () =>
    shop.replacing(() => shop.page.locator('article', { hasText: 'Sencha' }).getByText('Order').click());

  for (const [how, options] of MODES) {
    it(`shows "Sold out" on each page before the order of the last packs, ${how}`, async () => {
      const page = await shop.open('/en/', options);
      await shop.replacing(() => page.getByText('By price').click());
      await goToSencha();
      await shop.submit(ADA, '5');
      for (const path of ['/en/order/sencha', '/en/?sort=price', '/en/']) await goBackTo(path, 'Sold out');
    });
  }

  it('shows after Back what someone else has ordered', async () => {
    await shop.open('/en/');
    await goToSencha();
    shop.store.place('other', { product: shop.store.find('sencha'), email: ADA, packs: 2 });
    await goBackTo('/en/', '3 packs left Order');
  });
});
