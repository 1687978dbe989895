import { expect } from 'chai';
import { EasyTag, Library } from 'easytag';
import { Engine } from 'easytag/engine';
import { failure } from '../support/render.js';

class Again extends EasyTag {
  static tagName = 'again';
  static endTag = true;
  again(context, nodelist) {
    const self = () => nodelist.render(context, { self });
    return self();
  }
}

class Attempt extends EasyTag {
  static tagName = 'attempt';
  static endTag = true;
  attempt(context, nodelist) {
    try {
      return nodelist.render(context);
    } catch {
      return '';
    }
  }
}

const library = new Library()
  .simpleTag(async (value) => value, { name: 'later' })
  .inclusionTag('tag', () => ({}), { name: 'tag' });
const templates = {
  self: '{% include "self" %}{% include "self" %}',
  waits: '{% later 1 %}{% include "waits" %}',
  tag: '{% tag %}',
  catches: '{% attempt %}{% include "catches" %}{% endattempt %}'.repeat(2),
};
const loader = (name) => `{% extends "${name}+" %}`;
const run = (source, limits, data = {}) =>
  new Engine({ builtins: [Again, Attempt, library], templates, loader, limits })
    .fromString(source)
    .renderAsync(data);
const nested = (count, opening, closing) => opening.repeat(count) + closing.repeat(count);

