import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { build } from 'esbuild';
import { serveFolder } from '../../demo/playground/static-server.js';
import { launchChromium } from './chromium.js';
import { launchFirefox } from './firefox.js';

const PAGE = `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'self'">
<link rel="icon" href="data:,">
<main></main><output></output><script src="main.js"></script>`;

const SCRIPT = `
  import { Engine } from 'easytag/engine';
  import { tags } from '../../demo/tags/index.js';

  const engine = new Engine({ builtins: tags, services: { fetch: async () => Response.json([1, 2]) } });
  const template = engine.fromString(
    '{% fetch "/n" as ns %}{% for n in ns %}' +
      '{% match n %}{% when 1 %}{{ name|upper }}{% else %}<b>{{ n|add:1 }}</b>{% endmatch %}' +
      '{% endfor %}{% endfetch %}',
  );
  template.renderAsync({ name: 'a&b' }).then((html) => {
    document.querySelector('main').innerHTML = html;
    try {
      new Function('');
    } catch (error) {
      document.querySelector('output').textContent = error.name;
    }
  });`;

describe("a Content-Security-Policy with no 'unsafe-eval'", function () {
  this.timeout(300_000);
  for (const [name, launch] of Object.entries({ Chromium: launchChromium, Firefox: launchFirefox })) {
    it(`lets the built-in engine render in ${name}`, async () => {
      const folder = mkdtempSync(join(tmpdir(), 'easytag-policy-'));
      writeFileSync(join(folder, 'index.html'), PAGE);
      const stdin = { contents: SCRIPT, resolveDir: import.meta.dirname };
      await build({ stdin, outfile: join(folder, 'main.js'), bundle: true, minify: true, target: 'es2022' });
      const browser = await launch();
      const { server, url } = await serveFolder(folder, 0);
      try {
        const page = await browser.newPage();
        await page.goto(url);
        await page.locator('output:not(:empty)').waitFor();
        expect(await page.innerHTML('main')).to.equal('A&amp;B<b>3</b>');
        expect(await page.textContent('output'), 'the policy is in force').to.equal('EvalError');
      } finally {
        await browser.close();
        server.close();
        rmSync(folder, { recursive: true });
      }
    });
  }
});
