import { expect } from 'chai';
import { Library, markSafe } from 'easytag';
import { compile, engineWith, render, renders } from './engine.js';

const data = {
  n: 6,
  v: '<',
  xs: ['a', 'b'],
  o: { k: 1 },
  m: markSafe('<i>'),
  nested: { m: markSafe('<u>') },
};

describe('Twig: arguments', () => {
  renders(
    {
      'takes operators': [
        '{% unquoted n + 1, -6, n - 1 n ~ "!" n > 1 ? "y" : "n" no ?? 2 1..2 n b-and 2 %}',
        '[7,-6,5,6!,y,2,[1,2],2]',
      ],
      'takes word operators and tests': [
        '{% unquoted "a" in xs, "a" not in xs not n n and o "ab" starts with "a" n is divisible by(3) n is same as(6) no is not defined %}',
        '[true,false,false,true,true,true,true,true]',
      ],
      'takes filters and functions': ['{% show xs|join(", ")|upper b=max(1, n) %}', 'A, B/6'],
      'assigns after a test': ['{% keep n is same as(6) as same %}{{ same }}', 'true'],
      'gives a hash as a plain object, in order': [
        '{% set list = [{x: 1, y: 2}] %}{% unquoted {a: 1, b: {c: 2, d: 3}}, list %}{% pairs ...{p: 1, q: 2} %}',
        '[{a:1,b:{c:2,d:3}},[{x:1,y:2}]]p=1;q=2;',
      ],
      'keeps a delimiter in a string': ['{% show "%}" b=\'{#\' %}', '%}/{#'],
    },
    data,
  );

  it("tells a name from Twig's if", () => {
    const twig = engineWith([new Library().simpleTag(() => 'frame', { name: 'iframe' })]);
    expect(compile('{% iframe %}', { twig }).render()).to.equal('frame');
  });

  it('has a thousand sections', async () => {
    const sections = Array.from({ length: 1000 }, (_, i) => `{% when ${i} %}${i}`).join('');
    expect(await render(`{% match 999 %}${sections}{% endmatch %}`)).to.equal('999');
  });
});

describe('Twig: text', () => {
  renders({
    'obeys - on tags and sections': [
      'a {%- pass -%} b {%- more %} c {% more -%} d {%- endpass -%} e',
      'ab c de',
    ],
    'obeys - around a raw body': ['a {%- listing -%} {{ {%- endlisting -%} b', 'a{{b'],
    'drops the line break after a tag': ['{% pass %}\na\n{% more %}\nb\n{% endpass %}\nc', 'a\nb\nc'],
    'ignores tags in comments, strings and verbatim': [
      '{# {% show %} #}{{ "{% show %}" }}{% verbatim %}{% show %}{% endverbatim %}{% show 1 %}',
      '{% show %}{% show %}1/-',
    ],
    'keeps anything in a raw body': [
      '{% listing %}{# " {% verbatim %}{% endlisting %}!',
      '{# " {% verbatim %}!',
    ],
    'dedents nested blocks': [
      '{% outdent %}\n    a\n    {%- if true %}\n\n      b\n{% endif %}{% endoutdent %}',
      'a\n      b',
    ],
    "leaves else to Twig's for": [
      '{% match 1 %}{% when 1 %}{% for x in [] %}{% else %}none{% endfor %}{% else %}no{% endmatch %}',
      'none',
    ],
  });
});

describe('Twig: escaping', () => {
  const source = '{% wrap %}{{ v }}{% same v %}{{ m }}{{ nested.m }}{% endwrap %}';
  renders({ 'escapes what a tag returns, with autoescape off': [source, '[<&lt;<i><u>]'] }, data);
  renders(
    {
      'escapes nothing twice, with autoescape on': [source, '[&lt;&lt;<i><u>]'],
      "takes Twig's safe strings": [
        '{% set c %}<p>{{ v }}{% endset %}{% bold c %}{% bold v|raw %}{% bold v|e %}',
        '<b><p>&lt;</b><b><</b><b>&lt;</b>',
      ],
      "hands Markup from the data to Twig's filters as a safe string": [
        '{{ m|trim|raw }}{{ m|slice(1, 1) }}{{ m|raw }}',
        '<i>i<i>',
      ],
      "takes a macro's result": [
        '{% macro p(x) %}<p>{{ x }}{% endmacro %}{% import _self as f %}{% bold f.p(v) %}',
        '<b><p>&lt;</b>',
      ],
      'takes text that is escaped for JavaScript as text': ['{% same "a b"|e("js") ~ v %}', 'a\\u0020b&lt;'],
      'keeps markup safe through set and a list': [
        '{% wrap as w %}<p>{% endwrap %}{% set all = [w, m] %}{% for x in all %}{{ x }}{% endfor %}',
        '[<p>]<i>',
      ],
    },
    data,
    { autoescape: true },
  );
});
