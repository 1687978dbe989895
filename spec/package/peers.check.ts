import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { checkout, once, prepared, projectWith, tarball } from './consumer.js';

const { peerDependencies } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));

const oldest = Object.entries(peerDependencies).map(([name, range]) => `${name}@${/[\d.]+/.exec(range)}`);
// The other specs run on the newest release of each engine but Twig, whose range has three major versions.
const SETS = [
  {
    engines: oldest,
    hosts: ['nunjucks', 'liquid', 'handlebars', 'twig', 'vento', 'edge', 'markdown'],
    eleventy: true,
  },
  { engines: ['twig@2.0.0'], hosts: ['twig'] },
  { engines: ['twig@3.0.0'], hosts: ['twig'] },
];

const FILES = {
  'conform.js': `
    import { conformanceTests, loadHost } from 'easytag/testing';
    const tests = conformanceTests(await loadHost(process.argv[2]));
    const failures = [];
    for (const { name, run } of tests) await run().catch((error) => failures.push(name + ': ' + error.message));
    console.log(JSON.stringify({ count: tests.length, failures }));`,
  'eleventy.config.js': `
    import { Library } from 'easytag';
    import easytag from 'easytag/eleventy';
    const tags = [new Library().simpleTag(async function later(text) { return text; })];
    export default (config) => void config.addPlugin(easytag, { tags });`,
  'site/a.njk': '{% later "<a" %}',
  'site/b.liquid': '{% later "<b" %}',
};

for (const [index, { engines, hosts, eleventy }] of SETS.entries()) {
  describe(`the packed package, with ${engines.join(', ')}`, () => {
    const project = prepared(once(() => projectWith(`peers-${index}`, tarball(), ...engines).write(FILES)));

    for (const host of hosts) {
      it(`passes the conformance kit on ${host}`, () => {
        const { count, failures } = JSON.parse(project().run('node', 'conform.js', host));
        expect(failures).to.deep.equal([]);
        expect(count).to.be.above(100);
      });
    }

    if (eleventy) {
      it('builds an Eleventy site', () => {
        project().run('npx', '--no', '--', 'eleventy', '--input=site');
        const page = (name) => readFileSync(join(project().path, '_site', name, 'index.html'), 'utf8');
        expect([page('a'), page('b')]).to.deep.equal(['&lt;a', '&lt;b']);
      });
    }
  });
}
