import { expect } from 'chai';
import { attrs, html, Library, markSafe } from 'easytag';
import { djangoTags } from 'easytag/django';
import { componentsFrom, Engine } from 'easytag/engine';
import { refuses, renderError, renders } from './cases.js';

const JS = 'javascript:go()';
const SVG = 'data:image/svg+xml,a';
const tags = new Library()
  .simpleTag((value) => value, { name: 'echo', args: ['value'] })
  .filter('append', (value, end) => `${value}${end}`, { isSafe: true })
  .simpleBlockTag((body) => body, { name: 'wrap', args: [] });
const TRANSLATIONS = {
  Yes: "D'accord",
  'See %(url)s': '<a href="%(url)s">Voir</a>',
  'Hi %(v)s': "C'est %(v)s",
  'Broken %(v)s': '<a title="%(v)s',
};
const django = djangoTags({ translate: (message) => TRANSLATIONS[message] });
const options = {
  libraries: django.libraries,
  builtins: [tags, django.libraries.i18n],
  templates: {
    value: '{{ v }}',
    'mail.txt': '<{{ v }}>',
    'code.js': 'f({{ v }})',
    open: '<script>',
    quote: 'a" title="b',
    script: '<script>{% block code %}f({{ v }});{% endblock %}</script>',
    attributes:
      '{% for name, value in v.items %}{% if value is not False %} {{ name }}' +
      '{% if value is not True %}="{{ value|stringformat:"s" }}"{% endif %}{% endif %}{% endfor %}',
  },
};

/** One spec a row: `[template, v, output]`. */
const prints = (rows, given = options) =>
  renders(
    rows.map(([source, v, output]) => [
      `${source} gives ${output}`,
      source,
      { v, yes: true, list: [1, 2] },
      output,
    ]),
    given,
  );

