import { expect } from 'chai';
import { TemplateError } from 'easytag';
import { failure } from '../../support/render.js';
import { environment, nunjucks, onBothVersions, render, renderAsync, renderOn } from './engine.js';

const templates = {
  failing: 'a\n  {% boom %}',
  broken: 'a\n {% show %}',
  macros: '{% macro m() %}\n{% wait %}{% boom %}{% endmacro %}',
  base: '{% block a %}{% endblock %}',
  endless: '{% pass %}{% include "endless" %}{% endpass %}',
};

const CASES: [fault: string, template: string, code: string, place: string, words?: string][] = [
  [
    'a failure in an include',
    '{% for x in [1] %}{% include "failing" %}{% endfor %}',
    'handler-failed',
    'failing:2:3',
  ],
  ['a failure after waiting', '{% wait %}\n{% boom %}', 'handler-failed', 'page.njk:2:1'],
  [
    'a failure in an imported macro',
    '{% import "macros" as lib %}{{ lib.m() }}',
    'handler-failed',
    'macros:2:11',
  ],
  [
    'a failure in a block',
    '{% extends "base" %}{% block a %}{% boom %}{% endblock %}',
    'handler-failed',
    'page.njk:1:34',
  ],
  [
    'a failure in another extension',
    '{% loudly %}{% boom %}{% endloudly %}',
    'handler-failed',
    'page.njk:1:13',
  ],
  [
    'a failure in asyncAll',
    '{% asyncAll x in [2, 1] %}{% after x, x %}{% boom %}{% endall %}',
    'handler-failed',
    'page.njk:1:43',
  ],
  ['a syntax error in an include', '{% wait %}{% include "broken" %}', 'missing-argument', 'broken:2:2'],
  ['a syntax error in an import', '{% wait %}{% import "broken" as lib %}', 'missing-argument', 'broken:2:2'],
  ['a syntax error in a parent', '{% extends "broken" %}', 'missing-argument', 'broken:2:2'],
  ['a syntax error in a rendered template', '{% embedded "broken" %}', 'missing-argument', 'broken:2:2'],
  ['a missing template', ' {% embedded "none" %}', 'template-not-found', 'page.njk:1:2'],
  ['a tag after a byte-order mark', '\ufeff {% boom %}', 'handler-failed', 'page.njk:1:2'],
  [
    'a tag after CRLF and a raw block',
    'a\r\n{% raw %}\r\n{% endraw %}\r\n\t{% show %}',
    'missing-argument',
    'page.njk:4:2',
  ],
  ['an unfinished expression', '{% show 1 + %}', 'bad-expression', 'page.njk:1:1', 'the end of the argument'],
  ['a surplus token', '{% show a ! b %}', 'bad-expression', 'page.njk:1:1', 'unexpected token: !'],
  ['an unclosed quote', '{% show "a %}', 'bad-argument-syntax', 'page.njk:1:1', 'never closed'],
  ['a tag with no end', 'a {% show 1', 'unclosed-tag', 'page.njk:1:3', "'%}'"],
  ['a misspelt tag', '{% shwo 1 %}', 'unknown-tag', 'page.njk:1:1', "Did you mean 'show'?"],
  ['a stray section', '{% if 1 %}{% tab 1 %}{% endif %}', 'stray-section', 'page.njk:1:11'],
  [
    'a section in a nested block',
    '{% tabs %}{% if 1 %}{% tab 1 %}{% endif %}{% endtabs %}',
    'misplaced-section',
    'page.njk:1:21',
  ],
  [
    'a tag left open in an if',
    '{% if 1 %}{% pass %}{% endif %}',
    'unclosed-block',
    'page.njk:1:11',
    "'endpass'",
  ],
  ['a filter with too many arguments', '\ufeff{{ 1 | bold(2) }}', 'bad-filter-arguments', 'page.njk:1:8'],
  [
    'an async filter that fails',
    '\n{{ odd | boldly }}',
    'handler-failed',
    'page.njk:2:10',
    "'boldly' failed",
  ],
  [
    'a filter that fails',
    '\n{{ odd | bold }}',
    'handler-failed',
    'page.njk:2:10',
    "The filter 'bold' failed",
  ],
];

