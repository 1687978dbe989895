// Never make this fixture again: it stands for the templates that people have stored.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { environment } from './environment.js';

const stored = JSON.parse(readFileSync(new URL('stored-0.1.json', import.meta.url), 'utf8'));

const load = async (path: string) => (env) =>
  Object.assign(new Function('__env', `return ${stored[path].code}`)(env), { path, defaults: {} });

const RESULTS = {
  page: '&lt; &lt;:3:wide(a)t(&lt;/1)footer(f)=tab+footer a=1;b=3; ({{ raw }}) &lt;! a{{ wrap }}{{ written }}{{ v }}{{ /written }}{{ /wrap }}',
  variables: '[]23 1122',
  waiting: '00/-11/-',
  functions: 'g1ggg',
  untagged: '12',
  framed: '(12)',
  strict: '3/33',
};

describe('Vento: templates that release 0.1 precompiled', () => {
  for (const [name, result] of Object.entries(RESULTS)) {
    it(`runs '${name}'`, async () => {
      const env = environment({ autoescape: true, includes: { load, resolve: (_, file) => file } });
      expect((await env.run(name, { v: '<', o: { a: 1 } })).content).to.equal(result);
    });
  }
});
