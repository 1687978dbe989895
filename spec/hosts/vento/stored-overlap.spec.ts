// Never make this fixture again: it holds what EasyTag precompiled while its plans had format 1.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { EasyTag, html, type NodeList } from 'easytag';
import { findTemplateError } from 'easytag/adapter';
import { environment, thrownBy } from './environment.js';

const STORED = JSON.parse(readFileSync(new URL('stored-0.1-overlap.json', import.meta.url), 'utf8'));
const pause = () => new Promise<void>((resolve) => setTimeout(resolve));
let startSecond;

/** Its first body calls `start`, which starts the second. */
class Both extends EasyTag {
  static tagName = 'both';
  static endTag = true;
  static intermediateTags = ['second'];
  bodies: NodeList[] = [];
  both(_context, nodelist) {
    this.bodies.push(nodelist);
  }
  second(_context, nodelist) {
    this.bodies.push(nodelist);
  }
  endboth(context) {
    let second;
    startSecond = () => void (second = this.bodies[1]!.render(context));
    return this.bodies[0]!.render(context).transform((first) => html`${first}|${second}`);
  }
}

function run(name: string) {
  const load = async (path: string) => (env) =>
    Object.assign(new Function('__env', `return ${STORED[path].code}`)(env), { path, defaults: {} });
  const env = environment({ autoescape: true, tags: [Both], includes: { load, resolve: (_, file) => file } });
  return env.run(name, { pause, start: () => (startSecond(), pause()) }) as Promise<{
    content: string;
    card(name: string): Promise<string>;
  }>;
}

const codeOf = async (promise) => findTemplateError(await thrownBy(promise))?.code;

describe('Vento: stored templates of format 1', () => {
  it('keep two bodies apart that overlap', async () => {
    expect((await run('bodies')).content).to.equal('aa|bb');
  });

  it('run the calls of an async function one after another', async () => {
    expect((await run('in-turn')).content).to.equal('aagbbg');
  });

  it("run a function in an include in a layout's content", async () => {
    expect((await run('in-layout')).content).to.equal('(g)');
  });

  it('refuse calls of an async function that overlap', async () => {
    expect(await codeOf(run('at-once'))).to.equal('outdated-template');
  });

  it('share an exported function among renders, unless they overlap', async () => {
    const { card } = await run('exports');
    expect(`${await card('a')} ${await card('b')}`).to.equal('aanobody bbnobody');
    const first = card('a');
    expect(await codeOf(card('b'))).to.equal('outdated-template');
    expect(String(await first)).to.equal('aanobody');
  });
});