onBothVersions('errors', (engine) => {
  for (const [fault, template, code, place, words = ''] of CASES) {
    it(`places ${fault}`, async () => {
      for (const asyncLoader of [false, true]) {
        const data = { odd: Object.create(null) };
        const error = await failure(() => renderAsync(template, data, { engine, templates, asyncLoader }));
        expect(error).to.be.instanceOf(TemplateError);
        expect([error.code, `${error.templateName}:${error.line}:${error.column}`]).to.deep.equal([
          code,
          place,
        ]);
        expect(error.message).to.include(words);
      }
    });
  }

  it("leaves Nunjucks' own error in a body as it is", async () => {
    const error = await failure(() => renderAsync('{% slow %}\n{{ f() }}{% endslow %}', {}, { engine }));
    expect(error.name).to.equal('Template render error');
    expect(error.message).to.include('(page.njk) [Line 1').and.include('Unable to call `f`');
  });

  it('stops a template that includes itself in a tag', async () => {
    const error = await failure(() => renderAsync('{% include "endless" %}', {}, { engine, templates }));
    expect(error.code).to.equal('limit-exceeded');
  });

  it('calls the callback once, and never before render returns', async () => {
    const env = environment({ engine, templates });
    for (const name of ['failing', 'broken']) {
      const calls: unknown[] = [];
      env.render(name, {}, (error) => calls.push(error));
      expect(calls).to.have.length(0);
      await renderOn(env, '{% after 2 "" %}');
      expect(calls).to.have.length(1);
    }
  });
});

describe('Nunjucks 3: errors with no callback', () => {
  it('throws our error from a sync render', async () => {
    expect(
      (await failure(() => render('{% include "failing" %}', {}, { templates }))).cause.message,
    ).to.equal('Out of order');
    expect((await failure(() => render('{% include "broken" %}', {}, { templates }))).code).to.equal(
      'missing-argument',
    );
  });

  for (const [fault, template, code, place] of CASES) {
    if (/wait|after|loudly|boldly|lib\.m/.test(template)) continue;
    it(`places ${fault}`, async () => {
      const error = await failure(() => render(template, { odd: Object.create(null) }, { templates }));
      expect([error.code, `${error.templateName}:${error.line}:${error.column}`]).to.deep.equal([
        code,
        place,
      ]);
    });
  }

  it('throws our error through templates that have no tags', async () => {
    const lib = '{% macro m() %}{% include "failing" %}{% endmacro %}';
    const setup = {
      templates: { ...templates, lib, first: 'a', boom: '{% macro m() %}{% boom %}{% endmacro %}' },
    };
    for (const [template, code] of [
      ['{% include "first" %}{% import "lib" as lib %}{{ lib.m() }}', 'handler-failed'],
      ['{% include "first" %}{% import "boom" as lib %}{{ lib.m() }}', 'handler-failed'],
      ['{% include "first" %}{% import "broken" as lib %}', 'missing-argument'],
      ['{% import "lib" as lib %}{% same 1 %}{{ lib.m() }}', 'handler-failed'],
      ['{% import "lib" as lib %}{% pass %}{{ lib.m() }}{% endpass %}', 'handler-failed'],
      ['{% extends "failing" %}', 'handler-failed'],
    ]) {
      expect((await failure(() => render(template!, {}, setup))).code, template).to.equal(code);
    }
  });

  it('reports a later error, and not one that a tag has caught', async () => {
    const setup = {
      templates: { ...templates, saved: '{% lenient %}{% include "failing" %}{% endlenient %}' },
    };
    const error = await failure(() => render('{% include "saved" %}{{ nonsense() }}', {}, setup));
    expect(error.message).to.include('Unable to call `nonsense`');
  });

  it('throws our error from an eager compile and from precompile', async () => {
    const env = environment();
    const compiles = [
      () => nunjucks.compile('{% show %}', env, 'a.njk', true),
      () => nunjucks.precompileString('{% show %}', { env, name: 'a.njk' }),
    ];
    for (const compile of compiles) {
      expect(await failure(compile)).to.include({ code: 'missing-argument', templateName: 'a.njk' });
    }
  });
});
