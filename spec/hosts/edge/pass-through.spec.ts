import { expect } from 'chai';
import { edgeWith, lines, plainEdge, withoutAwait } from './instance.js';

const data = () => ({ v: '<a>', n: 2, xs: [1, 2, 3], o: { a: 1, b: 2 }, fetched: (value) => value });

const setup = {
  templates: {
    part: '<{{ v }}{{ x }}{{ made }}>',
    box: '({{ title }}|{{{ await $slots.main() }}}|{{{ $slots.side ? await $slots.side({ k: 7 }) : "" }}})',
    theme: '@inject({ tone: "dark" })¶{{{ await $slots.main() }}}',
    toned: '{{ $context.tone }}',
    frame: '@stack("js")¶{{{ await $slots.main() }}}',
  },
};

// Each ‹ › marks lines that may be wrapped, besides the whole.
const SOURCES = [
  'a¶‹{{ v }} {{{ v }}} {{ html.safe(v) }} @{{ v }}¶›{{ truncate(v, 1) }}¶',
  '@if(n > 2)¶‹a¶›@elseif(n > 1)¶‹b{{ n }}¶›@else¶‹c¶›@end¶@unless(n)¶‹d¶›@endunless¶',
  '@each(x in xs)¶‹{{ x }},¶›@end¶@each((w, k) in o)¶‹{{ k }}={{ w }}¶›@endeach¶',
  '‹@each(x in [])¶‹a¶›@else¶‹none¶›@end¶›',
  '@let(t = 0)¶@each(x in xs)¶‹‹@assign(t = t + x)¶›{{ t }}¶›@end¶={{ t }}¶',
  '@let({ a, b } = o)¶‹@let(c = a + b)¶‹{{ c }}¶››',
  '‹@assign(made = n * 2)¶{{ made }}¶›@each(x in xs)¶‹@include("part")¶@includeIf(x > 2, "part")¶›@end¶',
  '‹@component("box", { title: v })¶‹a¶›@slot("side", side)¶‹{{ side.k }}{{ n }}¶›@end¶@end¶›',
  '@each(x in xs)¶‹@box({ title: x })¶‹{{ x }}¶›@end¶@!box({ title: 0 })¶›@end¶',
  '@theme()¶‹@!toned()¶{{ $context.tone }}¶›@end¶',
  '@frame()¶‹@pushTo("js")¶‹a¶›@end¶›@each(x in xs)¶‹@pushOnceTo("js")¶b¶@end¶›@end¶@end¶',
  '‹{{-- a¶@wrap()¶@end¶--}}b {{¶  xs.map((x) => {¶return x })¶}}¶@if(¶n¶)¶c¶@end¶›',
  '‹@@if(n)¶a¶@end¶@media (width > 1px) {}¶me@example.com¶@someone¶›',
  '‹@eval(xs.push(4))¶{{ await fetched(xs.length) }}¶›',
  '@let(c = 1)¶@let(total = () => c)¶‹‹@assign(c = 5)¶{{ total() }}¶›{{ c++ + total() }}¶›{{ c }}¶',
  '@let(c = 1)¶@let(next = () => ++c)¶‹{{ c }}¶‹{{ next() + c }}¶@eval(c *= 2)¶›{{ next() }}¶›{{ c }}¶',
  '@let(c = 1)¶@let(get = null)¶‹@assign(get = () => c)¶›@assign(c = 2)¶{{ get() }}¶',
  '@let(c = 1)¶‹@box({ title: c })¶‹@assign(c += 1)¶›@end¶{{ c }}¶@include("part")¶›{{ c }}¶',
  '‹@assign($context.tone = "light")¶@!toned()¶›{{ $context.tone }}¶',
  '‹@if(n)~¶a¶@end~¶b¶›',
];

/** Edge's `@if(true)` is the measure, since a tag's line changes the line breaks around it. */
const wrapped = (source: string, start: string) =>
  lines(source.replaceAll('‹', start).replaceAll('›', '@end¶'));

describe('Edge templates in a pass-through tag', () => {
  for (const source of SOURCES) {
    it(`prints the same for ${source.replace(/[‹›]/g, '')}`, async () => {
      const bare = source.replace(/[‹›]/g, '');
      for (const text of [bare, `‹${bare}›`, source, `‹${source}›`]) {
        const expected = await plainEdge(setup).renderRaw(wrapped(text, '@if(true)¶'), data());
        const template = wrapped(text, '@pass()¶');
        expect(await edgeWith(setup).renderRaw(template, data()), template).to.equal(expected);
        const sync = edgeWith(withoutAwait(setup)).renderRawSync(template.replaceAll('await ', ''), data());
        expect(sync, template).to.equal(expected);

        const waiting = await edgeWith(setup).renderRaw(wrapped(text, '@pass()¶@more¶@wait()¶'), data());
        expect(waiting.replaceAll('\n', ''), template).to.equal(expected.replaceAll('\n', ''));
      }
    });
  }
});
