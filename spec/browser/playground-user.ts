import { expect } from 'chai';
import type { BrowserContext, Page } from 'playwright-core';

// The page's time limits never run out by themselves, however busy the machine is. A check ends them.
const HOLD_TIME_LIMITS = `{
  const start = setTimeout;
  window.setTimeout = (then, ms) => (ms >= 4000 ? void (window.timeLimit = then) : start(then, ms));
  const { set } = Object.getOwnPropertyDescriptor(MessagePort.prototype, 'onmessage');
  Object.defineProperty(MessagePort.prototype, 'onmessage', {
    set(listener) {
      window.isRendering = false;
      set.call(this, (event) => {
        window.isRendering = Boolean(event.data?.prepared);
        listener(event);
      });
    },
  });
}`;

/** What someone does and sees in one tab of the playground. Each step waits for its render. */
export class PlaygroundUser {
  static async visit(profile: BrowserContext, address: string, onError: (error: Error) => void) {
    const page = await profile.newPage();
    page.setDefaultTimeout(120_000);
    // Firefox also reports here what a policy or a sandbox has blocked, which is as it should be.
    page.on(
      'pageerror',
      (error) => /Content-Security-Policy|sandbox/.test(`${error.name}: ${error.message}`) || onError(error),
    );
    await page.addInitScript(`if (self === top) ${HOLD_TIME_LIMITS}`);
    await page.goto(address);
    const user = new PlaygroundUser(page);
    await user.settled();
    return user;
  }

  constructor(readonly page: Page) {}

  settled = () => this.page.locator('#result[aria-busy="false"]').waitFor();
  status = () => this.page.textContent('#status');
  preview = () => this.page.locator('#preview iframe').last().contentFrame();
  problems = () => this.page.locator('#problems li').allInnerTexts();
  drafts = () => this.page.locator('[label="Your drafts"] option').allTextContents();
  panes = () => Promise.all(['tags', 'template', 'data'].map((pane) => this.textOf(pane)));
  renderStarted = () => this.page.waitForFunction(() => Reflect.get(window, 'isRendering'));

  /** An editor draws only the lines that are in sight, so this asks for its document. */
  textOf(pane: string): Promise<string> {
    return this.page.evaluate(
      `document.querySelector('#${pane} .cm-content').cmTile.root.view.state.doc.toString()`,
    );
  }

  async marked(pane: string) {
    return (await this.page.locator(`#${pane} .cm-lintRange-error`).allTextContents()).join('');
  }

  async html() {
    expect(await this.problems()).to.deep.equal([]);
    return this.output();
  }

  /** The HTML, whatever the notes. */
  async output() {
    await this.page.getByRole('radio', { name: 'HTML' }).check();
    return this.textOf('html');
  }

  /** Pastes over a pane's text, and doesn't wait. */
  async enter(name: string, text: string) {
    const pane = this.page.getByRole('textbox', { name, exact: true });
    await pane.focus();
    await this.page.keyboard.press('ControlOrMeta+a');
    await pane.evaluate((target, text) => {
      const paste = new Event('paste', { bubbles: true, cancelable: true });
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      target.dispatchEvent(Object.assign(paste, { clipboardData }));
    }, text);
  }

  async type(texts: { Tags?: string; Template?: string; Data?: string }) {
    for (const [name, text] of Object.entries(texts)) await this.enter(name, text);
    await this.settled();
  }

  async pick(choices: { Example?: string; Engine?: string }) {
    for (const [name, value] of Object.entries(choices)) {
      await this.page.getByLabel(name, { exact: true }).selectOption(value);
    }
    await this.settled();
  }

  async pickDraft(tag: string) {
    await this.pick({ Example: (await this.drafts()).find((title) => title.startsWith(tag)) });
  }

  async press(name: string) {
    await this.page.getByRole('button', { name }).click();
    await this.settled();
  }

  async endTimeLimit() {
    await this.page.evaluate('timeLimit()');
    await this.settled();
  }
}
