import { expect } from 'chai';
import { Library } from 'easytag';
import { errorOf, render, thrownBy } from './environment.js';

// What is wrong, the template, the code, the place, and a part of the message.
const MISTAKES: [string, string, string, string, string][] = [
  [
    'a fault after comments',
    '{{# a #}}{{# b #}}\n{{# c #}} {{ show }}',
    'missing-argument',
    '2:11',
    '{{ show a, [b="-"]',
  ],
  ['a fault after a byte-order mark', '\ufeff{{ show }}', 'missing-argument', '1:1', "'a'"],
  [
    'a fault after CRLF and trimming',
    'a\r\n\r\n {{- v |> trim -}}\r\n\t{{ show }}',
    'missing-argument',
    '4:2',
    "'a'",
  ],
  [
    'a fault after a raw body',
    '{{ code }}{{ "\n{{ /code }}{{ boom }}',
    'handler-failed',
    '2:12',
    'Out of order',
  ],
  ['bad JavaScript', '\n{{ show 1 + }}', 'bad-expression', '2:1', "'show'"],
  ['a bad filter', '{{ show 1 |> 2 + 2 }}', 'bad-expression', '1:1', 'Invalid filter'],
  ['an argument that throws', '\n{{ show a.b }}', 'handler-failed', '2:1', "reading 'b'"],
  ['braces in an argument', '{{ show {{ title }} }}', 'braces-in-argument', '1:1', '`title`'],
  ['curly quotes', '{{ show “a” }}', 'curly-quote', '1:1', 'straight'],
  ['a no-break space', '{{ show\u00a0"a" }}', 'odd-space', '1:1', 'no-break'],
  ['an unclosed string', 'a\n{{ show "a }}', 'bad-argument-syntax', '2:1', 'never closed'],
  ['a misspelt tag', '{{ shwo "a" }}', 'unknown-tag', '1:1', "Did you mean 'show'?"],
  ['a misspelt end tag', '{{ wrap }}{{ /wrpa }}', 'unknown-tag', '1:11', "Did you mean 'endwrap'?"],
  [
    'a section inside an if',
    '{{ pass }}{{ if 1 }}{{ more }}{{ /if }}{{ /pass }}',
    'misplaced-section',
    '1:21',
    'directly',
  ],
  [
    'an else that the tag lacks',
    '{{ if 1 }}{{ wrap }}{{ else }}{{ /wrap }}{{ /if }}',
    'stray-section',
    '1:21',
    "'else'",
  ],
  ['a block that an if closes over', '{{ if 1 }}{{ wrap }}{{ /if }}', 'unclosed-block', '1:11', "'wrap'"],
  [
    'an if that a block closes over',
    '{{ wrap }}{{ if 1 }}{{ /wrap }}',
    'unclosed-block',
    '1:21',
    'still open',
  ],
  [
    'a filter that fails in a body',
    '{{# a #}}{{ wrap }}\n {{ 1 |> shout(2, 3) }}{{ /wrap }}',
    'bad-filter-arguments',
    '2:2',
    "'shout'",
  ],
  [
    'a filter that fails on a block',
    '\n{{ set a |> shout(2, 3) }}\n{{ 1 }}{{ /set }}',
    'bad-filter-arguments',
    '2:1',
    "'shout'",
  ],
  ['a filter on an end tag', '{{ wrap }}{{ /wrap |> trim }}', 'surplus-argument', '1:11', 'no arguments'],
  ['a keyword of JavaScript after as', '{{ same 1 as class }}', 'bad-as-name', '1:1', "'class'"],
  ["the data's name after as", '{{ same 1 as it }}', 'bad-as-name', '1:1', "'it'"],
  [
    'an async tag in a sync function',
    '{{ function f }}{{ wait }}{{ /function }}{{ f() }}',
    'async-in-sync-render',
    '1:17',
    'async function',
  ],
  [
    'a template in a sync function',
    '{{ function f }}{{ embedded "a" }}{{ /function }}{{ f() }}',
    'async-in-sync-render',
    '1:17',
    'async function',
  ],
];

describe('errors on Vento', () => {
  for (const [name, source, code, place, part] of MISTAKES) {
    it(`reports ${name}`, async () => {
      const error = await errorOf(source, {}, { templates: { a: '' } });
      expect([error.code, `${error.templateName}:${error.line}:${error.column}`]).to.eql([
        code,
        `page.vto:${place}`,
      ]);
      expect(error.message).to.include(part);
    });
  }

  it("leaves an error in a body to Vento, at Vento's position", async () => {
    const error = await thrownBy(render('{{ wrap }}{{ a.b }}{{ /wrap }}'));
    expect(error).to.include({ name: 'TypeError', position: 10 });
  });

  for (const source of ['{{ gone }}', '{{ wrap }}{{ include "a" }}{{ /wrap }}', '{{ 1 |> lost }}']) {
    it(`shows a server the status of ${source}`, async () => {
      const fail = () => {
        throw Object.assign(new Error('Gone'), { status: 410, headers: { a: 'b' } });
      };
      const tags = [new Library().simpleTag(fail, { name: 'gone' }).filter('lost', fail)];
      const error = await thrownBy(render(source, {}, { tags, templates: { a: '{{ gone }}' } }));
      expect(error).to.deep.include({ status: 410, headers: { a: 'b' } });
    });
  }

  it('nests a hundred blocks, and no more', async () => {
    const nested = (depth: number) => `${'{{ pass }}'.repeat(depth)}a${'{{ /pass }}'.repeat(depth)}`;
    expect(await render(nested(100))).to.equal('a');
    expect(await errorOf(nested(5000))).to.include({ code: 'limit-exceeded' });
  });

  it('stops a template that includes itself', async () => {
    const templates = { a: '{{ wrap }}{{ include "a" }}{{ /wrap }}' };
    expect(await errorOf('{{ include "a" }}', {}, { templates })).to.include({ code: 'limit-exceeded' });
  });
});
