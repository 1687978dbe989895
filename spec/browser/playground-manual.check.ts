import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { contentsOf } from '../../demo/playground/manual-contents.js';
import { builtFolder, describeInBrowsers, page, url } from './playground-setup.js';

describe("the playground's manual", function () {
  this.timeout(600_000);
  let manual: string;
  let pages: string[];

  before(async () => {
    manual = join(await builtFolder(), 'play/manual/');
    pages = readdirSync(manual, { recursive: true }).filter((file) => file.endsWith('.html'));
  });

  it("has pages that link to one another's headings", () => {
    expect(pages).to.include.members(['index.html', 'docs/playground.html']);
    const broken: string[] = [];
    for (const page of pages) {
      const links = readFileSync(manual + page, 'utf8').matchAll(
        /<(?:a href|img src)="([^":#]*)#?([^":]*)"/g,
      );
      for (const [link, path, id] of links) {
        const target = path ? join(manual, page, '..', path) : manual + page;
        const isThere = existsSync(target) && (!id || readFileSync(target, 'utf8').includes(`id="${id}"`));
        if (!isThere) broken.push(`${link} in ${page}`);
      }
    }
    expect(broken).to.deep.equal([]);
  });

  it('lists every page once in the contents of each', () => {
    for (const file of pages) {
      const [contents] = /<nav id="all-pages".*?<\/nav>/s.exec(readFileSync(manual + file, 'utf8'))!;
      const listed = Array.from(contents.matchAll(/href="([^"#]+)"/g), ([, path]) => join(file, '..', path));
      expect(['index.html', ...listed], file).to.have.members(pages);
    }
  });

  it("takes the order and the topics from the README's list of pages", () => {
    const readme = `# Title
See [c](docs/c.md).
## Manual
| Tags | [b](docs/b.md), [a](docs/a.md#part), [b again](docs/b.md), [gone](docs/gone.md) |
### Hosts
| [c](docs/c.md) | What it is about |`;
    const files = ['a', 'b', 'c', 'd'].map((name) => ({ name, file: `docs/${name}.md` }));
    const topics = Array.from(contentsOf(readme, files), ([topic, list]) => [
      topic,
      ...list.map(({ name }) => name),
    ]);
    expect(topics.join(' ')).to.equal('Tags,b,a Hosts,c More,d');
  });
});

describeInBrowsers("the contents of the playground's manual", () => {
  const contents = () => page.getByRole('navigation', { name: 'Contents' });
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };

  it('stay beside the text of a wide window, and the keyboard can skip them', async () => {
    await page.goto(`${url}play/manual/index.html`);
    const link = contents().getByRole('link').last();
    const title = await link.textContent();
    await link.click();
    await page.getByRole('heading', { level: 1, name: title! }).waitFor();
    expect(await contents().locator('[aria-current="page"]').textContent()).to.equal(title);

    await page.goto(`${url}play/manual/index.html`);
    await press('Tab', 'Enter', 'Tab');
    expect(await page.locator('main :focus').count()).to.equal(1);
    await page.evaluate('scrollTo(0, 1000)');
    expect((await contents().boundingBox())!.y).to.be.closeTo(0, 1);
  });

  it("open from the top of a phone's screen, by keyboard too", async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    await page.goto(`${url}play/manual/index.html`);
    expect(await contents().isVisible()).to.equal(false);
    await press('Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Enter', 'Tab');
    const link = contents().locator(':focus');
    expect((await link.boundingBox())!.y).to.be.below(320);
    expect(await page.evaluate('document.documentElement.scrollWidth')).to.be.at.most(320);
    const heading = await link.textContent();
    await press('Enter');
    expect(await page.locator('h2:target').textContent()).to.equal(heading);
  });
});
