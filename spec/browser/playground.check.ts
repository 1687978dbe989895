import { expect } from 'chai';
import { EXAMPLES } from '../../demo/playground/examples/index.js';
import { BADGE, linkTo, newProfile, probe, server, TEMPLATE_ENGINES, visit } from './playground-setup.js';
import { describeInBrowsers, page, requested, url, user } from './playground-setup.js';

describeInBrowsers('the playground', () => {
  it('opens on a working example, and loads an engine only when it is picked', async () => {
    await user.preview().getByText('Cover the peas & kale.').waitFor();
    await user.pick({ Example: 'tabs' });
    await user.preview().getByText('Grow').click();
    await user.preview().getByText('Plant out in May').waitFor();
    await user.pick({ Engine: 'liquid' });
    expect(requested.filter((path) => path.includes('/engines/'))).to.deep.equal([
      '/play/engines/builtin.js',
      '/play/engines/liquid.js',
    ]);
  });

  it('renders each example to the same HTML on each engine', async () => {
    for (const Example of Object.keys(EXAMPLES)) {
      let expected: string | undefined;
      for (const { id } of TEMPLATE_ENGINES) {
        await user.pick({ Example, Engine: id });
        if (Example === 'fetch' && id === 'handlebars') {
          expect((await user.problems()).join()).to.include('no async');
          continue;
        }
        const html = (await user.html()).replace(/\s/g, '');
        expect(html, `${Example} on ${id}`)
          .to.match(/<\w/)
          .and.equal((expected ??= html));
      }
    }
  });

  it('follows edits to the tags, the template and the data', async () => {
    await user.type({
      Tags: `import { Arg, EasyTag, Tag, html } from 'easytag';
        @Tag('twice') export class Twice extends EasyTag {
          twice(context: unknown, nodelist: unknown, @Arg('n', { type: Number }) n: number) { return html\`<b>\${n * 2}</b>\`; }
        }`,
      Template: '{% twice n %} {{ who }}',
      Data: '{ "n": "21", "who": "<you>" }',
    });
    await user.preview().getByText('42 <you>').waitFor();
    expect(await user.html()).to.equal('<b>42</b> &lt;you&gt;');
  });

  it("reads variables that are named like a browser's globals, on each engine", async () => {
    await user.type({
      Template: '{{ name }} {{ location }} {{ origin }}',
      Data: '{"name":1,"location":2,"origin":3}',
    });
    for (const { id } of TEMPLATE_ENGINES) {
      await user.pick({ Engine: id });
      expect(await user.html(), id).to.equal('1 2 3');
    }
  });

  it('leaves a gap between the buttons of the example, on each engine', async () => {
    for (const { id } of TEMPLATE_ENGINES) {
      await user.pick({ Example: 'button', Engine: id });
      const [first, second] = await Promise.all(
        ['Join', 'Delete'].map((label) =>
          user
            .preview()
            .getByText(label)
            .evaluate((e) => e.getBoundingClientRect().toJSON()),
        ),
      );
      expect(second.left - first.right, id).to.be.above(8);
    }
  });

  it('links to the manual and the demo site', async () => {
    await page.getByRole('link', { name: 'Manual' }).click();
    await page.getByRole('heading', { name: 'EasyTag', exact: true }).waitFor();
    await page.getByRole('link', { name: 'Playground', exact: true }).click();
    await user.settled();
    await page.getByRole('link', { name: 'Demo site' }).click();
    await page.getByText('Browse the catalogue').waitFor();
  });

  it('renders once the server is back, after an engine was picked while it was down', async () => {
    server.isDown = true;
    await user.pick({ Engine: 'nunjucks' });
    expect((await user.problems())[0]).to.include('Is the server running?');
    server.isDown = false;
    await user.press('Try again');
    expect(await user.status()).to.equal('Rendered on Nunjucks');
    await user.pick({ Engine: 'edge' });
    expect(await user.status()).to.equal('Rendered on Edge');
  });

  describe('links', () => {
    it('give someone else the same panes and engine, and tell the server nothing', async () => {
      await user.type({
        Tags: BADGE,
        Template: '{% badge %}{{ who }}{% endbadge %}',
        Data: '{"who":"Zoë 🌱"}',
      });
      await user.pick({ Engine: 'vento' });
      const other = await visit(page.url(), await newProfile());
      expect(await other.panes()).to.deep.equal(await user.panes());
      expect(await other.status()).to.equal('Rendered on Vento');
      expect(await other.html()).to.equal('<b class="plain">Zoë 🌱</b>');
      expect(requested.filter((path) => !/^\/play\/[\w./-]*$/.test(path))).to.deep.equal([]);
    });

    it('name an example that is unedited', async () => {
      await user.pick({ Example: 'tree', Engine: 'twig' });
      expect(page.url()).to.equal(`${url}play/#example=tree&engine=twig`);
      expect(await (await visit(page.url())).panes()).to.deep.equal(await user.panes());
    });

    it('are copied by Share', async () => {
      await page.evaluate('navigator.clipboard.writeText = async (text) => void (window.copied = text); 0');
      await user.type({ Template: 'Mine' });
      await user.press('Share');
      await page.getByText('The link is copied').waitFor();
      expect(await page.evaluate('copied')).to.equal(page.url());
    });

    it("run their code only in the sandbox, and leave the reader's own work", async () => {
      await user.type({ Template: 'Mine' });
      const tags = probe('return [origin, typeof document, typeof localStorage].join();');
      const reader = await visit(linkTo({ tags, data: '', templates: { builtin: '{% probe %}' } }));
      expect(await reader.html()).to.equal('null,undefined,undefined');
      await reader.pickDraft('callout');
      expect(await reader.html()).to.equal('Mine');
    });

    it('open when pasted into a tab that shows the playground', async () => {
      await page.goto(linkTo({ tags: '', data: '', templates: { builtin: 'Pasted' } }));
      await user.preview().getByText('Pasted').waitFor();
    });

    it('say so if they are cut short, hold something else or unpack to too much', async () => {
      const work = { tags: BADGE, data: '', templates: { builtin: 'Hi' } };
      const links = [
        [linkTo(work).slice(0, -9), 'cut short or damaged'],
        [linkTo({ ...work, templates: { builtin: 7 } }), 'cut short or damaged'],
        [linkTo({ ...work, data: ' '.repeat(5_000_000) }), 'can hold 1 MB'],
      ];
      for (const [link, message] of links) {
        const reader = await visit(link);
        expect(await reader.page.textContent('#notice')).to.include(message);
        expect(await reader.html()).to.include('Frost');
      }
    });
  });

  describe('keeps work', () => {
    it('through a reload, with nothing to undo after it', async () => {
      await user.type({ Template: 'Mine: {{ alert.title }}' });
      await page.reload();
      await user.settled();
      await page.getByRole('textbox', { name: 'Template' }).click();
      await page.keyboard.press('ControlOrMeta+z');
      expect(await user.textOf('template')).to.equal('Mine: {{ alert.title }}');
      expect(await user.html()).to.equal('Mine: Frost');
      expect(await user.drafts()).to.have.length(1);
    });

    it('when the tab is closed', async () => {
      await user.type({ Tags: BADGE, Template: '{% badge %}Hi{% endbadge %}' });
      const panes = await user.panes();
      await page.close();
      expect(await (await visit()).panes()).to.deep.equal(panes);
    });

    it('one step away after Reset or another example', async () => {
      await user.type({ Template: 'Mine' });
      await user.press('Reset');
      expect(await user.html()).to.include('Frost');
      await user.press('Bring them back');
      expect(await user.html()).to.equal('Mine');
      await user.pick({ Example: 'tree' });
      await user.type({ Data: '{}' });
      await user.pickDraft('callout');
      expect(await user.html()).to.equal('Mine');
      expect(await user.drafts()).to.have.length(2);
    });

    it('of two tabs that edit the same draft', async () => {
      await user.type({ Template: 'Start' });
      const second = await visit();
      await second.type({ Template: 'Second' });
      await page.bringToFront();
      await user.type({ Template: 'First' });
      expect(await user.drafts()).to.have.length(2);
    });
  });

  describe('on another engine', () => {
    it('respells an edited template, and has it as typed on the way back', async () => {
      const Template = '{% for n in ns %}\n{% badge "new" %}\n{{n}}\n{% endbadge %}\n{% endfor %}';
      await user.type({ Tags: BADGE, Template, Data: '{ "ns": [1, 2] }' });
      for (const Engine of ['handlebars', 'vento', 'edge', 'twig', 'builtin']) {
        await user.pick({ Engine });
        const html = (await user.html()).replaceAll('\n', '');
        expect(html, Engine).to.equal('<b class="new">1</b><b class="new">2</b>');
      }
      expect(await user.textOf('template')).to.equal(Template);
    });

    it("gives that engine's spelling of a template that it can't respell", async () => {
      const Template = '{% badge %}{{ who|upper }}{% endbadge %}';
      await user.type({ Tags: BADGE, Template });
      const spellings = { handlebars: '{{#badge', vento: '{{ /badge }}', edge: '@badge(' };
      for (const [Engine, spelling] of Object.entries(spellings)) {
        await user.pick({ Engine });
        expect(await user.textOf('template')).to.equal(Template);
        expect(await user.status()).not.to.include('Rendered');
        expect((await user.problems())[0])
          .to.include("another engine's spelling")
          .and.include(spelling);
      }
    });

    it('gives the spelling of a template that was typed for Edge', async () => {
      await user.pick({ Engine: 'edge' });
      await user.type({ Tags: BADGE, Template: '@badge()\nHi\n@end' });
      await user.pick({ Engine: 'builtin' });
      expect(await user.status()).to.equal('Needs respelling on Built-in');
      expect((await user.problems())[0]).to.include('{% endbadge %}');
    });
  });

  describe('on Markdown', () => {
    it('renders each example, with a note that says why it is another page', async () => {
      const parts = {
        callout: 'Frost</p><p>Cover the <strong>peas</strong>',
        'component-file': '<mark>Only 4 left</mark>  <p>Dry the pods <strong>',
        tabs: 'checked>Sow</label><div class="tab-panel"><p>Start <strong>indoors',
        match: '<p>Only <strong>a few</strong> beans',
        card: '<div class="card-footer"><p><a href="#borrow">',
        button: 'title="It is &quot;free&quot;">Join <em>now</em></a></p>',
        tree: '<li><strong>Pea</strong> (level 3)',
        cache: 'visit.</p><p>Rendered on the <strong>first',
        feature: '<strong>Swaps</strong> are on.',
        code: '>A raw body is **not** read',
        fetch: '<strong>Seedling Sunday</strong>',
      };
      for (const Example of Object.keys(EXAMPLES)) {
        await user.pick({ Example, Engine: 'markdown' });
        expect(await user.status()).to.equal('Another page on Markdown');
        expect((await user.problems()).join()).to.include('so the example has another template here');
        expect((await user.output()).replaceAll('\n', '')).to.include(parts[Example]);
      }
    });

    it("notes what stays text: another engine's variable, or a misspelt tag outside code", async () => {
      await user.type({ Template: '{% callout %}{{ alert.crop }}{% endcallout %}' });
      await user.pick({ Engine: 'markdown' });
      expect((await user.problems())[0]).to.match(/^template 1:14\s*Markdown has no loops/);
      await user.type({ Template: '`{% calout %}` {{ mine }}\n\n{% calout %}' });
      expect((await user.problems())[0]).to.match(/^template 3:1.*Did you mean 'callout'/s);
    });

    it('marks a wrong argument inside a list', async () => {
      await user.pick({ Engine: 'markdown' });
      await user.type({ Template: '- a\n\n  {% callout titel="x" %}\n  b\n  {% endcallout %}' });
      expect(await user.marked('template')).to.equal('titel');
    });
  });

  describe('completes', () => {
    const offered = (label) =>
      page
        .getByRole('option')
        .filter({ hasText: new RegExp(`^${label}`) })
        .and(page.locator('li'));

    it("a tag in the engine's spelling, with its end tag", async () => {
      const spellings = [
        ['builtin', '{% ba', '{% badge %}\n  \n{% endbadge %}'],
        ['handlebars', '{{#ba', '{{#badge}}\n  \n{{/badge}}'],
      ];
      for (const [Engine, typed, completed] of spellings) {
        await user.pick({ Engine });
        await user.type({ Tags: BADGE, Template: typed.slice(0, -1) });
        await page.keyboard.type(typed.at(-1));
        await offered('badge').click();
        expect(await user.textOf('template')).to.equal(completed);
      }
    });

    it('by Tab, also within a snippet, and Tab moves on once no list is open', async () => {
      const accept = async (typed, label) => {
        await page.keyboard.type(typed);
        await offered(label).waitFor();
        await page.keyboard.press('Tab');
        expect(await page.locator('#template .cm-focused').count()).to.equal(1);
      };
      await user.pick({ Example: 'tree' });
      await user.type({ Template: '{% tr' });
      await accept('e', 'tree');
      expect(await user.textOf('template')).to.match(/^\{% tree \w+ in \w+ %\}\s+\{% endtree %\}$/);
      await page.keyboard.press('Tab');
      await accept('shelves ch', 'children');
      expect(await user.textOf('template')).to.include(' in shelves children=');

      await page.keyboard.press('Escape');
      await user.type({ Template: 'Text' });
      await page.keyboard.press('Tab');
      await page.locator('#data .cm-focused').waitFor();
    });

    it('an argument and its choices', async () => {
      await user.type({ Template: '{% callout ' });
      await page.keyboard.type('k');
      await offered('kind').waitFor();
      await user.type({ Template: '{% callout "' });
      await page.keyboard.type('w');
      await offered('"?warning').click();
      expect(await user.textOf('template')).to.equal('{% callout "warning"');
    });
  });

  describe('marks', () => {
    it('a wrong argument on each engine, until it is mended', async () => {
      for (const { id } of TEMPLATE_ENGINES) {
        await user.pick({ Example: 'callout', Engine: id });
        const template = await user.textOf('template');
        await user.type({ Template: template.replace('title', 'titel') });
        expect(await user.marked('template'), id).to.equal('titel');
        expect((await user.problems())[0], id).to.include("Did you mean 'title'?");
        await user.type({ Template: template });
        expect(await user.marked('template'), id).to.equal('');
      }
    });

    it("a block with no end on Edge, in Edge's words", async () => {
      await user.pick({ Engine: 'edge' });
      await user.type({ Tags: BADGE, Template: '@badge()\nHi' });
      expect((await user.problems())[0]).to.match(/^template 1:1.*Add '@end/s);
    });

    it("the line of an engine's own error", async () => {
      const mistakes = {
        nunjucks: '{{ a b }}',
        liquid: '{% if %}',
        handlebars: '{{a =}}',
        edge: '{{ a b }}',
      };
      for (const [Engine, mistake] of Object.entries(mistakes)) {
        await user.pick({ Engine });
        await user.type({ Template: `one\n${mistake}\nthree` });
        expect((await user.problems())[0], Engine).to.match(/^template 2:/);
      }
    });

    it('a syntax error in the TypeScript', async () => {
      await user.type({ Tags: 'const a = 1;\nconst b: = 2;' });
      expect((await user.problems())[0]).to.match(/^tags 2:10\s*Type expected/);
    });

    it('a mistake in the JSON, in plain words', async () => {
      await user.type({ Data: '{\n  "a": 1,\n}' });
      expect((await user.problems())[0]).to.match(/^data 2:9\s*JSON allows no comma after the last item/);
      await user.type({ Data: `{ "a": 'b' }` });
      expect((await user.problems())[0]).to.match(/^data 1:8\s*JSON strings take double quotes/);
    });

    it('a forgotten export, base class or import, and a misspelt import', async () => {
      const mistakes = [
        [BADGE.replace('export ', ''), 'Badge', 'Write `export class Badge`'],
        [BADGE.replace(' extends EasyTag', ''), 'Badge', 'Add `extends EasyTag`'],
        [BADGE.replace('html, ', ''), 'html', "'html' is not imported. Add it to an import from 'easytag'"],
        [BADGE.replaceAll('EndTag', 'Endtag'), 'Endtag', "no export 'Endtag'. Did you mean 'EndTag'?"],
        [BADGE.replaceAll('EasyTag', 'Component'), 'Component', "Import it from 'easytag/component'"],
        [BADGE.replace('easytag', 'easy-tag'), "'easy-tag'", "can import only 'easytag'"],
      ];
      for (const [Tags, marked, message] of mistakes) {
        await user.type({ Tags });
        expect((await user.problems())[0]).to.include(message);
        expect(await user.marked('tags')).to.equal(marked);
      }
    });

    it('a syntax error that the TypeScript parser passes', async () => {
      await user.type({ Tags: 'type A = 1;\n\nlet twice = 1;\nlet twice = 2;' });
      expect((await user.problems())[0]).to.match(/^tags 4:5.*already been declared/s);
    });

    it('a mistake in a declaration, at its class', async () => {
      await user.type({ Tags: probe('').replace("'probe'", "'other'") });
      expect((await user.problems())[0]).to.match(/^tags 3:.*'other' has no handler/s);
    });

    it('a throw in a handler, in the template and in the tag', async () => {
      await user.type({ Tags: probe("throw new Error('No luck');"), Template: 'a\n {% probe %}' });
      const [inTemplate, inTags] = await user.problems();
      expect(inTemplate).to.match(/^template 2:2.*No luck/s);
      expect(inTags).to.match(/^tags 5:11/);
    });
  });

  describe('sandbox', () => {
    it('stops an endless loop, and names its tag and its line', async () => {
      await user.type({ Template: '{% probe %}', Tags: probe('while (true) {}') });
      const [inTemplate, inTags] = await user.problems();
      expect(inTemplate).to.match(/^template 1:1.*'probe'.*loop was still running/s);
      expect(inTags).to.match(/^tags 5:5/);
      await user.type({ Tags: probe("return 'fine';") });
      expect(await user.html()).to.equal('fine');
    });

    it('says that it is running until the time is up, and then names the pane', async () => {
      await user.type({ Template: '{% probe %}' });
      await user.enter('Tags', probe('await new Promise(() => {});'));
      await user.renderStarted();
      expect(await user.status()).to.equal('Running on Built-in…');
      await user.endTimeLimit();
      expect((await user.problems())[0]).to.match(/^template\s*Stopped after 4 seconds/);
    });

    it('shows whatever tags post as text', async () => {
      const problem = "{ message: '<img src=x>', pane: 'constructor', at: { line: {}, column: -1 } }";
      await user.type({ Tags: `postMessage({ problems: [${problem}, null] });` });
      expect(await user.problems()).to.deep.equal([
        '<img src=x>',
        'The tags failed with no message to show.',
      ]);
    });

    it("gives tags no origin, no page, and no way to reach even the playground's own server", async () => {
      const request = `await fetch('${url}from-tag', { mode: 'no-cors' }).then(() => 'sent', () => 'refused')`;
      await user.type({
        Tags: probe(`return [origin, typeof document, ${request}].join();`),
        Template: '{% probe %}',
      });
      expect(await user.html()).to.equal('null,undefined,refused');
      expect(requested).not.to.include('/from-tag');
    });

    it("runs the built-in engine with no 'unsafe-eval'", async () => {
      await user.type({
        Tags: probe("try { return eval('1'); } catch (e) { return e.name; }"),
        Template: '{% probe %}',
      });
      expect(await user.html()).to.equal('EvalError');
      await user.pick({ Engine: 'nunjucks' });
      expect(await user.output()).to.equal('1');
      expect((await user.problems())[0]).to.include('Built-in: EvalError');
    });

    it('runs no script in the preview, and loads nothing there', async () => {
      await user.type({
        Template: `<p>before</p><script>document.body.append('ran')</script><img src="${url}from-preview"><a href="${url}from-link">link</a>`,
      });
      await user.preview().getByRole('link').click();
      expect((await user.preview().locator('body').innerText()).replace(/\s+/g, ' ')).to.equal('before link');
      expect(requested.filter((path) => path.startsWith('/from-'))).to.deep.equal([]);
    });
  });

  it('works by keyboard alone', async () => {
    const { keyboard } = page;
    const press = async (...keys: string[]) => {
      for (const key of keys) await keyboard.press(key);
      await user.settled();
    };
    await press('Tab', 'Tab', 'Tab', 'ArrowDown', 'ArrowUp', 'Tab', 'ArrowDown');
    expect(await page.textContent('#status')).to.equal('Rendered on Nunjucks');

    await press('Tab', 'Tab', 'Tab', 'Tab', 'ControlOrMeta+a');
    await keyboard.insertText('{% callout "tipp" %}Hi{% endcallout %}');
    await press('Tab', 'Tab', 'ArrowRight', 'Tab', 'Tab', 'Enter');
    // That was the problem's button, which puts the cursor at the mistake.
    await press('ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'Delete');
    expect(await user.textOf('html')).to.include('callout-tip');
  });

  it("has an editor, the result and the problems on a phone's first screen", async () => {
    await user.type({ Data: `{ ${'long'.repeat(40)} }` });
    await page.setViewportSize({ width: 320, height: 640 });
    const size = await page.evaluate(
      '[document.documentElement.scrollWidth, document.documentElement.scrollHeight]',
    );
    expect(size).to.deep.equal([320, 640]);
    await user.press('data 1:3');
    await page.locator('#data .cm-focused').waitFor();
    for (const pane of ['tags', 'template', 'data']) {
      await page.getByRole('radio', { name: pane }).check();
      for (const part of [pane, 'preview']) {
        const { width, height } = (await page.locator(`#${part}`).boundingBox())!;
        expect(Math.min(width - 280, height - 140), part).to.be.above(0);
      }
    }
  });
});