describe('engine: escaping by place', () => {
  describe('text and attributes', () => {
    prints([
      ['<p>{{ v }}|{{ v|upper }}</p>', null, '<p>|</p>'],
      ['<a title="{{ v }}">', markSafe('<b class="c">'), '<a title="<b class=&quot;c&quot;>">'],
      ['<a title={{ v }}>', 'tea', '<a title=tea>'],
      ['<a title=a{{ v }} id=b>', ' c', '<a title="a c" id=b>'],
      ['<a title={{ v }} id=b>', '', '<a title="" id=b>'],
      ['<input value={{ v }}/>', 1, '<input value="1"/>'],
      ['<a title={% if yes %}{{ v }}>{% endif %}', 'a b', '<a title="a b">'],
      ['<a title={% echo v %}>', markSafe('"a b"'), '<a title="a b">'],
      ['<textarea>{% if yes %}{{ v }}{% endif %}</textarea>', '\na', '<textarea>\n\na</textarea>'],
      ['<!-- <h{{ v }}> -->', '--', '<!-- <h-- > -->'],
      ['<td><{{ v }}</td>', 5, '<td><5</td>'],
      ['<script type="text/template">{{ v }}</script>', '<', '<script type="text/template">&lt;</script>'],
    ]);
  });

  describe('URLs', () => {
    prints([
      ['<a href="{{ v }}">', JS, '<a href="about:invalid">'],
      ['<a href="{{ v|safe }}">', JS, `<a href="${JS}">`],
      ['<a href="{{ v|escape }}">', JS, '<a href="about:invalid">'],
      [`<a href="{{ v|default:'${JS}' }}">`, '', `<a href="${JS}">`],
      ['<a href="{{ "java"|add:v }}">', html`script:`, '<a href="about:invalid">'],
      ['<a href="{{ missing|safe|append:v }}">', JS, '<a href="about:invalid">'],
      ['<a href="?q={{ v }}">', 'a&b c', '<a href="?q=a&amp;b c">'],
      ['<a href="/go/{{ v }}">', JS, `<a href="/go/${JS}">`],
      ['<a href="{% echo v %}#a">', JS, '<a href="about:invalid">'],
      ['<a href="{% wrap %}{{ v }}{% endwrap %}">', JS, '<a href="about:invalid">'],
      ['{% firstof v as url %}<a href="{{ url }}">', JS, '<a href="about:invalid">'],
      [`<a href="{% if yes %}${JS}{% else %}{{ v }}{% endif %}">`, '', `<a href="${JS}">`],
      [`<a href="{% block url %}${JS}{% endblock %}">`, '', `<a href="${JS}">`],
      ['<a href="javascript:go({{ v }})">', '%22', '<a href="javascript:go(&quot;%2522&quot;)">'],
      ['<a href="data:text/csv,{{ v }}">', 1, '<a href="data:text/csv,1">'],
      ['<img src="{{ v }}"><embed src="{{ v }}">', SVG, `<img src="${SVG}"><embed src="about:invalid">`],
      ['<a-b data="{{ v }}" src="{{ v }}">', 'Data: 1', '<a-b data="Data: 1" src="about:invalid">'],
      [
        '<meta content="0;{{ v }}" http-equiv=refresh>',
        JS,
        '<meta content="about:invalid" http-equiv=refresh>',
      ],
      ['<meta name=a content="{{ v }}">', `1 ${JS}`, `<meta name=a content="1 ${JS}">`],
    ]);

    it("tells a file's attrs its element", () => {
      const files = componentsFrom({
        'item.html': '{% args v %}<img{% attrs src=v %}><a{% attrs href=v %}><a-b{% attrs data=v %}>',
      });
      expect(new Engine({ builtins: [files] }).renderString('{% item v %}', { v: SVG })).to.equal(
        `<img src="${SVG}"><a href="about:invalid"><a-b data="${SVG}">`,
      );
    });
  });

  describe('scripts', () => {
    const code = (source, v, output) => [`<script>${source}</script>`, v, `<script>${output}</script>`];
    prints([
      code('f({{ v }})', { a: [true, null, '</'] }, 'f({"a": [true, null, "\\u003C\\/"]})'),
      code('f({{ v }}, {{ missing }})', 'go()', 'f("go()", "")'),
      code('f({{ v }}, {{ v|floatformat:2 }}, {{ yes|yesno:"true,false" }})', '1.5', 'f(1.5, 1.50, true)'),
      code('f({{ v }})', '007', 'f("007")'),
      code('f({{ v }})', new URL('http://a'), 'f("http:\\/\\/a\\/")'),
      code('f([{{ list|join:", " }}], {{ list }})', '', 'f([1, 2], [1, 2])'),
      code('{{ v|safe }}; {{ "g()" }}', 'f()', 'f(); g()'),
      code('chart{{ v }}.a', 7, 'chart7.a'),
      code("'{{ v }}'", "/a'b", "'/a\\u0027b'"),
      code("'{{ v|escapejs }}'", "'", "'\\u0027'"),
      code("'{{ v|safe }}'", `{"a": "\\n'</script>"}`, `'{"a": "\\n\\u0027<\\u002fscript>"}'`),
      code("'<{{ v }}>'", 'li', "'<li>'"),
      code("'{% filter escapejs %}<b>{{ v }}{% endfilter %}'", '<', "'\\u003Cb\\u003E\\u0026lt\\u003B'"),
      code("{% wrap as b %}{{ v }}{% endwrap %}'{{ b }}'", '<', "'\\u0026lt;'"),
      code('{% filter default:v %}{% endfilter %}', 'go()', '"go()"'),
      code(
        "{% translate v as t %}f({{ t }}, '{% translate 'Yes' %}')",
        '&',
        `f("\\u0026", 'D\\u0027accord')`,
      ),
      ['<script><!--<script></script>--></script>{{ v }}', 'a', '<script><!--<script></script>--></script>a'],
      [`<a onclick="f('&{{ v }}')">`, '#39;', `<a onclick="f('&amp;#39;')">`],
    ]);
  });

  describe('styles', () => {
    prints([
      ['<p style="{{ v }}">', 'top: 0; left: 0', '<p style="top: 0; left: 0">'],
      ['<p style="top: {{ v }}">', '0;a', '<p style="top: 0\\3b a">'],
      ['<p style="top: {{ v|floatformat }}%">', 1.25, '<p style="top: 1.3%">'],
      ["<style>p { font: '{{ v }}' }</style>", 'A B', "<style>p { font: 'A B' }</style>"],
      ['<style>{{ v|safe }}</style>', 'p > a { top: 0 }', '<style>p > a { top: 0 }</style>'],
    ]);
  });

  describe('tags', () => {
    prints([
      ['<h{{ v }}></h{{ v }}>', 2, '<h2></h2>'],
      ['<{{ v }}{% include "attributes" with v=None %}>', 'my-card', '<my-card>'],
      ['<{% echo "a" %}{{ v|safe }}', '>', '<a>'],
      ['<a{{ v }}>', attrs({ id: 'a' }), '<a id="a">'],
      ['<a {{ v }} {{ missing }}{{ False }}>', 'checked', '<a checked >'],
      ['<a b="c"{{ v|safe }}>', ' d="e"', '<a b="c" d="e">'],
      ['<a data-{{ v }}="{{ v }}">', 'b', '<a data-b="b">'],
      [
        '<a {% for n in list %}{% if n == 2 %}selected{% endif %}{% endfor %} b="{{ v }}">',
        1,
        '<a selected b="1">',
      ],
      ['<a {% block b %}{% endblock %}onclick="f({{ v }})">', 1, '<a onclick="f(1)">'],
      [
        '<a{% include "attributes" %} b="{{ yes }}">',
        { href: JS, title: JS, hidden: true, open: false, onclick: markSafe('f()') },
        `<a href="about:invalid" title="${JS}" hidden onclick="f()" b="True">`,
      ],
    ]);
  });

  describe('blocks, includes and translations', () => {
    prints([
      ['{% include "value" %}<script>{% include "value" %}</script>', '<', '&lt;<script>"\\u003C"</script>'],
      [
        '{% extends "script" %}{% block code %}{{ block.super }}g({{ v }}){% endblock %}',
        'a',
        '<script>f("a");g("a")</script>',
      ],
      ['{% block a %}<a href="{% endblock %}{{ v }}">', JS, '<a href="about:invalid">'],
      [
        '{% blocktranslate with url=v %}See {{ url }}{% endblocktranslate %}',
        JS,
        '<a href="about:invalid">Voir</a>',
      ],
      ["<a title='{% blocktranslate %}Hi {{ v }}{% endblocktranslate %}'>", 'a', "<a title='C&#x27;est a'>"],
      ['{% blocktranslate %}Broken {{ v }}{% endblocktranslate %}', 'a', 'Broken a'],
      ['{% blocktranslate with a=v|default:"&mdash;" %}{{ a }}{% endblocktranslate %}', '', '&mdash;'],
      ['{% filter default:v %}{% endfilter %}', '<', '&lt;'],
      ['{% filter default:v %}{% endfilter %}', ['<'], '[&#x27;&lt;&#x27;]'],
      ['{{ "a"|stringformat:v }}', 's<', 'a&lt;'],
    ]);

    it('gives a block by itself the escaping of its place in the page', () => {
      const page = new Engine(options).fromString(
        '{% extends "script" %}{% block code %}{{ v }}{% endblock %}',
      );
      expect(page.renderBlock('code', { v: 'go()' })).to.equal('"go()"');
    });
  });

  describe('output that is not HTML', () => {
    prints([
      ['{% include "mail.txt" %}', 'a@b <', '<a@b &lt;>'],
      ['{% include "code.js" %}<script>{% include "code.js" %}</script>', 'a', 'f(a)<script>f("a")</script>'],
      ['{% autoescape off %}<a href="{{ v }}" {{ v }}>{% endautoescape %}', JS, `<a href="${JS}" ${JS}>`],
      ['{% autoescape off %}{% if yes %}<a {% endif %}{{ v }}{% endautoescape %}', '<', '<a <'],
    ]);
    prints([['<{{ v }}> <a href="{{ v }}">', `${JS}<`, `<${JS}&lt;> <a href="${JS}&lt;">`]], {
      autoescape: 'text',
    });
    prints([['{% if yes %}<a href={% endif %}{{ v }}', 'a b', '<a href=a b']], { autoescape: false });
  });

  describe('a place that is not known', () => {
    refuses(
      [
        ['{% if a %}<script>{% endif %}{{ v }}', 'unsafe-value', 'either in text or in <script>'],
        [
          '<a {% if a %}href="{% else %}id="{% endif %}{{ v }}">',
          'unsafe-value',
          'href="…" or in the attribute id="…"',
        ],
        ["<script>{% for a in b %}{{ a }}'{% endfor %}", 'unsafe-value', "after an open ' in <script>"],
        ['\n<script>"\\{% firstof v %}"', 'unsafe-value', 'page.html:2:11'],
        ['<a {% echo a %}="{{ v }}">', 'unsafe-value', 'Use attrs'],
        ['<a href="data:text/html,{{ v }}">', 'unsafe-value', 'URL that runs code'],
      ],
      options,
    );
    prints([
      ['{% if yes %}<script>{% endif %}{{ v|safe }}', 'f()', '<script>f()'],
      ['{% if yes %}<a{% else %}<b c{% endif %} d="{{ v }}">', '"', '<a d="&quot;">'],
    ]);

    for (const [source, v, message] of [
      ['<{{ v }}>', 'a onclick=go()', "tag's name"],
      ['<{{ v }}{% if no %}x{% endif %}>', 'script', 'makes <script'],
      ['<a {{ v }}>', 'onclick=go()', 'Use attrs'],
      ['<a {{ v }}="1">', 'a b', 'one valid name'],
      ['<a href {{ v }}="{{ v }}">', '', 'name is empty'],
      ['<a{% include "attributes" %}>', { onclick: 'go()' }, '"onclick", which runs code'],
      ['<script>{{ v|escape }}</script>', 'go()', 'Put it in quotes'],
      ['<script>var {{ v }}</script>', 'a', '|safe'],
      ["<script>'</{{ v }}>'</script>", 'script', 'straight after "</"'],
      ['<iframe srcdoc="{{ v }}"></iframe>', 'a', 'Only Markup'],
      ['{% include "open" %}{{ v }}', 'a', 'ends in <script>, but'],
      ['<a href="{% include "quote" %}">', 'a', 'ends the attribute'],
      ['{{ v|join:"," }}', [Promise.resolve(1)], 'promise'],
    ]) {
      it(`refuses ${JSON.stringify(v)} in ${source}`, async () => {
        const error = await renderError(source, { v }, options);
        expect(error.message).to.contain(message);
        expect(error.line).to.equal(1);
      });
    }
  });

  it('counts each value in a script, a tag or a URL as a tag', () => {
    const compile = (source) => () => new Engine({ limits: { compiledTags: 2 } }).fromString(source);
    expect(compile('<a title="{{ v }}{{ v }}{{ v }}">{{ v }}')).not.to.throw();
    expect(compile('<script>{{ v }}{{ v }}{{ v }}')).to.throw('limits.compiledTags');
  });

  it('reads many branches, and loops inside one another, without trying each path', () => {
    const branches = '{% if a %} b="c"{% else %} d{% endif %}'.repeat(500);
    const loops = `${'{% for i in "a" %}{% if a %}<svg>{% endif %}'.repeat(40)}{{ v }}${'{% endfor %}'.repeat(40)}`;
    expect(new Engine().renderString(`<a${branches}>${loops}`, { v: '<' })).to.equal(
      `<a${' d'.repeat(500)}>&lt;`,
    );
  });
});

describe('a line break at the start of a value', () => {
  for (const element of ['pre', 'textarea']) {
    it(`is kept in a ${element} where the values before it are empty`, () => {
      const template = new Engine().fromString(`<${element}>{{ a }}{{ b }}{{ c }} {{ c }}</${element}>`);
      const inside = (data) => template.render(data).replace(/<.*?>/g, '');
      expect(inside({ c: '\nc' })).to.equal('\n\nc \nc');
      expect(inside({ b: '\nb', c: '\nc' })).to.equal('\n\nb\nc \nc');
      expect(inside({ a: 'a', c: '\nc' })).to.equal('a\nc \nc');
    });
  }
});
