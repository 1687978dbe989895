import { markSafe } from 'easytag';
import { examples } from './environment.js';

const data = { v: '<', safe: markSafe(' <i> '), blank: markSafe(' ') };

describe("escaping on Vento, with Vento's default", () => {
  examples([
    [
      "escapes a tag's string, and not a body's variable",
      '{{ same v }}{{ wrap }}{{ v }}{{ /wrap }}',
      '&lt;[<]',
      data,
    ],
    ['prints Markup', '{{ wrap as m }}{{ same v }}{{ /wrap }}{{ m }}{{ same m }}', '[&lt;][&lt;]', data],
    ['does not escape Markup again', '{{ safe |> escape }}{{ v |> escape }}', ' <i> &lt;', data],
    ['gives Markup the methods of strings', '{{ safe |> trim |> toUpperCase }}', '<I>', data],
    [
      'lets a set block filter what a tag prints',
      '{{ set t |> toUpperCase }}{{ show v }}{{ /set }}{{ t }}',
      '&LT;/-',
      data,
    ],
    ['knows empty Markup', '{{ blank |> empty }} {{ safe |> empty }}', 'true false', data],
  ]);
});

for (const autoescape of [false, true]) {
  describe(`Markup as captured text on Vento, with autoescape ${autoescape}`, () => {
    const stored = '{{ pass as m }}<i>{{ /pass }}';
    examples(
      [
        ['is false when empty', '{{ pass as m }}{{ /pass }}{{ m ? "full" : "empty" }}', 'empty'],
        [
          'is a string to JavaScript',
          `${stored}{{ m.length }}{{ m.includes("i") }}{{ m == "<i>" }}`,
          '3truetrue',
        ],
        ['is a string to a loop', `${stored}{{ for c of m }}.{{ /for }}`, '...'],
        ['names a template', '{{ pass as m }}part{{ /pass }}{{ include m }}', 'found'],
        ['stays Markup', `${stored}{{ m }}{{ same [m] }}{{ m.html.length }}`, '<i><i>3'],
        [
          'is text deep in a scope',
          '{{ given o=[{ a: none, b: safe }] }}{{ o[0].a || o[0].b.length }}{{ /given }}',
          '5',
          { ...data, none: markSafe('') },
        ],
        [
          "is text in a tag's template",
          '{{ embedded "either" a=none b=safe }}',
          '5',
          { ...data, none: markSafe('') },
        ],
      ],
      { autoescape, templates: { part: 'found', either: '{{ a || b.length }}' } },
    );
  });
}

describe('escaping on Vento, with autoescape', () => {
  examples(
    [
      ['escapes a stored string once', '{{ same v as s }}{{ s }}{{ same s }}', '&lt;&lt;', data],
      [
        "takes a function's result as Markup",
        '{{ function f }}<p>{{ v }}{{ /function }}{{ same f() }}',
        '<p>&lt;',
        data,
      ],
      ["takes a layout's content as Markup", '{{ layout "frame" }}<p>{{ v }}{{ /layout }}', '<p>&lt;', data],
      ['takes no other String object as Markup', '{{ same new String(v) }}', '&lt;', data],
      ['prints Markup in a template with no tags', '{{ [safe][0] }}', ' <i> ', data],
    ],
    { autoescape: true, templates: { frame: '{{ same content }}' } },
  );
});
