import { expect } from 'chai';
import { markSafe } from 'easytag';
import { examples, lines, render, renderAsync } from './instance.js';

const templates = {
  v: '{{ v }}¶@peek("v")',
  more: 'component',
  grouped: '@group("inner")¶{{{ await $slots.main() }}}¶@end',
  plain: '{{{ await $slots.main() }}}',
  pushes: '@pushTo("js")¶pushed¶@end¶{{ $props.get("k") }}{{ truncate("t", 5) }}',
};

describe('bodies on Edge', () => {
  examples(
    [
      [
        'gives a template a body that prints only its first line break as empty',
        '@quoted("", as = "b")¶@if(false)¶a¶@end¶@end¶{{ b ? "full" : "empty" }}',
        'empty',
      ],
      ['gets and sets a local', '@let(v = 1)¶@wrap()¶@poke("v", 2)¶{{ v }}¶@end¶@peek("v")', '[2]2'],
      ['gets a local in an include', '@each(v in [1])¶@include("v")¶@end', '11'],
      ['hides a local in an include', '@let(v = 1)¶@given(v = 2)¶@include("v")¶@end¶{{ v }}', '221'],
      [
        'gets past a local that has gone out of scope',
        '@if(true)¶@let(v = 1)¶@end¶@peek("v")',
        '0',
        { v: 0 },
      ],
      [
        'keeps assignments inside a scope',
        '@let(a = 1)¶@given()¶@assign(a = 2)¶@assign(v = 2)¶@end¶{{ a }}{{ v }}',
        '10',
        { v: 0 },
      ],
      [
        "finds a parent in a slot's component",
        '@group("outer")¶@grouped()¶@whose()¶@end¶@whose()¶@end',
        'innerouter',
      ],
      ["finds a parent around a slot's component", '@group("outer")¶@plain()¶@whose()¶@end¶@end', 'outer'],
      [
        'hides a component with a section, and only there',
        '@pass()¶@more¶a¶@if(true)¶@!more()¶@end¶@end¶@!more()',
        'acomponentcomponent',
      ],
      [
        'renders a template with props, globals and stacks',
        '@stack("js")¶@embedded("pushes", k = 1)',
        'pushed1t',
      ],
      ['does not wait where nothing waits', '@size()¶@wrap()~¶a¶@end¶@end', '3'],
      ['prints an escaped tag with no arguments', '@@show', '@show'],
      ['prints an escaped block', '@@wrap(1)¶a¶@show(1)¶@endwrap¶b', '@wrap(1)a1/-@endwrapb'],
      [
        'lets a function see what a tag assigns',
        '@let(v = 1)¶@let(get = () => v)¶@wrap()¶@same(2, as = "v")¶{{ get() }}¶@end',
        '[2]',
      ],
      ['hides a local that changes', '@let(v = 1)¶@given(v = 2)¶@assign(v += 3)¶{{ v }}¶@end¶{{ v }}', '51'],
      ['prints an escaped tag', '@@show(1)', '@show(1)@endshow'],
      [
        'keeps unclosed things in a raw body',
        '@code()¶{{ a¶@if(¶@end¶@endcode¶@show(1)',
        '({{ a@if(@end)1/-',
      ],
      ['ends a raw body at a bare end', '@code()¶a¶@end¶@code()¶b¶@endcode', '(a)(b)'],
      ['ends a raw body inside an if', '@if(true)¶@code()¶a¶@end¶@end¶@!code()', '(a)()'],
    ],
    { templates },
  );

  it('treats line breaks as an if does', async () => {
    expect(await render('a¶@wrap()¶b¶@end¶c¶@wrap()~¶d¶@end~¶e')).to.equal(lines('a[¶b]¶c[d]e'));
    expect(await render('a¶@code()¶b¶@end¶c¶@code()~¶d¶@end~¶e')).to.equal(lines('a(¶b)¶c(d)e'));
  });

  it('dedents nested blocks once', async () => {
    const source = '@flush()¶  a {{ 1 }}  b¶  @if(true)¶    c¶  @end¶  @flush()¶    d¶       e¶  @end¶@end';
    expect(await render(source)).to.equal(lines('a 1  b¶  c¶d¶   e'));
  });

  it('has a thousand sections', async () => {
    expect(await render(`@pass()~¶${'@more~¶{{ v }}¶'.repeat(1000)}@end`, { v: 'a' })).to.equal(
      'a'.repeat(1000),
    );
  });

  it('runs tens of thousands of async tags that are written one after another', async () => {
    expect(await renderAsync('@soon("a")~¶'.repeat(50_000))).to.equal('a'.repeat(50_000));
  });

  it('runs a hundred thousand async tags in a loop', async () => {
    const output = await renderAsync('@pass()~¶@each(x in xs)¶@soon(x)¶@end¶@end', {
      xs: 'a'.repeat(100_000),
    });
    expect(output.replaceAll('\n', '')).to.have.length(100_000);
  });
});

describe('Markup as captured text on Edge', () => {
  const stored = '@pass(as = "m")~¶<i>¶@end¶';
  const data = { none: markSafe(''), safe: markSafe('<i>') };
  examples(
    [
      ['is false when empty', '@!pass(as = "m")¶{{ m ? "full" : "empty" }}', 'empty'],
      [
        'is a string to JavaScript',
        `${stored}{{ m.length }}{{ m.includes("i") }}{{ m == "<i>" }}`,
        '3truetrue',
      ],
      [
        "is a string to Edge's helpers",
        '@pass(as = "m")~¶a b¶@end¶{{ truncate(m, 9) }} {{ snakeCase(m) }}',
        'a b a_b',
      ],
      ['is a string to a loop', `${stored}@each(c in m)¶.¶@end`, '...'],
      ['names a template', '@pass(as = "m")~¶part¶@end¶@include(m)¶@!component(m)', 'foundfound'],
      ['stays Markup', `${stored}{{ m }}{{ m.html.length }}¶@same([m])`, '<i>3<i>'],
      [
        'is text deep in a scope',
        '@given(o = [{ a: none, b: safe }])¶{{ o[0].a || o[0].b.length }}¶@end',
        '3',
        data,
      ],
      ["is text in a tag's template", '@embedded("either", a = none, b = safe)', '3', data],
    ],
    { templates: { part: 'found', either: '{{ a || b.length }}' } },
  );
});

describe('escaping on Edge', () => {
  const data = { v: '<', safe: markSafe('<i>') };
  examples(
    [
      ['escapes a stored string once', '@same(v, as = "s")¶{{ s }}{{{ s }}}', '&lt;<', data],
      ['prints Markup in both kinds of mustache', '{{ safe }}{{{ safe }}}{{ [safe][0] }}', '<i><i><i>', data],
      ["prints Markup from a component's props", '@!component("v", { v: safe })', '<i><i>', data],
      ["takes Edge's safe values as Markup", '@same([html.safe(v), html.attrs({ id: 1 })])', '<id="1"', data],
    ],
    { templates },
  );
});
