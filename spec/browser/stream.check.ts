// The swap of a streamed part, in real browsers and under a strict policy.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { expect } from 'chai';
import { componentsFrom, Engine } from 'easytag/engine';
import { gates, Slow } from '../page/deferred.js';
import { launchChromium } from './chromium.js';
import { launchFirefox } from './firefox.js';

const late = (name, part, meanwhile) =>
  `{% defer %}{% slow "${name}" as x %}${part}{% meanwhile %}${meanwhile}{% enddefer %}`;
const kit = componentsFrom({ 'chip.html': '<b>chip</b>', 'chip.css': 'b{color:rgb(1,2,3)}' });

const PAGE = `<!doctype html><html><head><title>Parts</title><link rel="icon" href="data:,">
<script nonce="n0nce">refused = []; addEventListener('securitypolicyviolation', (event) => refused.push(event.violatedDirective))</script>
</head><body>
<div id="nested">${late('outer', `<p>outer</p>${late('inner', '{% chip %}', '<i>inner…</i>')}`, '<p>outer…</p>')}</div>
<table id="rows">${late('outer', '<tr><td>1</td></tr><tr><td>2</td></tr>', '<tr><td>rows…</td></tr>')}<tr><td>3</td></tr></table>
<table><tr id="cells"><td>0</td>${late('outer', '<td>1</td>', '<td>cell…</td>')}</tr></table>
<select id="options"><option>a</option>${late('outer', '<option>b</option><option>c</option>', '<option>options…</option>')}</select>
<ul id="items"><li>a${late('outer', '<li>b', '<li>item…')}<li>c</ul>
<a id="link" href="/next">Next</a></body></html>`;

const htmlOf = (page, ...ids) => Promise.all(ids.map((id) => page.innerHTML(`#${id}`)));

describe('a streamed page', function () {
  this.timeout(300_000);
  let server;
  let loads;
  let url;

  before(async () => {
    server = createServer((request, response) => {
      const engine = new Engine({ builtins: [Slow, kit], services: loads.services, nonce: () => 'n0nce' });
      response.setHeader('Content-Type', 'text/html; charset=utf-8');
      response.setHeader(
        'Content-Security-Policy',
        "default-src 'none'; img-src data:; script-src 'nonce-n0nce'; style-src 'nonce-n0nce'",
      );
      Readable.fromWeb(engine.fromString(PAGE).renderStream()).pipe(response);
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    url = `http://127.0.0.1:${server.address().port}/`;
  });
  beforeEach(() => void (loads = gates()));
  after(() => void server.close());

  async function inBrowser(launch, options, check) {
    const browser = await launch();
    try {
      const page = await (await browser.newContext(options)).newPage();
      await check(page);
    } finally {
      loads.open('outer', 'inner');
      await browser.close();
    }
  }

  for (const [name, launch] of Object.entries({ Chromium: launchChromium, Firefox: launchFirefox })) {
    it(`shows each meanwhile, and then its part, in ${name}`, () =>
      inBrowser(launch, {}, async (page) => {
        const loaded = page.goto(url);
        await page.locator('#link').waitFor();
        expect(await page.innerText('body'))
          .to.include('outer…')
          .and.include('rows…');

        loads.open('outer');
        await page.getByText('inner…').waitFor();
        loads.open('inner');
        await loaded;
        expect(await htmlOf(page, 'nested', 'rows', 'cells', 'options', 'items')).to.deep.equal([
          '<p>outer</p><b>chip</b>',
          '<tbody><tr><td>1</td></tr><tr><td>2</td></tr><tr><td>3</td></tr></tbody>',
          '<td>0</td><td>1</td>',
          '<option>a</option><option>b</option><option>c</option>',
          '<li>a</li><li>b</li><li>c</li>',
        ]);
        const state =
          "[getComputedStyle(document.querySelector('b')).color, document.querySelectorAll('template, body script').length, refused]";
        expect(await page.evaluate(state)).to.deep.equal(['rgb(1, 2, 3)', 0, []]);
      }));
  }

  it('keeps each meanwhile, and the rest of the page, with no JavaScript', () =>
    inBrowser(launchChromium, { javaScriptEnabled: false }, async (page) => {
      const loaded = page.goto(url);
      await page.locator('#link').waitFor();
      loads.open('outer', 'inner');
      await loaded;
      expect(await page.innerText('body'))
        .to.include('outer…')
        .and.include('Next')
        .and.not.include('chip');
    }));
});
