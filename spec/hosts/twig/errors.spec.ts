import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import Twig from 'twig';
import { failure } from '../../support/render.js';
import { compile, logging } from './engine.js';

const templates = { fails: '\n {% boom %}', outer: '{% if true %}{% include "fails" %}{% endif %}' };

const FAILURES = {
  '{% for x in [1] %}{% if x %}{% boom %}{% endif %}{% endfor %}': 'Out of order',
  '{% include "outer" ignore missing %}': 'fails:2:2',
  '{% macro m() %}{% boom %}{% endmacro %}{% import _self as s %}{{ s.m() }}': 'Out of order',
  '{% wrap %}{% if true %}{{ 1|nope }}{% endif %}{% endwrap %}': 'Unable to find filter nope',
  '{% show nope() %}': "page:1:1: 'show' failed: nope function does not exist",
  '{% if true %}{{ 1|shout(1, 2) }}{% endif %}': 'takes at most 1 argument',
  '{% embedded "no-such-template" %}': "There is no template 'no-such-template'",
  '{% show 1 %}{% if true %}': 'Unable to find an end tag',
  '{% show 1 %}{% for %}': "Unable to parse 'for'",
  '{% show 1 %}{{ a': 'Unable to find closing bracket',
  '\n{% show "a %}': "page:2:1: 'show' can't read its arguments",
  '{% show 1 %}{{ "a }}': 'A string is never closed',
  '{% show 1 is nope %}': 'a test is unknown',
  '{% show 1 ; 2 %}': "'show' has a bad argument",
  '{% wrap %}{% if true %}{% endwrap %}': 'still open',
  '{% if true %}{% wrap %}{% endif %}': "'wrap' is never closed",
  '{% panel 1 %}{% if true %}{% tab 1 %}{% endif %}{% endpanel %}': 'directly inside',
};

for (const rethrow of [false, true]) {
  describe(`Twig: errors with rethrow ${rethrow}`, () => {
    for (const [source, message] of Object.entries(FAILURES)) {
      it(`fails on ${JSON.stringify(source)}`, async () => {
        for (const method of ['render', 'renderAsync']) {
          const { twig, logged } = logging();
          const error = await failure(() => compile(source, { twig, templates, rethrow })[method]({}));
          expect(error.message).to.include(message);
          expect(logged).to.deep.equal([]);
        }
      });
    }

    it('fails when an async tag rejects', async () => {
      const template = compile('{% for x in [1] %}{% soon 1 %}{% rejects %}{% endfor %}', { rethrow });
      expect(await failure(() => template.renderAsync())).to.include({ code: 'handler-failed', column: 31 });
    });

    it("refuses the data's promise in a sync render", async () => {
      for (const source of ['{% show p %}', '{% wrap %}{{ p }}{% endwrap %}']) {
        const error = await failure(() => compile(source, { rethrow }).render({ p: Promise.resolve(1) }));
        expect(error).to.include({ code: 'async-in-sync-render' });
      }
    });

    for (const source of [
      'a{% if true %}b{{ 1|nope }}{% endif %}c',
      '{% zzz %}',
      '{% if a %}',
      '{% endif %}',
      '{% if "a %}',
    ]) {
      it(`leaves ${JSON.stringify(source)} to Twig`, async () => {
        const outcome = async ({ twig, logged }) => {
          const result = await (async () => compile(source, { twig, rethrow }).render())().catch(String);
          return [result, logged.length];
        };
        expect(await outcome(logging())).to.deep.equal(await outcome(logging(Twig.factory())));
      });
    }
  });
}

describe('Twig: limits', () => {
  it('limits how deep blocks nest', async () => {
    const nested = (depth) => `${'{% pass %}'.repeat(depth)}x${'{% endpass %}'.repeat(depth)}`;
    expect(compile(nested(200)).render()).to.equal('x');
    expect(await failure(() => compile(nested(5000)))).to.include({ code: 'limit-exceeded' });
  });

  it('stops an include that includes itself', async () => {
    const template = compile('{% wrap %}{% include "page" %}{% endwrap %}');
    expect(await failure(() => template.render())).to.include({ code: 'limit-exceeded' });
  });
});

describe('Twig: errors in files', () => {
  let views;
  before(() => {
    views = mkdtempSync(join(tmpdir(), 'easytag-twig-'));
    const files = {
      wrong: '\ufeff\r\n{% show %}',
      fails: '{% boom %}',
      includes: '{% include "wrong.twig" ignore missing %}',
      waits: '{% later 1 %}',
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(views, `${name}.twig`), text);
  });
  after(() => rmSync(views, { recursive: true }));

  const renderFile = (name, options) =>
    new Promise((resolve) => {
      const settings = { views, 'twig options': options };
      logging().twig.renderFile(join(views, `${name}.twig`), { settings }, (error, html) =>
        resolve(error ?? html),
      );
    });

  for (const allowAsync of [false, true]) {
    it(`reach the callback of renderFile, with allowAsync ${allowAsync}`, async () => {
      const wrong = { code: 'missing-argument', templateName: join(views, 'wrong.twig'), line: 2, column: 1 };
      expect(await renderFile('wrong', { allowAsync })).to.include(wrong);
      expect(await renderFile('includes', { allowAsync })).to.include(wrong);
      expect(await renderFile('fails', { allowAsync })).to.include({ code: 'handler-failed' });
    });
  }

  it('name allowAsync for an async tag', async () => {
    expect((await renderFile('waits', {})).message).to.include('allowAsync');
    expect(await renderFile('waits', { allowAsync: true })).to.equal('1');
  });
});
