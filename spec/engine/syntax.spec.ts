import { expect } from 'chai';
import { EasyTag, Library, TemplateError, TemplateSyntaxError } from 'easytag';
import { Engine } from 'easytag/engine';
import fc from 'fast-check';
import { runs } from '../support/property-runs.js';
import { failure } from '../support/render.js';
import { refuses, renders } from './cases.js';

const library = new Library()
  .simpleTag((...values) => values.map((value) => `${typeof value}:${value}`).join(' '), { name: 'show' })
  .simpleBlockTag((content) => content, { name: 'wrap' });
const options = { builtins: [library] };

describe('engine: tag arguments', () => {
  renders(
    [
      [
        'take the operators of if',
        '{% show a > 1 and not b a or "x" b or "y" 2 not in c %}',
        { a: 2, b: 0, c: [] },
        'boolean:true number:2 string:y boolean:true',
      ],
      ['are undefined when missing', '{% show a %}', {}, 'undefined:undefined'],
      [
        'give a literal as a plain string, by any way',
        '{% with a="<" %}{% show a b|default:"<" "\\"<" "<"|lower %}{% endwith %}',
        {},
        'string:&lt; string:&lt; string:&quot;&lt; string:&lt;',
      ],
      [
        'give a filtered literal as a plain string too',
        '{% with a="<"|lower b="x"|add:"y" %}{% show a b %}{% endwith %}',
        {},
        'string:&lt; string:xy',
      ],
      [
        'give what firstof chose as a plain string',
        '{% firstof v "x" as a %}{% firstof "y" as b %}{% show a b %}',
        { v: 'z' },
        'string:z string:y',
      ],
      [
        'give Markup for a literal added to Markup',
        '{% with a=v|safe|add:"y" %}{% show a %}{% endwith %}',
        { v: 'x' },
        'object:xy',
      ],
      ['give Markup from safe', '{% show a|default:"x"|safe %}', {}, 'object:x'],
    ],
    options,
  );
});

describe('engine: misplaced tags', () => {
  refuses(
    [
      ['\n{% if a %}', 'unclosed-block', "page.html:2:1: 'if' is never closed. Add 'endif'."],
      [
        '{% for a in b %}\n{% if a %}{% endfor %}',
        'unclosed-block',
        "2:1: 'if' is never closed. Add 'endif' before 'endfor'.",
      ],
      ['{% wrap %}{% if a %}{% endwrap %}', 'unclosed-block', "Add 'endif' before 'endwrap'"],
      ['{% if a %}{% wrap %}{% endif %}', 'unclosed-block', "Add 'endwrap' before 'endif'"],
      ['{% if a %}{% wrap %}{% else %}{% endwrap %}{% endif %}', 'misplaced-section', "directly inside 'if'"],
      ['{% endif %}', 'stray-end-tag', "no 'if' to close"],
      ['{% endwrap %}', 'stray-end-tag', "no 'wrap' to close"],
      ['{% empty %}', 'stray-section', "section of 'for'"],
      ['{% if a %}{% endfi %}', 'unknown-tag', "Did you mean 'endif'?"],
      ['{% inculde "a" %}', 'unknown-tag', "Did you mean 'include'?"],
      ['{% url "home" %}', 'unsupported', 'easytag/django'],
      ['{% cache 60 menu %}', 'unsupported', 'simpleTag'],
      ['{% if a %}{% else %}{% endelse %}{% endif %}', 'stray-end-tag', "1:21: 'else' has no end tag"],
      ['{% for a in b %}{% empty %}{% endempty %}', 'stray-end-tag', "or to 'endfor'. Remove 'endempty'."],
      ['{% get_current_language as code %}', 'unsupported', 'web framework'],
      ['{% lorem 2 p %}', 'unsupported', "'lorem' is Django's filler text"],
      ['{% %}', 'empty-tag', 'empty'],
    ],
    options,
  );
});

