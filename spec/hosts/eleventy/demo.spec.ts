import Eleventy from '@11ty/eleventy';
import { expect } from 'chai';

describe("the demo's Eleventy site", () => {
  let pages: Record<string, string>;

  before(async () => {
    const configPath = 'demo/eleventy/eleventy.config.js';
    const built = await new Eleventy(undefined, undefined, { configPath, quietMode: true }).toJSON();
    pages = Object.fromEntries(built.map(({ url, content }) => [url, content]));
  });

  it('renders tags in Markdown, in an include that waits, and in the layout', () => {
    expect(pages['/']).to.include('<p>Take <strong>one packet</strong> now');
    expect(pages['/']).to.include('It will be -2 °C on Friday night.');
    expect(pages['/']).to.include('<footer>The next seed swap');
  });

  it('links each card of the Liquid page to a page that Nunjucks made', () => {
    const links = [...pages['/seeds/'].matchAll(/href="([^"]+)">Read more/g)].map(([, url]) => url);
    expect(pages['/seeds/']).to.include('<h3>Rocket &amp; cress</h3>');
    expect(links.map((url) => /Indoors|Outdoors|All year/.exec(pages[url])[0])).to.deep.equal([
      'Outdoors',
      'Indoors',
      'All year',
    ]);
  });
});
