// A bundler can remove what keeps memory down, so these run on the built package.
import { expect } from 'chai';
import { bareProject, prepared } from './consumer.js';

const doubled = (times) =>
  `{% with a=v %}${'{% with a=a|add:a %}'.repeat(times)}{{ a }}${'{% endwith %}'.repeat(times + 1)}`;
const loops = (body) => `${'{% for x in list %}'.repeat(3)}${body}${'{% endfor %}'.repeat(3)}`;

const CASES = {
  'output in small pieces': [
    JSON.stringify(loops('{{ x }}{{ v }}{{ x }}{{ v }}{% t x %}')),
    'limit-exceeded',
  ],
  'output that escaping makes long': [JSON.stringify(doubled(25)), 'limit-exceeded'],
  'a long escaped text within the limit': [JSON.stringify(doubled(22)), `${6 * 2 ** 22}`],
  'too many tags': ["'{% t %}'.repeat(500_000)", 'limit-exceeded'],
  '100,000 async tags in a row': ["'{% later 1 %}'.repeat(100_000)", '100000'],
};

describe('the packed package, under a 256 MB heap', () => {
  const project = prepared(bareProject);
  for (const [what, [source, outcome]] of Object.entries(CASES)) {
    it(`gives ${outcome} for ${what}`, () => {
      const program = `
        import { Library } from 'easytag';
        import { Engine } from 'easytag/engine';
        const library = new Library().simpleTag((a = 1) => a, { name: 't' }).simpleTag(async (a) => a, { name: 'later' });
        const render = async () => new Engine({ builtins: [library] }).fromString(${source}).renderAsync({ v: '"', list: Array(1000).fill(1) });
        console.log(await render().then((html) => html.length, (error) => error.code));`;
      const { stdout } = project()
        .write({ 'limits.mjs': program })
        .spawn('node', ['--max-old-space-size=256', 'limits.mjs']);
      expect(stdout.trim()).to.equal(outcome);
    });
  }
});
