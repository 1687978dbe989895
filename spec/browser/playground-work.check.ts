import { expect } from 'chai';
import { BADGE, describeInBrowsers, page, url, user } from './playground-setup.js';

const Template = '{% badge %}\n{{ alert.title }}\n{% endbadge %}';

async function append(text: string) {
  await page.getByRole('textbox', { name: 'Template' }).focus();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type(text);
  await user.settled();
}

async function reload() {
  await page.reload();
  await user.settled();
}

describeInBrowsers('the playground keeps', () => {
  it('a template through an edit on another engine that is taken back', async () => {
    await user.type({ Tags: BADGE, Template });
    for (const [Engine, key] of [
      ['handlebars', 'ControlOrMeta+z'],
      ['vento', 'Backspace'],
      ['edge', 'ControlOrMeta+z'],
    ]) {
      await user.pick({ Engine });
      await append(' ');
      await page.keyboard.press(key);
      await user.pick({ Engine: 'builtin' });
      expect(await user.textOf('template'), Engine).to.equal(Template);
      expect(await page.textContent('#notice'), Engine).to.equal('');
    }
  });

  it('an example an example, when an edit is taken back', async () => {
    await user.pick({ Engine: 'vento' });
    await append(' ');
    await page.keyboard.press('ControlOrMeta+z');
    await user.settled();
    expect(page.url()).to.equal(`${url}play/#example=callout&engine=vento`);
    expect(await user.drafts()).to.deep.equal([]);
  });

  it('what was typed for each engine, also through a reload, and offers the latest', async () => {
    await user.type({ Tags: BADGE, Template });
    await user.pick({ Engine: 'handlebars' });
    await append('A');
    await user.pick({ Engine: 'builtin' });
    await append('B');
    await user.pick({ Engine: 'twig' });
    await append('C');
    await reload();

    await user.pick({ Engine: 'handlebars' });
    expect(await user.textOf('template')).to.match(/\{\{\/badge\}\}A$/);
    await user.pick({ Engine: 'builtin' });
    expect(await user.textOf('template')).to.equal(`${Template}B`);
    expect(await page.textContent('#notice')).to.include('Twig has a later one');
    await user.press('Use that one here');
    expect(await user.textOf('template')).to.equal(`${Template}BC`);
    await user.pick({
      Example: await page
        .locator('[label="Your drafts"] option')
        .last()
        .evaluate((e) => e.value),
    });
    expect(await user.textOf('template')).to.equal(`${Template}B`);
  });

  it('an edit of any pane through a reload that comes before the address has followed', async () => {
    for (const [name, text] of Object.entries({
      Template,
      Tags: BADGE,
      Data: '{"alert":{"title":"Hail"}}',
    })) {
      const address = page.url();
      // The pause after typing never ends, until the reload.
      await page.evaluate(
        '{ const start = setTimeout; setTimeout = (then, ms) => ms === 200 || start(then, ms); } 0',
      );
      await user.enter(name, text);
      expect(page.url()).to.equal(address);
      await reload();
      expect(await user.textOf(name.toLowerCase())).to.equal(text);
    }
    expect(await user.html()).to.include('Hail');
    expect(await user.drafts()).to.have.length(1);
  });

  it('its drafts in their order while the arrow keys step through them', async () => {
    for (const Template of ['three', 'two', 'one']) {
      await user.pick({ Example: 'fetch' });
      await user.type({ Template });
    }
    await user.pick({ Example: 'fetch' });
    await page.getByLabel('Example', { exact: true }).focus();
    const seen: string[] = [];
    for (const key of ['Down', 'Down', 'Down', 'Up', 'Up']) {
      await page.keyboard.press(`Arrow${key}`);
      await user.settled();
      seen.push(await user.textOf('template'));
    }
    expect(seen).to.deep.equal(['one', 'two', 'three', 'two', 'one']);
  });
});
