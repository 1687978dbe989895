import { expect } from 'chai';
import { Arg, As, EasyTag, EndTag, html, Intermediate, Library, Tag, TemplateSyntaxError } from 'easytag';
import { compile, failure, render } from '../support/render.js';

@Tag('panel')
@EndTag()
class Panel extends EasyTag {
  @Arg('title')
  @Arg('level', { default: 2 })
  panel(context, nodelist) {
    return nodelist.render(context);
  }
  @Intermediate()
  footer(context, nodelist) {
    return html`(${nodelist.render(context)})`;
  }
}

const block = (tagName, endTag, handler = (context, nodelist) => nodelist.render(context)) => {
  const tag = Object.assign(class extends EasyTag {}, { tagName, endTag });
  tag.prototype[tagName] = handler;
  return tag;
};
const tags = [
  Panel,
  block('wrap', true),
  block('chart', 'endofchart'),
  block('md', { dedent: true }),
  block('code', { raw: true, dedent: true }, (context, nodelist) => nodelist.source),
  new Library().simpleTag((a) => a, { name: 'show' }),
];

describe('blocks', () => {
  it('dedents nested blocks, tabs and CRLF', async () => {
    const template = '{% md %}\r\n\t\ta\r\n\r\n\t\t{% if v %}\r\n\t\t\tb{% endif %}  c\r\n\t{% endmd %}';
    expect(await render(tags, template, { v: 1 })).to.equal('\r\na\r\n\r\n\r\n\tb  c\r\n');
  });

  it('dedents an inner tag by its own margin only', async () => {
    const template = '{% md %}\n  a\n  {% md %}\n    b\n      c\n  {% endmd %}\n{% endmd %}';
    expect(await render(tags, template)).to.equal('\na\n\nb\n  c\n\n');
  });

  it('dedents a raw body', async () => {
    expect(await render(tags, '{% code %}\n  <{{ a }}\n    b\n{% endcode %}')).to.equal(
      '\n&lt;{{ a }}\n  b\n',
    );
  });

  it('runs a thousand sections that wait', async () => {
    const template = `{% panel 1 %}${'{% footer %}{% pause %}a'.repeat(1000)}{% endpanel %}`;
    expect(await render(tags, template)).to.equal('(a)'.repeat(1000));
  });
});

describe('syntax errors', () => {
  it('have a place, a code frame and a usage line', async () => {
    const error = await failure(() => compile(tags, '\n\n{% panel "Hi" levle=3 %}\n{% endpanel %}'));
    expect(error).to.be.instanceOf(TemplateSyntaxError);
    expect(error).to.include({ templateName: 'page.html', line: 3, column: 1, code: 'unknown-argument' });
    expect(error.message.split('\n')).to.deep.equal([
      "page.html:3:1: 'panel' has no argument 'levle'. Did you mean 'level'?",
      '  3 | {% panel "Hi" levle=3 %}',
      '    |               ^^^^^',
      'usage: {% panel title [level=2] %} … [{% footer %} …] {% endpanel %}',
    ]);
    expect(error.stack).to.include(error.message);
  });

  it('mark the line of the argument in a tag over several lines', async () => {
    const error = await failure(() => compile(tags, '\ufeffa{% panel 1\r\n\tlevle=3 %}{% endpanel %}'));
    expect(error).to.include({
      line: 1,
      column: 2,
      frame: '  2 | \tlevle=3 %}{% endpanel %}\n    | \t^^^^^',
    });
  });

  it('show only part of a very long line', async () => {
    const error = await failure(() => compile(tags, `${'a'.repeat(5000)}{% show %}${'b'.repeat(5000)}`));
    expect(error.column).to.equal(5001);
    expect(error.frame).to.include('a{% show %}b').and.have.length.below(400);
  });

  it('write every kind of argument in the usage line', async () => {
    @Tag('all')
    @As()
    class All extends EasyTag {
      @Arg('a')
      @Arg('on', { flag: true })
      @Arg('list', { after: 'in', optional: true })
      @Arg('kwargs', { keywords: true })
      @Arg('more', { rest: true })
      all() {}
    }
    const error = await failure(() => compile([All], '{% all %}'));
    expect(error.usage).to.equal('{% all a [on] [in list] [more…] [key=value…] [as name] %}');
  });

  const mistakes = [
    ['\n\n{% wrap %}\na', 'unclosed-block', 3, "Add 'endwrap'"],
    ['{% panel 1 %}\n{% wrap %}\n{% endpanel %}', 'unclosed-block', 2, "Add 'endwrap' before 'endpanel'"],
    ['{% if a %}\n{% wrap %}\n{% endif %}', 'unclosed-block', 2, "Add 'endwrap'"],
    [
      '{% panel 1 %}{% wrap %}\n{% footer %}{% endwrap %}{% endpanel %}',
      'misplaced-section',
      2,
      "directly inside 'panel'",
    ],
    [
      '{% panel 1 %}{% if a %}\n{% footer %}{% endif %}{% endpanel %}',
      'misplaced-section',
      2,
      "directly inside 'panel'",
    ],
    ['\n{% footer %}', 'stray-section', 2, "belongs inside 'panel'"],
    ['\n{% endwrap %}', 'stray-end-tag', 2, "no 'wrap' to close"],
    [
      '{% show 1 %}\n{% endshow %}',
      'not-a-block',
      2,
      "'show' is not a block, so there is no 'endshow'. @EndTag()",
    ],
    ['{% chart %}\n{% endchart %}', 'unknown-tag', 2, "ends with 'endofchart'"],
    ['{% panel 1 %}\n{% endpanle %}', 'unknown-tag', 2, "Did you mean 'endpanel'?"],
    ['\n{% pnael 1 %}', 'unknown-tag', 2, "Did you mean 'panel'?"],
    ['{% wrap %}\n{% endwrap x %}', 'surplus-argument', 2, 'takes no arguments'],
    ['\n{% show 1 as %}', 'bad-as-name', 2, "a variable's name"],
    ['\n{% show 1 as a.b %}', 'bad-as-name', 2, "a variable's name"],
    ['\n{% show 1 as __proto__ %}', 'bad-as-name', 2, "a variable's name"],
    ['\n{% show a|uper %}', 'unknown-filter', 2, "Did you mean 'upper'?"],
  ];
  for (const [template, code, line, message] of mistakes) {
    it(`say "${message}" for ${JSON.stringify(template)}`, async () => {
      const error = await failure(() => compile(tags, template));
      expect(error).to.be.instanceOf(TemplateSyntaxError).and.include({ code, line });
      expect(error.message).to.include(message);
    });
  }
});
