import { expect } from 'chai';
import { Library } from 'easytag';
import { Liquid } from 'liquidjs';
import { failure } from '../../support/render.js';
import { engineWith, templateErrorOf } from './engine.js';

describe('Liquid errors', () => {
  const filters = new Library();
  filters.filter((value) => value.nope(), { name: 'broken' });
  filters.filter(async (value) => value.trim(), { name: 'slow' });

  for (const [source, code, line, column] of [
    ['a\n  {% show 1 levle: 3 %}', 'unknown-argument', 2, 3],
    ['\ufeff{% show %}', 'missing-argument', 1, 1],
    ['a\r\n\r\n\t{% wrap %}', 'unclosed-block', 3, 2],
    ['\n{% code %}{{', 'unclosed-block', 2, 1],
    ['{% liquid\n  echo 1\n  show\n%}', 'missing-argument', 3, 3],
    ['{% liquid\n  wrap\n%}{% endwrap %}', 'unclosed-block', 2, 3],
    ['{% if true %}\n{% wrap %}{% endif %}', 'unclosed-block', 2, 1],
    ['{% wrap %}{% if true %}\n{% endwrap %}', 'unclosed-block', 2, 1],
    ['{% pass %}{% if true %}\n{% more %}{% endif %}{% endpass %}', 'misplaced-section', 2, 1],
    ['\n{% more %}', 'stray-section', 2, 1],
    ['\n{% endwrap %}', 'stray-end-tag', 2, 1],
    ['{% show 1 %}\n{% endshow %}', 'not-a-block', 2, 1],
    ['\n{% shwo 1 %}', 'unknown-tag', 2, 1],
    ['{% show {{ title }} %}', 'braces-in-argument', 1, 1],
    ['{% show “a” %}', 'curly-quote', 1, 1],
    ['{% wrap %}\n {% boom %}{% endwrap %}', 'handler-failed', 2, 2],
    ['\n{% embedded "missing" %}', 'template-not-found', 2, 1],
    ['\n{{ 1 | broken }}', 'handler-failed', 2, 8],
    ['\n{{ 1 | broken: 2 }}', 'bad-filter-arguments', 2, 8],
  ] as const) {
    it(`places ${code} in ${JSON.stringify(source)}`, async () => {
      const templates = { part: source, page: '\n\n\n{% wrap %}{% include "part" %}{% endwrap %}' };
      const liquid = engineWith({ templates }, [filters]);
      for (const render of [() => liquid.renderFileSync('page'), () => liquid.renderFile('page')]) {
        const error = await templateErrorOf(render);
        expect(error).to.include({ code, templateName: 'part', line, column });
        expect((await failure(render)).message).to.include(error.message);
      }
    });
  }

  it('waits for an async filter, places its failure, and refuses it in a sync render', async () => {
    const liquid = engineWith({}, [filters]);
    expect(await liquid.parseAndRender('{{ " a " | slow }}')).to.equal('a');
    const rejection = await templateErrorOf(() => liquid.parseAndRender('{{ 1 | slow }}'));
    expect(rejection).to.include({ code: 'handler-failed', column: 8 });
    const refusal = await templateErrorOf(() => liquid.parseAndRenderSync('{{ 1 | slow }}'));
    expect(refusal.code).to.equal('async-in-sync-render');
  });

  for (const source of [
    '{% zebra %}',
    '{% iff a %}',
    '{% endif %}',
    '{% if a %}',
    '{{ a',
    '{% include "no" %}',
  ]) {
    it(`leaves Liquid's own error for ${source}`, async () => {
      const [native, ours] = await Promise.all(
        [new Liquid(), engineWith()].map((liquid) => failure(() => liquid.parseAndRenderSync(source))),
      );
      expect(ours).to.include({ name: native.name, message: native.message });
    });
  }

  it("lets Liquid's own error out of a body as it is", async () => {
    const liquid = engineWith({ strictVariables: true });
    const error = await failure(() => liquid.parseAndRender('{% wrap %}\n{{ nope }}{% endwrap %}'));
    expect(error).to.include({
      name: 'UndefinedVariableError',
      message: 'undefined variable: nope, line:2, col:4',
    });
  });

  it('adds to the list that catchAllErrors makes', async () => {
    const liquid = engineWith({ catchAllErrors: true });
    const error = await failure(() => liquid.parse('{% show %}\n{% endwrap %}'));
    expect(error.errors.map(({ originalError }) => originalError.code)).to.deep.equal([
      'missing-argument',
      'stray-end-tag',
    ]);
  });
});
