import { expect } from 'chai';
import { loadHost } from '../../../lib/tools/load-host.js';
import { easytag } from '../../cli/easytag.js';
import { inTemporaryFolder, write } from '../../node/temporary-folder.js';

/** It is both run and read by TypeScript. */
const DATA = `{
  text: 'a b', count: 2, yes: true, when: new Date(0), list: [{ id: 1 }], pair: { id: 1, next: { id: 2 } },
  map: new Map([['id', { id: 1 }]]), set: new Set([{ id: 1 }]), made: () => ({ id: 1 }), later: Promise.resolve({ id: 1 }),
  own: new (class { id = 1; get first() { return { id: 1 }; } size() { return 1; } })(),
}`;
const STEPS = 'id next nope length size first last items keys values upper split year trim getTime'.split(
  ' ',
);
const HEADS = {
  builtin: '{# @data ./data.js#Data #}',
  nunjucks: '{# @data ./data.js#Data #}',
  liquid: '{% # @data ./data.js#Data %}',
  handlebars: '{{! @data ./data.js#Data }}',
};

describe("the checker's lookups, beside the engines' own", function () {
  this.timeout(60_000);
  inTemporaryFolder();
  const data = new Function(`return ${DATA}`)();
  const paths = Object.keys(data).flatMap((name) =>
    STEPS.flatMap((step) => [`${name}.${step}`, `${name}.${step}.id`]),
  );

  for (const [name, head] of Object.entries(HEADS)) {
    it(`pass every path that has a value on ${name}, and refuse most others`, async () => {
      const host = await loadHost(name);
      const lines = paths.map((path) => host.syntax.when(path, 'found'));
      const engine = host.create({ tags: [], load: () => lines.join('\n') });
      // Handlebars says which inherited members it has refused.
      const { error } = console;
      console.error = () => {};
      const page = await (async () => (engine.renderAsync ?? engine.render)('page', data))().finally(
        () => (console.error = error),
      );
      const found = page.split('\n').map(Boolean);

      write({
        'data.js': `export const data = ${DATA};\n/** @typedef {typeof data} Data */`,
        'a.html': [head, ...lines].join('\n'),
      });
      const { errors } = JSON.parse((await easytag(`check a.html --engine ${name} --format json`)).stdout);
      const refused = errors.map(({ line }) => line - 2);
      expect(refused.filter((index) => found[index]).map((index) => paths[index])).to.eql([]);
      expect(refused.length).to.be.above(0.85 * found.filter((is) => !is).length);
    });
  }
});
