import { mkdtempSync, rmSync } from 'node:fs';
import type { Server } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import type { Browser, Page } from 'playwright-core';
import { buildPlayground } from '../../demo/playground/build-playground.js';
import { ENGINES } from '../../demo/playground/engines.js';
import { EXAMPLES } from '../../demo/playground/examples/index.js';
import { serveFolder } from '../../demo/playground/static-server.js';
import { launchChromium } from './chromium.js';

/** A tag `probe`, whose handler is `body`, on line 5. */
const probe = (body: string) => `import { EasyTag, Tag } from 'easytag';
@Tag('probe')
export class Probe extends EasyTag {
  async probe(): Promise<unknown> {
    ${body}
  }
}`;

describe('the playground', function () {
  this.timeout(300_000);
  let folder: string;
  let server: Server;
  let url: string;
  let browser: Browser;
  let page: Page;
  let requested: string[];
  let pageErrors: Error[];

  const settled = () => page.locator('#result[aria-busy="false"]').waitFor();
  const preview = () => page.locator('#preview iframe').last().contentFrame();
  const problems = () => page.locator('#problems li').allInnerTexts();
  const textOf = async (pane: string) =>
    (await page.locator(`#${pane} .cm-line`).allTextContents()).join('\n');
  const marked = async (pane: string) =>
    (await page.locator(`#${pane} .cm-lintRange-error`).allTextContents()).join('');

  async function type(texts: { Tags?: string; Template?: string; Data?: string }) {
    for (const [name, text] of Object.entries(texts)) {
      await page.getByRole('textbox', { name, exact: true }).focus();
      await page.keyboard.press('ControlOrMeta+a');
      await page.keyboard.insertText(text);
    }
    await settled();
  }

  async function pick(choices: { Example?: string; Engine?: string }) {
    for (const [name, value] of Object.entries(choices)) {
      await page.getByLabel(name, { exact: true }).selectOption(value);
    }
    await settled();
  }

  async function renderedHtml() {
    expect(await problems()).to.deep.equal([]);
    await page.getByRole('radio', { name: 'HTML' }).check();
    return textOf('html');
  }

  before(async () => {
    // From a subfolder, as on most static hosts.
    folder = mkdtempSync(join(tmpdir(), 'easytag-playground-'));
    await buildPlayground(join(folder, 'play'));
    ({ server, url } = await serveFolder(folder, 0));
    server.on('request', (request) => requested.push(request.url!));
    browser = await launchChromium();
  });

  after(async () => {
    await browser?.close();
    server?.close();
    rmSync(folder, { recursive: true });
  });

  beforeEach(async () => {
    [requested, pageErrors] = [[], []];
    page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    page.on('pageerror', (error) => pageErrors.push(error));
    await page.goto(`${url}play/`);
    await settled();
  });

  afterEach(async () => {
    await page.close();
    expect(pageErrors).to.deep.equal([]);
  });

  it('opens on a working example, and loads an engine only when it is picked', async () => {
    await preview().getByText('Cover the peas & kale.').waitFor();
    await pick({ Example: 'tabs' });
    await preview().getByText('Sow').click();
    await preview().getByText('Start tomatoes indoors').waitFor();
    await pick({ Engine: 'liquid' });
    expect(requested.filter((path) => path.includes('/engines/'))).to.deep.equal([
      '/play/engines/builtin.js',
      '/play/engines/liquid.js',
    ]);
  });

  it('renders each example to the same HTML on each engine', async () => {
    for (const Example of Object.keys(EXAMPLES)) {
      let expected: string | undefined;
      for (const { id } of ENGINES) {
        await pick({ Example, Engine: id });
        if (Example === 'fetch' && id === 'handlebars') {
          expect((await problems()).join()).to.include('no async');
          continue;
        }
        const html = (await renderedHtml()).replace(/\s/g, '');
        expect(html, `${Example} on ${id}`)
          .to.match(/<\w/)
          .and.equal((expected ??= html));
      }
    }
  });

  it('follows edits to the tags, the template and the data', async () => {
    await type({
      Tags: `import { Arg, EasyTag, Tag, html } from 'easytag';
        @Tag('twice') export class Twice extends EasyTag {
          twice(context: unknown, nodelist: unknown, @Arg('n', { type: Number }) n: number) { return html\`<b>\${n * 2}</b>\`; }
        }`,
      Template: '{% twice n %} {{ who }}',
      Data: '{ "n": "21", "who": "<you>" }',
    });
    await preview().getByText('42 <you>').waitFor();
    expect(await renderedHtml()).to.equal('<b>42</b> &lt;you&gt;');
  });

  it("reads variables that are named like a browser's globals, on each engine", async () => {
    await type({
      Template: '{{ name }} {{ location }} {{ origin }}',
      Data: '{"name":1,"location":2,"origin":3}',
    });
    for (const { id } of ENGINES) {
      await pick({ Engine: id });
      expect(await renderedHtml(), id).to.equal('1 2 3');
    }
  });

  it('keeps an edited template across engines and a reload, until it is reset', async () => {
    await type({ Template: 'Mine: {{ alert.title }}' });
    await pick({ Engine: 'handlebars' });
    await page.reload();
    await settled();
    expect(await renderedHtml()).to.equal('Mine: Frost');
    await page.getByRole('button', { name: 'Reset' }).click();
    expect(await textOf('template')).to.include('{{#callout');
  });

  describe('marks', () => {
    it('a wrong argument on each engine, until it is mended', async () => {
      for (const { id } of ENGINES) {
        await pick({ Example: 'callout', Engine: id });
        const template = await textOf('template');
        await type({ Template: template.replace('title', 'titel') });
        expect(await marked('template'), id).to.equal('titel');
        expect((await problems())[0], id).to.include("Did you mean 'title'?");
        await type({ Template: template });
        expect(await marked('template'), id).to.equal('');
      }
    });

    it("the line of an engine's own error", async () => {
      const mistakes = {
        nunjucks: '{{ a b }}',
        liquid: '{% if %}',
        handlebars: '{{a =}}',
        edge: '{{ a b }}',
      };
      for (const [Engine, mistake] of Object.entries(mistakes)) {
        await pick({ Engine });
        await type({ Template: `one\n${mistake}\nthree` });
        expect((await problems())[0], Engine).to.match(/^template 2:/);
      }
    });

    it('a syntax error in the TypeScript, and a mistake in the JSON', async () => {
      await type({ Tags: 'const a = 1;\nconst b: = 2;' });
      expect((await problems())[0]).to.match(/^tags 2:10\s*Type expected/);
      await type({ Data: '{\n  "a": 1,\n  "b": oops\n}' });
      expect((await problems())[0]).to.match(/^data 3:8/);
    });

    it('a syntax error that only the browser finds', async () => {
      await type({ Tags: 'type A = 1;\n\nlet twice = 1;\nlet twice = 2;' });
      expect((await problems())[0]).to.match(/^tags 4:5.*already been declared/s);
    });

    it('a mistake in a declaration, at its class', async () => {
      await type({ Tags: probe('').replace("'probe'", "'other'") });
      expect((await problems())[0]).to.match(/^tags 3:.*'other' has no handler/s);
    });

    it('an import that it does not have', async () => {
      await type({ Tags: "// A schema\nimport { z } from 'zod';\nz.string();" });
      expect((await problems())[0]).to.match(/^tags 2:.*not 'zod'/s);
    });

    it('a throw in a handler, in the template and in the tag', async () => {
      await type({ Tags: probe("throw new Error('No luck');"), Template: 'a\n {% probe %}' });
      const [inTemplate, inTags] = await problems();
      expect(inTemplate).to.match(/^template 2:2.*No luck/s);
      expect(inTags).to.match(/^tags 5:11/);
    });
  });

  describe('sandbox', () => {
    it('stops an endless loop, and the page works during it and after it', async () => {
      await type({ Template: '{% probe %}' });
      const looping = page.waitForEvent('console', (message) => message.text() === 'looping');
      const typing = type({ Tags: probe("console.log('looping'); for (;;);") });
      await looping;
      await page.getByRole('radio', { name: 'HTML' }).check();
      await typing;
      expect((await problems())[0]).to.include('endless loop');
      await type({ Tags: probe("return 'fine';") });
      expect(await renderedHtml()).to.equal('fine');
    });

    it("gives tags no origin, no page, and no way to reach even the playground's own server", async () => {
      const request = `await fetch('${url}from-tag', { mode: 'no-cors' }).then(() => 'sent', () => 'refused')`;
      await type({
        Tags: probe(`return [origin, typeof document, ${request}].join();`),
        Template: '{% probe %}',
      });
      expect(await renderedHtml()).to.equal('null,undefined,refused');
      expect(requested).not.to.include('/from-tag');
    });

    it("runs the built-in engine with no 'unsafe-eval'", async () => {
      await type({
        Tags: probe("try { return eval('1'); } catch (e) { return e.name; }"),
        Template: '{% probe %}',
      });
      expect(await renderedHtml()).to.equal('EvalError');
      await pick({ Engine: 'nunjucks' });
      expect(await renderedHtml()).to.equal('1');
    });

    it('runs no script in the preview, and loads nothing there', async () => {
      await type({
        Template: `<p>before</p><script>document.body.append('ran')</script><img src="${url}from-preview"><a href="${url}from-link">link</a>`,
      });
      await preview().getByRole('link').click();
      expect((await preview().locator('body').innerText()).replace(/\s+/g, ' ')).to.equal('before link');
      expect(requested.filter((path) => path.startsWith('/from-'))).to.deep.equal([]);
    });
  });

  it('works by keyboard alone', async () => {
    const { keyboard } = page;
    const press = async (...keys: string[]) => {
      for (const key of keys) await keyboard.press(key);
      await settled();
    };
    await press('Tab', 'ArrowDown', 'ArrowUp', 'Tab', 'ArrowDown');
    expect(await page.textContent('#status')).to.equal('Rendered on Nunjucks');

    await press('Tab', 'Tab', 'Tab', 'ControlOrMeta+a');
    await keyboard.insertText('{% callout "tipp" %}Hi{% endcallout %}');
    await press('Tab', 'Tab', 'ArrowRight', 'Tab', 'Tab', 'Enter');
    // That was the problem's button, which puts the cursor at the mistake.
    await press('ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'Delete');
    expect(await textOf('html')).to.include('callout-tip');
  });

  it("fits a phone's width, and keeps problems in sight", async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    await type({ Template: `{% ${'long'.repeat(40)} %}` });
    expect(await page.evaluate('document.documentElement.scrollWidth')).to.equal(320);
    const box = (await page.locator('#problems').boundingBox())!;
    expect(box.y + box.height).to.be.within(320, 640);
    for (const pane of ['tags', 'template', 'data', 'preview']) {
      expect((await page.locator(`#${pane}`).boundingBox())!.width, pane).to.be.above(280);
    }
  });
});
