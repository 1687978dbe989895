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
    ['knows empty Markup', '{{ blank |> empty }} {{ safe |> empty }}', 'true false', data],
  ]);
});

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
