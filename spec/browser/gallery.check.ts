// The gallery of the packed package, as a user meets it.
import { readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import { serveFolder } from '../../demo/playground/static-server.js';
import { INSTALL_TIMEOUT, projectWith, tarball } from '../package/consumer.js';
import { example, KIT } from '../tools/gallery/kit.js';
import { startPreview } from '../tools/gallery/running.js';
import { launchChromium } from './chromium.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const FLAGS = ['preview', '--engine', 'handlebars', '--layout', 'layout.hbs', '--static', 'public'];
const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true };

const FILES = {
  ...KIT,
  'kit/button.js': "document.body.dataset.script = 'ran';",
  'kit/photo.html': '<img src="/dot.svg">',
  'kit/sunk.html': '<p>\n{% iff %}',
  // The layout's own image has no text either, and is none of the example's business.
  'layout.hbs':
    '<!doctype html><head><link rel="stylesheet" href="/site.css"></head><img src="/dot.svg">{{content}}',
  'public/site.css': 'body { background: rgb(250, 250, 240) }',
  'public/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>',
};

describe('the gallery', function () {
  this.timeout(60_000);
  let project, command, preview, browser, page, problems;

  before(async function () {
    this.timeout(INSTALL_TIMEOUT);
    project = projectWith('gallery', tarball()).borrow('handlebars').write(FILES);
    command = join(project.path, 'node_modules/easytag/dist/cli.js');
    preview = await startPreview([command, ...FLAGS, '--port', '0'], project.path);
    browser = await launchChromium();
  });
  after(async () => {
    await browser?.close();
    await preview?.stop();
  });
  beforeEach(() => void (problems = []));
  afterEach(async () => {
    await page?.context().close();
    expect(problems).to.deep.equal([]);
  });

  async function open(path, options = {}, root = preview.url) {
    await page?.context().close();
    const context = await browser.newContext({
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options,
    });
    page = await context.newPage();
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('response', (response) => {
      const isIcon = response.url().endsWith('/favicon.ico');
      if (response.status() >= 400 && !isIcon) problems.push(`${response.status()} ${response.url()}`);
    });
    await page.goto(root + path);
  }

  const inFrame = (selector) => page.frameLocator('.stage iframe').first().locator(selector);
  const styleOf = (selector, name) =>
    inFrame(selector).evaluate((node, name) => getComputedStyle(node)[name], name);
  const listed = () => page.locator('#list a:visible').allTextContents();
  const findings = async () => (await page.locator('#findings-count', { hasText: /\d/ })).textContent();
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  const focused = () => page.evaluate(() => document.activeElement.id || document.activeElement.textContent);

  it('lists the components, and finds them by name, description and example', async () => {
    await open('');
    expect(await listed()).to.deep.equal(['button', 'field', 'menu', 'photo', 'sunkerror']);
    for (const [words, found] of [
      ['FIE', ['field']],
      ['looks like', ['button']],
      ['literal', ['menu', 'From a literal']],
      ['zzz', []],
    ]) {
      await page.getByRole('searchbox').fill(words);
      expect(await listed()).to.deep.equal(found);
    }
    expect(await page.getByRole('status').textContent()).to.equal('No components found');
  });

  it("shows a component's description, arguments and examples, each in a frame with its assets", async () => {
    await open('components/button.html');
    expect(await page.locator('.lead').textContent()).to.equal('A link that looks like a button.');
    const cells = await page.getByRole('row', { name: /^kind/ }).locator('th, td').allTextContents();
    expect(cells).to.deep.equal(['kind', '"primary" or "plain"', '"primary"', '']);
    expect(await page.locator('.stage iframe').count()).to.equal(2);
    await inFrame('body[data-script=ran]').waitFor();
    expect(await styleOf('.button', 'color')).to.equal('rgb(0, 80, 0)');
    expect(await styleOf('body', 'backgroundColor')).to.equal('rgb(250, 250, 240)');

    await inFrame('.button').click();
    for (const [name, width] of [
      ['Phone', 375],
      ['Tablet', 768],
      ['Desktop', 1280],
    ]) {
      await page.getByLabel(name).check();
      expect(await inFrame('.button').evaluate(() => innerWidth)).to.equal(width);
    }
    await page.getByRole('link', { name: 'Controls and code of Plain' }).click();
    await page.waitForURL('**/components/button.plain.html?width=desktop');
  });

  it('changes an example with its controls, and shows the same from its address', async () => {
    await open('components/button.wide.html');
    await page.getByLabel('href').fill('/a?b={{c}}');
    await page.getByLabel('kind').selectOption('plain');
    await page.getByLabel('wide', { exact: true }).uncheck();
    await page.getByLabel('size').fill('3');
    await page.getByLabel('attributes').fill('{ "id": ');
    await page.getByText('This is not valid JSON yet.').waitFor();
    await page.getByLabel('attributes').fill('{ "id": "go" }');
    const changed = '#go[class="button plain"][href="/a?b={{c}}"][data-size="3"]';
    await inFrame(changed).waitFor();

    await open(page.url(), {}, '');
    await inFrame(changed).waitFor();
    expect(await page.getByLabel('kind').inputValue()).to.equal('plain');
    await page.getByLabel('attributes').fill('[]');
    await page.getByText("The control 'attributes' takes a JSON object.").waitFor();
    await page.getByRole('button', { name: 'Reset' }).click();
    await inFrame('.button.primary.wide[href="/next"]').waitFor();
    expect(new URL(page.url()).search).to.equal('');
  });

  it("copies the source in the engine's spelling, and the HTML", async () => {
    await open('components/button.plain.html');
    await page.getByRole('button', { name: 'Copy the source' }).click();
    expect(await clipboard()).to.equal('{{#button}}Save{{/button}}');
    await page.getByRole('tab', { name: 'HTML' }).click();
    await page.getByRole('button', { name: 'Copy the HTML' }).click();
    expect(await clipboard()).to.equal('<a class="button primary">Save</a>');
  });

  it("shows axe-core's findings for the example, and none for the layout", async () => {
    await open('components/photo.default.html?tab=accessibility');
    expect(await findings()).to.equal('1');
    expect(await page.locator('#findings a').allTextContents()).to.deep.equal([
      'Images must have alternative text',
    ]);
    expect(await page.locator('#findings code').count()).to.equal(1);

    await open('components/field.default.html');
    expect(await findings()).to.equal('0');
    await page.getByLabel('label', { exact: true }).fill('');
    await page.locator('#findings-count', { hasText: '1' }).waitFor();
  });

  it('works by keyboard alone', async () => {
    await open('');
    const { keyboard } = page;
    const tabTo = async (wanted) => {
      for (let presses = 0; presses < 20 && (await focused()) !== wanted; presses++) {
        await keyboard.press('Tab');
      }
      expect(await focused()).to.equal(wanted);
    };
    await keyboard.press('/');
    await keyboard.type('wide');
    await keyboard.press('ArrowDown');
    await keyboard.press('ArrowDown');
    await keyboard.press('Enter');
    await page.waitForURL('**/button.wide.html');

    await keyboard.press('Tab');
    expect(await focused()).to.equal('Skip to the content');
    await keyboard.press('Enter');
    await keyboard.press('Tab');
    await keyboard.press('Tab');
    await keyboard.press('ArrowRight');
    expect(await inFrame('body').evaluate(() => innerWidth)).to.equal(375);
    await tabTo('control-wide');
    await keyboard.press('Space');
    await inFrame('.button:not(.wide)').waitFor();
    await tabTo('tab-source');
    await keyboard.press('ArrowRight');
    await tabTo('Copy the HTML');
    await keyboard.press('Enter');
    expect(await clipboard()).to.equal('<a href="/next" class="button primary">Go on</a>');
  });

  const PAGES = ['index', 'components/button', 'components/sunk', 'components/button.wide'].map(
    (path) => `${path}.html`,
  );
  for (const [name, options] of Object.entries({
    'a desktop': {},
    'a phone in the dark': { ...PHONE, colorScheme: 'dark' },
  })) {
    it(`passes axe-core itself, and fits the width, on ${name}`, async () => {
      for (const path of [...PAGES, 'components/photo.default.html?tab=accessibility&width=desktop']) {
        await open(path, options);
        if (await page.locator('#findings-count').count()) await findings();
        if (options.hasTouch) await page.getByRole('button', { name: 'Components' }).tap();
        expect(await listed()).to.include('menu');
        await page.evaluate(AXE);
        const { violations } = await page.evaluate(() => axe.run({ iframes: false }));
        expect(
          violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          path,
        ).to.deep.equal([]);
        expect(
          await page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
          path,
        ).to.be.at.most(0);
      }
    });
  }

  it('shows each edit by itself, and a broken one with its place', async () => {
    await open('components/button.wide.html?arg.kind=plain');
    project.write({ 'kit/button.examples.html': example('Wide', '{% button wide %}Edited{% endbutton %}') });
    await inFrame('.plain:text("Edited")').waitFor();
    project.write({ 'kit/button.html': `${KIT['kit/button.html']}\n{{ body|uper }}` });
    await page.getByText('kit/button.html:9:1').first().waitFor();
    project.write({
      'kit/button.html': KIT['kit/button.html'],
      'kit/button.css': '.button { display: none }',
    });
    await inFrame('.plain:text("Edited")').waitFor({ state: 'attached' });
    await inFrame('.plain').waitFor({ state: 'hidden' });
  });

  it('works as a static site in any folder, with no controls', async () => {
    project.write(FILES);
    rmSync(join(project.path, 'kit/sunk.html'));
    project.run(process.execPath, command, ...FLAGS, '--out', 'www/some/where');
    const { server, url } = await serveFolder(join(project.path, 'www'), 0);
    try {
      await open('some/where/', {}, url);
      await page.getByRole('searchbox').fill('wide');
      await page.keyboard.press('Enter');
      await inFrame('body[data-script=ran]').waitFor();
      expect(await styleOf('body', 'backgroundColor')).to.equal('rgb(250, 250, 240)');
      expect(await findings()).to.equal('0');
      expect(await page.locator('#controls').count()).to.equal(0);
      await page.getByRole('button', { name: 'Copy the source' }).click();
      expect(await clipboard()).to.equal('{{#button wide href="/next"}}Go on{{/button}}');
    } finally {
      server.close();
    }
  });
});
