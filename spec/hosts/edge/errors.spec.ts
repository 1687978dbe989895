import { expect } from 'chai';
import { Library, TemplateRenderError } from 'easytag';
import { edgeWith, errorOf, renderAsync, thrownBy } from './instance.js';

// What is wrong, the template, the code, the place, and a part of the message.
const MISTAKES: [string, string, string, string, string][] = [
  [
    'a fault after a tag of several lines',
    '@show(¶1¶)¶{{--¶--}}¶  @show()',
    'missing-argument',
    '6:3',
    '@show(a, [b="-"]',
  ],
  ['a fault after a byte-order mark', '\ufeff@show()', 'missing-argument', '1:1', "'a'"],
  ['a fault after CRLF', 'a\r\n\r\n\t@show()', 'missing-argument', '3:2', "'a'"],
  ['a fault after a raw body', '@code()\r\n{{\r\n@end\r\n@boom()', 'handler-failed', '4:1', 'Out of order'],
  ['bad JavaScript', '¶@show(1 +)', 'bad-expression', '2:1', "'show'"],
  ['an argument that throws', '¶@show(a.b)', 'handler-failed', '2:1', "reading 'b'"],
  ['braces in an argument', '@show({{ title }})', 'braces-in-argument', '1:1', '`title`'],
  ['curly quotes', '@show(“a”)', 'curly-quote', '1:1', 'straight'],
  ['a no-break space', '@show(1,\u00a02)', 'odd-space', '1:1', 'no-break'],
  ['an unclosed string', 'a¶@show("a)¶b', 'bad-argument-syntax', '2:1', 'This " is never closed'],
  ['an unclosed parenthesis', '@show("a"¶b', 'bad-argument-syntax', '1:1', 'This ( is never closed'],
  ['text after a tag', '@show(1) and', 'bad-argument-syntax', '1:1', 'line of its own'],
  ['arguments with no parentheses', '@show "a"', 'bad-argument-syntax', '1:1', 'in parentheses'],
  ['a name after as with no quotes', '@same(1, as = n)', 'bad-as-name', '1:1', 'as = "name"'],
  ['a misspelt tag', '@shwo("a")', 'unknown-tag', '1:1', "Did you mean 'show'?"],
  ['a misspelt end tag', '@wrap()¶@endwrpa', 'unknown-tag', '2:1', "Did you mean 'endwrap'?"],
  ['a section inside an if', '@pass()¶@if(1)¶@more¶@end¶@end', 'misplaced-section', '3:1', 'directly'],
  ['an else that the tag lacks', '@if(1)¶@wrap()¶@else¶@end¶@end', 'stray-section', '3:1', "'else'"],
  ['a block that an if closes over', '@if(1)¶@wrap()¶@endif', 'unclosed-block', '2:1', "'wrap'"],
  ['an if that a block closes over', '@wrap()¶@if(1)¶@endwrap', 'unclosed-block', '3:1', 'still open'],
  ['an end after a tag that is no block', '@show(1)¶a¶@end', 'not-a-block', '3:1', '@EndTag'],
  ["a section's own end tag", '@pass()¶@more¶a¶@endmore¶@end', 'stray-end-tag', '4:1', 'has no end tag'],
  ['a bare end for a section', '@pass()¶@more¶a¶@end¶@end', 'stray-end-tag', '5:1', 'has no end tag'],
  ['an escaped block with no end', 'a¶@@wrap()', 'unclosed-block', '2:1', "'wrap'"],
  ['arguments on an end tag', '@wrap()¶@endwrap(1)', 'surplus-argument', '2:1', 'no arguments'],
];

describe('errors on Edge', () => {
  for (const [name, source, code, place, part] of MISTAKES) {
    it(`reports ${name}`, async () => {
      const error = await errorOf(source);
      expect([error.code, `${error.templateName}:${error.line}:${error.column}`]).to.eql([
        code,
        `page.edge:${place}`,
      ]);
      expect(error.message).to.include(part);
    });
  }

  it("leaves an error in a body to Edge, at Edge's line", async () => {
    const error = await thrownBy(renderAsync('@show(¶1)¶@wrap()¶a¶{{ a.b }}¶@end'));
    expect(error).to.include({ code: 'E_RUNTIME_EXCEPTION', filename: 'page.edge', line: 5 });
  });

  it('keeps the cause through a component and its slot', async () => {
    const error = await errorOf(
      '@box()¶@boom()¶@end',
      {},
      { templates: { box: '{{{ await $slots.main() }}}' } },
    );
    expect(error)
      .to.include({ templateName: 'page.edge', line: 2 })
      .and.nested.include({ 'cause.message': 'Out of order' });
  });

  it("gives a filter's error Edge's line", async () => {
    const error = await thrownBy(renderAsync('a¶{{ shout(1, 2, 3) }}'));
    expect(error).to.include({ line: 2 }).and.nested.include({ 'cause.code': 'bad-filter-arguments' });
  });

  it("places a filter's error in a body and in a branch", async () => {
    for (const source of ['@wrap()¶a¶{{ shout(1, 2, 3) }}¶@end', 'a¶@if(0)¶@elseif(shout(1, 2, 3))¶@end']) {
      expect(await thrownBy(renderAsync(source)), source).to.nested.include({ 'cause.line': 3 });
    }
  });

  for (const source of ['@gone()', '@wrap()¶@gone()¶@end', '{{ lost(1) }}']) {
    it(`shows a server the status of ${source}`, async () => {
      const fail = () => {
        throw Object.assign(new Error('Gone'), { status: 410, headers: { a: 'b' } });
      };
      const tags = [new Library().simpleTag(fail, { name: 'gone' }).filter('lost', fail)];
      expect(await thrownBy(renderAsync(source, {}, { tags }))).to.deep.include({
        status: 410,
        headers: { a: 'b' },
      });
    });
  }

  it('names the call to use for an async tag', () => {
    expect(() => edgeWith().renderRawSync('@wait()')).to.throw("Call Edge's render");
  });

  it('nests a hundred blocks, and no more', async () => {
    const nested = (depth: number) => `${'@pass()~¶'.repeat(depth)}a${'¶@end'.repeat(depth)}`;
    expect(await renderAsync(nested(100))).to.equal('a');
    expect(await errorOf(nested(5000))).to.include({ code: 'limit-exceeded' });
  });

  it('stops a component that calls itself', () => {
    const edge = edgeWith({ templates: { loop: '@wrap()¶@!component("loop")¶@end' } });
    expect(() => edge.renderSync('loop')).to.throw(TemplateRenderError, 'depth limit');
  });
});
