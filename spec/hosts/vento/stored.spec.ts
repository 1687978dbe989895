// Never make these fixtures again: they stand for the templates that people have stored.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { environment } from './environment.js';

const read = (release: string) =>
  JSON.parse(readFileSync(new URL(`stored-${release}.json`, import.meta.url), 'utf8'));
const STORED = { '0.1': read('0.1'), '0.2': read('0.2') };

async function run(name: string, releaseOf: (path: string) => string): Promise<string> {
  const load = async (path: string) => (env) =>
    Object.assign(new Function('__env', `return ${STORED[releaseOf(path)][path].code}`)(env), {
      path,
      defaults: {},
    });
  const env = environment({ autoescape: true, includes: { load, resolve: (_, file) => file } });
  return (await env.run(name, { v: '<', o: { a: 1 } })).content;
}

const RESULTS = {
  page: '&lt; &lt;:3:wide(a)t(&lt;/1)footer(f)=tab+footer a=1;b=3; ({{ raw }}) &lt;! a{{ wrap }}{{ written }}{{ v }}{{ /written }}{{ /wrap }}',
  variables: '[]23 1122',
  waiting: '00/-11/-',
  functions: 'g1ggg',
  untagged: '12',
  framed: '(12)',
  strict: '3/33',
};

const RESULTS_BY_RELEASE = {
  '0.1': RESULTS,
  '0.2': { ...RESULTS, exchange: '[[22]7]', imports: '&lt;!&lt;!' },
};

for (const [release, results] of Object.entries(RESULTS_BY_RELEASE)) {
  describe(`Vento: templates that release ${release} precompiled`, () => {
    for (const [name, result] of Object.entries(results)) {
      it(`runs '${name}'`, async () => expect(await run(name, () => release)).to.equal(result));
    }

    for (const name of ['functions', 'untagged', 'framed'] as const) {
      it(`runs '${name}' with the templates of the other release`, async () => {
        const other = release === '0.1' ? '0.2' : '0.1';
        expect(await run(name, (path) => (path === name ? release : other))).to.equal(RESULTS[name]);
      });
    }
  });
}
