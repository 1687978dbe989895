import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { loadHost, type HostName, type TestHost } from 'easytag/testing';
import { tags } from '../../demo/tags/index.js';

const PAGES: Record<HostName, string> = {
  builtin: 'page.html',
  nunjucks: 'page.njk',
  liquid: 'page.liquid',
  handlebars: 'page.hbs',
  twig: 'page.twig',
  vento: 'page.vto',
  edge: 'page.edge',
};

const read = (file: string) => readFileSync(new URL(`../../demo/engines/${file}`, import.meta.url), 'utf8');
const data = JSON.parse(read('data.json'));

function engineOf(host: TestHost) {
  const fetch = async (url: string) =>
    url === '/swap.json' ? Response.json({ title: 'Sow & tell' }) : new Response(null, { status: 404 });
  return host.create({
    tags,
    load: read,
    services: { fetch, features: new Set(['swaps']), fragments: new Map() },
  });
}

/** Engines differ in the white space that they keep around a tag. In `<pre>` it counts. */
function tidy(html: string): string {
  return html
    .replace(/(<pre>.*?<\/pre>)|\s+/gs, (_, pre) => pre ?? ' ')
    .replace(/(<pre>.*?<\/pre>)| ?(<[^>]*>) ?/gs, '$1$2')
    .trim();
}

describe("one page of the demo's tags", () => {
  const expected = { online: '', offline: '' };

  before(async () => {
    const engine = engineOf(await loadHost('builtin'));
    expected.online = tidy(await engine.renderAsync!(PAGES.builtin, data));
    expected.offline = tidy(engine.render!(PAGES.builtin, { ...data, online: false }));
  });

  it('shows the work of each tag', () => {
    const parts = [
      '<input type="radio" name="tabs-1" checked>Shelves',
      '<h3>Bean &lt;runner&gt;</h3></div><div class="card-body">Only 4 left',
      'All on loan</div><div class="card-footer"><i>First rendered for Tomato</i>',
      'title="It&#x27;s &quot;free&quot;" data-seed="squash">Borrow</a>',
      '<li>2. Pods<ul class="tree"><li>3. Pea</li></ul></li>',
      '<p>Sow &amp; tell</p>',
      'Warning</p><p>/forecast.json answered with status 404.</p>',
      'Peas &amp; &lt;beans&gt;</p><p>Bring some along.</p>',
      'disabled>No post yet</button>',
      '&lt;p&gt;{{ heading }}&lt;/p&gt;\n  {% if %}</code>',
    ];
    for (const part of parts) expect(expected.online).to.include(part);
  });

  for (const [name, page] of Object.entries(PAGES).slice(1)) {
    it(`is the same on ${name}, in each kind of render that it has`, async () => {
      const host = await loadHost(name as HostName);
      const { gaps } = host.profile;
      if (!gaps.async) expect(tidy(await engineOf(host).renderAsync!(page, data))).to.equal(expected.online);
      if (!gaps.sync) {
        expect(tidy(engineOf(host).render!(page, { ...data, online: false }))).to.equal(expected.offline);
      }
    });
  }
});
