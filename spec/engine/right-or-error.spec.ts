import { expect } from 'chai';
import { EasyTag, html, Library } from 'easytag';
import { djangoTags } from 'easytag/django';
import { refuses, renderError, renders } from './cases.js';

const library = new Library()
  .simpleTag((text, level) => html`<h${level}>${text}</h${level}>`, {
    name: 'heading',
    args: ['text', { name: 'level', default: 1 }],
  })
  .simpleTag((text) => text, { name: 'typed', args: [{ name: 'text', type: String }] });

describe("engine: other languages' habits", () => {
  refuses([
    ['{{ .title }}', 'bad-expression', "Write 'title'."],
    ['{% if x|default:.user.name %}{% endif %}', 'bad-expression', "Write 'user.name'."],
    ['a {%- if x %}{% endif %}', 'unsupported', "doesn't trim white space with '{%-'"],
    ['{% if x -%}{% endif %}', 'unsupported', "with '-%}'"],
    ['{% if x %}{%- else %}{% endif %}', 'unsupported', "with '{%-'"],
    ['{% if x %}{% endif -%}', 'unsupported', "with '-%}'"],
    ['{%-\n  if x\n%}{% endif %}', 'unsupported', "with '{%-'"],
    ['{{- x }}', 'unsupported', "with '{{-'"],
    ['{{\n  x\n-}}', 'unsupported', "with '-}}'"],
  ]);
  renders([
    ['reads a number that starts with a sign or a dot', '{{-1}} {{ .5 }}', {}, '-1 0.5'],
    [
      'leaves the marks in text that is not compiled',
      '{% verbatim %}{%- a -%}{% endverbatim %}{% comment %}{{- a }}{% endcomment %}',
      {},
      '{%- a -%}',
    ],
    ['drops a comment over several lines', 'a{# one\r\n{{ secret }} #}b', { secret: 1 }, 'ab'],
    ['takes no selector for a comment', '@media a{#b{}}\n{# c #}', {}, '@media a{#b{}}\n'],
  ]);
});

describe('engine: a function in the data', () => {
  it('fails the render with its TypeError, though it has a parameter', async () => {
    const error = await renderError('{{ order.total }}', { order: { total: (unit) => unit.name } });
    expect(error.code).to.equal('handler-failed');
    expect(error.cause).to.be.instanceOf(TypeError);
  });
});

describe("engine: strictVariables in a tag's arguments", () => {
  const options = { strictVariables: true, builtins: [library] };
  for (const source of [
    '{% heading titel %}',
    '{% heading text=page.titel %}',
    '{% heading titel|upper %}',
  ]) {
    it(`refuses ${source}`, async () => {
      const error = await renderError(source, { title: 'a', page: { title: 'a' } }, options);
      expect(error.code).to.equal('variable-not-found');
      expect(error.reason).to.include("Did you mean 'title'?");
    });
  }
  renders(
    [
      ['lets a default apply', '{% heading titel|default:"a" level=deep %}', {}, '<h1>a</h1>'],
      ['lets a condition test it', '{% heading titel or "a" %}', {}, '<h1>a</h1>'],
    ],
    options,
  );
});

describe('engine: a date in a string', () => {
  const at = (d) => ({ d });
  renders(
    [
      [
        'is that instant, with an offset',
        '{{ d|date:"c" }}',
        at('2024-03-01T23:30:00.000Z'),
        '2024-03-01T20:30:00',
      ],
      ['is a day in the zone, with none', '{{ d|date:"c" }}', at('2024-03-01'), '2024-03-01T00:00:00'],
      [
        'keeps its day where midnight is skipped',
        '{{ d|date:"c" }}',
        at('2024-09-08'),
        '2024-09-08T01:00:00',
      ],
      ['keeps its time after the clocks have changed', '{{ d|time:"H:i" }}', at('2024-09-08 02:30'), '02:30'],
      ['can be measured', '{{ d|timesince:"2024-03-03" }}', at('2024-03-01'), '2\u00a0days'],
      ['is nothing if there is no such day', '{{ d|date }}{{ "March 1"|date }}', at('2023-02-30'), ''],
    ],
    { timeZone: 'America/Santiago' },
  );
});

describe('engine: dedent', () => {
  class Flush extends EasyTag {
    static tagName = 'flush';
    static endTag = { dedent: true };
    flush(context, nodelist) {
      return nodelist.render(context);
    }
  }
  const lines = (end) => [
    `keeps the line end ${JSON.stringify(end)}`,
    `{% flush %}${end}  a${end}   b${end}{% endflush %}`,
    {},
    `${end}a${end} b${end}`,
  ];
  renders(['\n', '\r\n', '\r'].map(lines), { builtins: [Flush] });
});

describe("engine: Django's web tags", () => {
  const hooks = {
    url: (name, { kwargs }) => (name === 'k' ? `/${Object.entries(kwargs).flat().join('/')}` : undefined),
    translate: (message, { language }) => ({ Help: 'Q&amp;A', Language: language })[message],
  };
  const withHooks = (more) => {
    const django = djangoTags({ ...hooks, ...more });
    return { ...django, builtins: [...django.builtins, django.libraries.i18n, library] };
  };
  const current =
    '{% language code %}{% get_current_language as c %}{{ c }} {{ _("Language") }}{% endlanguage %}';
  renders(
    [
      [
        'gives every keyword to the route',
        '{% url "k" asvar=v view_name=1 %} {{ v }}',
        { v: 7 },
        '/asvar/7/view_name/1 7',
      ],
      [
        'assigns no variable by a spread',
        '{% url "k" ...q %} {{ v }}',
        { q: { asvar: 'v' }, v: 7 },
        '/asvar/v 7',
      ],
      [
        'assigns with as, also for no route',
        '{% url "k" a=1 as v %}{% url "x" as w %}{{ v }}[{{ w }}]',
        { w: 1 },
        '/a/1[]',
      ],
      [
        'escapes a translation once',
        '{% heading _("Help") %}{% typed _("Help") %}{% heading x|default:_("Help") %}',
        {},
        '<h1>Q&amp;A</h1>Q&amp;A<h1>Q&amp;A</h1>',
      ],
      ["spells a language's code as Django does", current, { code: 'zh_Hans' }, 'zh-hans zh_Hans'],
    ],
    withHooks({}),
  );
  renders(
    [['spells it as the list of languages does', current, { code: 'pt_br' }, 'pt-BR pt-BR']],
    withHooks({ languages: [['pt-BR', 'Portuguese']] }),
  );
});