describe('engine: limits', () => {
  for (const [name, limit, within, past] of [
    ['templateSize', 3, 'abc', 'abcd'],
    [
      'compiledTags',
      3,
      '{{a}}{{a}}{% if a %}{% else %}{% endif %}',
      '{{a}}{{b}}{% if a %}{% else %}{% endif %}',
    ],
    ['codeSize', 5, 'text{{a}}', 'text{{ab}}'],
    ['nesting', 2, nested(2, '{% if 1 %}', '{% endif %}'), nested(3, '{% if 1 %}', '{% endif %}')],
    ['nesting', 2, '{% if not not 1 %}{% endif %}', '{% if 1 or 1 or 1 or 1 %}{% endif %}'],
    ['outputSize', 3, 'abc', 'abcd'],
    ['outputSize', 4, 'a{% for x in "abc" %}x{% endfor %}', 'ab{% for x in "abc" %}x{% endfor %}'],
    ['outputSize', 3, 'a{% later "bc" %}', 'a{% later "bc" %}d'],
    [
      'loopSteps',
      6,
      nested(2, '{% for x in "ab" %}', '{% endfor %}'),
      nested(2, '{% for x in "abc" %}', '{% endfor %}'),
    ],
    ['renderedTags', 3, '{% for x in "ab" %}{{ y }}{% endfor %}', '{% for x in "abc" %}{{ y }}{% endfor %}'],
  ]) {
    it(`${name} ${limit} lets ${within} through, and stops ${past}`, async () => {
      await run(within, { [name]: limit });
      const error = await failure(() => run(past, { [name]: limit }));
      expect(error).to.include({ code: 'limit-exceeded' });
      expect(error.message).to.contain(`limits.${name}`);
    });
  }

  for (const [what, source] of [
    ['an include of itself', templates.self],
    ['an include of itself that waits', templates.waits],
    ['an inclusion tag of itself', templates.tag],
    ['a recursion that catches its errors', templates.catches],
    ['parents without end', '{% extends "p" %}'],
    ['a body that renders itself', '{% again %}{{ self }}{% endagain %}'],
    ['a body that waits and renders itself', '{% again %}{% later 1 %}{{ self }}{% endagain %}'],
  ]) {
    it(`stops ${what} at the default depth`, async () => {
      expect((await failure(() => run(source))).message).to.contain('depth limit of 250');
    });
  }

  describe('a loop that is sure to pass a limit', () => {
    let turns;
    const data = { xs: Array(200).fill(0), deep: { xs: Array(200).fill([1, 2]) }, turn: () => void turns++ };
    beforeEach(() => void (turns = 0));

    for (const [what, source, name, limits] of [
      ['alone', '{% for x in xs %}{{ turn }}{% endfor %}', 'loopSteps', { loopSteps: 199 }],
      [
        'by its tags',
        '{% for x in xs %}{{ turn }}{{ x }}{% endfor %}',
        'renderedTags',
        { renderedTags: 399 },
      ],
      ['inside others', nested(3, '{% for x in xs %}', '{{ turn }}{% endfor %}'), 'loopSteps', {}],
      ['that unpacks', nested(3, '{% for a, b in deep.xs %}', '{{ turn }}{% endfor %}'), 'loopSteps', {}],
      ['over literals', nested(9, '{% for x in "0123456789" %}', '{{ turn }}{% endfor %}'), 'loopSteps', {}],
    ]) {
      it(`is refused before its first turn: ${what}`, async () => {
        expect((await failure(() => run(source, limits, data))).message).to.contain(`limits.${name}`);
        expect(turns).to.equal(0);
      });
    }
  });

  for (const [what, inner] of [
    ['the outer item', '{% for y in x %}.{% endfor %}'],
    ['a filter', '{% for y in long|slice:x.length %}.{% endfor %}'],
    ['a condition', '{% if forloop.first %}{% for y in long %}.{% endfor %}{% endif %}'],
    ['a getter', '{% for y in once %}.{% endfor %}'],
    [
      'an empty loop',
      '{% for z in x %}{% empty %}{% for y in short %}{% endfor %}{% endfor %}{{ x|join:"" }}',
    ],
  ]) {
    it(`doesn't judge a loop by its first run, where its length depends on ${what}`, async () => {
      const long = Array(20).fill('.');
      const queue = [long];
      const data = {
        xs: [long, ...Array(9).fill([])],
        long,
        short: [1],
        get once() {
          return queue.pop();
        },
      };
      expect(await run(`{% for x in xs %}${inner}{% endfor %}`, { loopSteps: 40 }, data)).to.equal(
        '.'.repeat(20),
      );
    });
  }

  it('refuses too many tags before it compiles one', async () => {
    let compiled = 0;
    const counting = new Library().tag('counted', () => (compiled++, { render: () => '' }));
    const engine = new Engine({ builtins: [counting, Attempt], limits: { compiledTags: 10 } });
    const source = '{% counted %}{% endcounted %}' + '{% attempt %}{% endattempt %}'.repeat(10);
    expect((await failure(() => engine.fromString(source))).message).to.contain('limits.compiledTags');
    expect(compiled).to.equal(0);
  });

  it("doesn't count the tags of a body that is not compiled", () => {
    class Raw extends EasyTag {
      static tagName = 'raw';
      static endTag = { raw: true };
      raw() {}
    }
    const skips = new Library().tag('skip', (parser) => (parser.skipPast('stop'), { render: () => '' }));
    const engine = new Engine({ builtins: [Raw, skips], limits: { compiledTags: 4 } });
    const tags = '{% now "Y" %}'.repeat(5);
    const bodies = [
      ['comment', 'endcomment'],
      ['verbatim a', 'endverbatim a'],
      ['raw', 'endraw'],
      ['skip', 'stop'],
    ];
    expect(
      engine.renderString(bodies.map(([open, end]) => `{% ${open} %}${tags}{% ${end} %}`).join('')),
    ).to.equal(tags);
  });

  it('reports the end of the call stack as a limit', async () => {
    expect(await failure(() => run(templates.self, { depth: Infinity }))).to.include({
      code: 'limit-exceeded',
    });
  });

  it('stops filters that double a text', async () => {
    const error = await failure(() =>
      run(nested(20, '{% with a=a|add:a %}', '{% endwith %}'), { outputSize: 1000 }, { a: 'a' }),
    );
    expect(error.message).to.contain('limits.outputSize');
  });

  it('stops an iterator that never ends', async () => {
    const data = {
      *xs() {
        for (;;) yield 1;
      },
      async *ys() {
        for (;;) yield 1;
      },
    };
    for (const name of ['xs', 'ys']) {
      const error = await failure(() => run(`{% for x in ${name} %}{% endfor %}`, { loopSteps: 100 }, data));
      expect(error).to.include({ code: 'limit-exceeded' });
    }
  });

  // A search that starts afresh at each opener would run for minutes on these.
  for (const piece of ['{%', '{{', '{#\n', '{{ a\n']) {
    it(`takes a megabyte of ${JSON.stringify(piece)} for text`, async () => {
      const text = piece.repeat(1_000_000 / piece.length);
      expect((await run(text)) === text).to.equal(true);
    });
  }

  it('refuses a megabyte of quotes', async () => {
    const error = await failure(() => run(`{% if ${"\\'".repeat(500_000)} %}`));
    expect(error).to.include({ name: 'TemplateSyntaxError' });
  });

  it('runs 100,000 async tags in a loop', async () => {
    const output = await run(
      '{% for x in xs %}{% later x %}{% endfor %}',
      {},
      { xs: Array(100_000).fill(1) },
    );
    expect(output).to.have.length(100_000);
  });
});