describe('engine: files as people save them', () => {
  renders(
    [
      ['drops a byte-order mark', '\ufeff{{ a }}', { a: 1 }, '1'],
      [
        'takes tabs and line breaks in a tag',
        '{%\tif a\r\n\tand a\r\n%}{{\r\n a\r\n |add:1 }}{% show\r\n1 %}{%\nendif\n%}\r\n',
        { a: 1 },
        '2number:1\r\n',
      ],
      [
        'leaves a script over several lines alone',
        'x={{\n a: 1 }}; {%\n 5 %}',
        {},
        'x={{\n a: 1 }}; {%\n 5 %}',
      ],
      ['leaves an opener with no closer alone', '{% a\n{% if 1 %}{ {% endif %}', {}, '{% a\n{ '],
      ['keeps curly quotes in a string', '{{ "“a”\u00a0{b}" }}', {}, '“a”\u00a0{b}'],
    ],
    options,
  );

  refuses(
    [
      ['\ufeff\r\n\té{% if %}', 'bad-expression', 'page.html:2:3:'],
      ['\ufeff{% if %}', 'bad-expression', 'page.html:1:1:'],
      ['{% include “a” %}', 'curly-quote', 'straight'],
      ['{{ a|default:‘b’ }}', 'curly-quote', 'straight'],
      ['{% if\u00a0a %}{% endif %}', 'odd-space', 'no-break space'],
      ['{% block a\u00a0%}{% endblock %}', 'odd-space', 'no-break space'],
      ['{% if {{ a }} %}{% endif %}', 'braces-in-argument', 'Write `a`'],
      ['{% show {{ a }} %}', 'braces-in-argument', 'Write `a`'],
    ],
    options,
  );

  it('names UTF-16, with a byte-order mark or without', async () => {
    for (const text of ['\ufeffplain', 'a {{ b }}']) {
      for (const bytes of [Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
        expect(await failure(() => new Engine().fromString(`${bytes}`))).to.include({ code: 'bad-encoding' });
      }
    }
  });
});

describe('engine: any text', () => {
  const NAMES =
    `autoescape block comment cycle extends filter firstof for if ifchanged include load now regroup
    resetcycle spaceless templatetag verbatim widthratio with show wrap`.split(/\s+/);
  const WORDS =
    `a b a.b xs 1 -1 1e9 "s" 'p' "./p" " ' \\ | |upper |add:a : = a=1 , . ... / _ _( ) ( [ in not is and or
    == < as by with only from reversed silent on off block.super constructor “ {{ }} {% %}`.split(/\s+/);
  const words = fc.array(
    fc.oneof(
      { weight: 9, arbitrary: fc.constantFrom(...WORDS) },
      fc.string({ unit: 'binary', maxLength: 2 }),
    ),
    { maxLength: 5 },
  );
  const inside = fc.tuple(words, fc.constantFrom(' ', ' ', '', '\n')).map(([list, gap]) => list.join(gap));
  const { text } = fc.letrec((tie) => ({
    text: fc.array(tie('piece'), { maxLength: 3 }).map((pieces) => pieces.join('')),
    piece: fc.oneof(
      { maxDepth: 3 },
      inside,
      inside.map((words) => `{{ ${words} }}`),
      fc
        .tuple(fc.constantFrom(...NAMES, 'else', 'elif', 'empty', 'endif'), inside)
        .map(([name, words]) => `{% ${name} ${words} %}`),
      fc
        .tuple(fc.constantFrom(...NAMES), inside, tie('text'))
        .map(([name, words, body]) => `{% ${name} ${words} %}${body}{% end${name} %}`),
    ),
  }));

  it('compiles or raises a placed TemplateSyntaxError, and then renders or raises a placed error', () => {
    const engine = new Engine({ ...options, templates: { p: '{{ a }}' } });
    const isOurs = (error, type) =>
      error instanceof type &&
      error.line >= 1 &&
      !(error.cause instanceof TypeError && error.code === 'handler-failed');
    const property = fc.property(text, (source) => {
      let template;
      try {
        template = engine.fromString(source, 'page');
        template.render({ a: { b: 1 }, xs: [1, 2] });
      } catch (error) {
        if (!isOurs(error, template ? TemplateError : TemplateSyntaxError)) throw error;
      }
    });
    fc.assert(property, runs(3000));
  });
});

describe('engine: a section of your own tag with an end tag', () => {
  class Card extends EasyTag {
    static tagName = 'card';
    static endTag = true;
    static intermediateTags = ['actions'];
    card() {}
    actions() {}
  }
  refuses([['{% card %}{% actions %}{% endactions %}{% endcard %}', 'stray-end-tag', "1:24: 'actions'"]], {
    builtins: [Card],
  });
});
