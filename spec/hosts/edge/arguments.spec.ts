import { expect } from 'chai';
import { Library } from 'easytag';
import { examples, render, renderAsync } from './instance.js';

describe('arguments on Edge', () => {
  examples([
    ['takes operators', '@show(n + 1, b = n > 1 ? "y" : "n")', '3/y', { n: 2 }],
    [
      'takes objects, functions and globals',
      '@same({ a: [1, 2].map((x) => x * Math.max(n)) }.a.join())',
      '2,4',
      { n: 2 },
    ],
    ["takes Edge's helpers and a library's filters", '@show(camelCase("a b"), shout(1))', 'aB/1!'],
    ['takes parentheses in a string', '@show(":)", `(${n}`)', ':)/(2', { n: 2 }],
    ['takes await', '@show(await f(1))', '1/-', { f: (x) => x }],
    [
      'takes line breaks and CRLF',
      '\t@show(\r\n\t"a",\r\n\tb = 2,\r\n)\r\n@wrap()\r\nc\r\n@end\r\n',
      'a/2[c]',
    ],
    ['needs no parentheses where there are no arguments', '@pass¶a¶@more¶b¶@more()¶c¶@endpass', 'abc'],
    ['takes a self-closing mark on any tag', '@!wrap()¶@!show(1)', '[]1/-'],
    [
      'assigns to a local',
      '@let(n = 1)¶@same(2, as = "n")¶{{ n }}¶@each(x in [1])¶@same(3, as = \'x\')¶{{ x }}¶@end',
      '23',
    ],
    ['keeps a literal out of the code', String.raw`@same('");throw 1;//')`, '&quot;);throw 1;//'],
    ['leaves as to a tag that takes keywords and cannot assign', '@given(as = "b")¶{{ as }}¶@end', 'b'],
  ]);

  it('waits for a promise', async () => {
    expect(await renderAsync('@show(p)', { p: Promise.resolve(1) })).to.equal('1/-');
  });

  it('takes names with hyphens, digits and other letters', async () => {
    const tags = [new Library().simpleBlockTag((content) => content, { name: 'h1-größe' })];
    expect(await render('@h1-größe()¶a¶@endh1-größe', {}, { tags })).to.equal('a');
  });
});
