import { expect } from 'chai';
import { EasyTag, html, Library, markSafe, VariableDoesNotExist } from 'easytag';
import { Engine, Node, Variable } from 'easytag/engine';
import { compile, failure, render, renderAsync } from '../support/render.js';
import { refuses } from './cases.js';

class CycleNode extends Node {
  constructor(values) {
    super();
    this.values = values;
  }

  render(context) {
    const position = context.renderContext.get(this) ?? 0;
    context.renderContext.set(this, position + 1);
    return this.values[position % this.values.length];
  }
}

class Box extends EasyTag {
  static tagName = 'box';
  static endTag = true;
  box(context, nodelist, title) {
    return html`[${title}:${nodelist.render(context)}]`;
  }
}

class InBox extends EasyTag {
  static tagName = 'in_box';
  inBox() {
    return String(this.parent(Box) !== undefined);
  }
}

const blockTag = (endName, render) => (parser) => {
  const nodelist = parser.parse([endName]);
  parser.deleteFirstToken();
  return { render: (context) => render(nodelist, context) };
};

const library = new Library()
  .tag('words', (parser, token) => ({ render: () => `${token.line}:${token.splitContents().join('|')}` }))
  .tag('value', (parser, token) => {
    const variable = new Variable(token.splitContents()[1]);
    return {
      render(context) {
        try {
          return variable.resolve(context);
        } catch (error) {
          if (error instanceof VariableDoesNotExist) return 'missing';
          throw error;
        }
      },
    };
  })
  .tag('filtered', (parser, token) => {
    const expression = parser.compileFilter(token.splitContents()[1]);
    return { render: async (context) => expression.resolve(context) };
  })
  .tag('turns', (parser, token) => new CycleNode(token.splitContents().slice(1)))
  .tag('remember', () => ({ render: (context) => context.set('x', 'set') }))
  .tag(
    'upper',
    blockTag('endupper', (body, context) =>
      body.render(context).transform((m) => markSafe(m.html.toUpperCase())),
    ),
  )
  .tag(
    'scoped',
    blockTag('endscoped', (body, context) => [
      body.render(context, { x: 1 }),
      body.render(context, { x: 2 }),
    ]),
  )
  .tag(
    'source',
    blockTag('endsource', (body) => body.source),
  )
  .tag('skip', (parser) => (parser.skipPast('endskip'), { render: () => '' }))
  .tag('either', (parser) => {
    parser.parse(['or', 'endeither']);
    const second = parser.nextToken().contents === 'or' ? parser.parse(['endeither']) : undefined;
    if (second) parser.deleteFirstToken();
    return { render: (context) => second?.render(context) };
  })
  .tag('framed', (parser, token) => {
    const node = Box.parser(parser, token);
    return { render: (context) => html`<i>${node.render(context)}</i>` };
  })
  .tag('tokens', (parser) => {
    const types = [1, 2, 3, 4].map(() => parser.nextToken().type);
    return { render: () => types.join() };
  })
  .tag('strict', () => JSON.parse('{'))
  .tag('nothing', () => undefined)
  .tag('fails', () => ({ render: () => JSON.parse('{') }));
const tags = [library, Box, InBox];

describe('engine: hand-written tags', () => {
  for (const [behaviour, template, data, output] of [
    [
      'split their contents outside quotes, and are escaped',
      `\n{% words "a b" k='<c d' %}`,
      {},
      '\n2:words|&quot;a b&quot;|k=&#x27;&lt;c d&#x27;',
    ],
    [
      'resolve variables and literals',
      '{% for x in xs %}{% value x.n %}{% endfor %}{% value "<" %}{% value no %}',
      { xs: [{ n: 1 }] },
      '1&lt;missing',
    ],
    [
      'set a variable until the block ends',
      '{% block a %}{% remember %}{{ x }}{% endblock %}[{{ x }}]',
      {},
      'set[]',
    ],
    [
      'render a body, which may wait',
      '{% upper %}<b>{% pause %}{{ v }}{% remember %}{% endupper %}{{ x }}',
      { v: 'a' },
      '<B>Aset',
    ],
    [
      'render a body with a scope, in order',
      '{% scoped %}{% pause %}{{ x }}{{ y }}{% remember %}{% endscoped %}[{{ x }}]',
      { y: '.' },
      '1.2.[]',
    ],
    ["read a body's source", '{% source %} {{ a }}{% endsource %}', {}, ' {{ a }}'],
    ['skip a body', 'a{% skip %}{% nope %}{% endskip %}b', {}, 'ab'],
    ['have sections', '{% either %}a{% or %}b{% endeither %}{% either %}c{% endeither %}', {}, 'b'],
    ['read tokens', '{% tokens %}a{{ b }}{# c #}{% d %}', {}, 'text,variable,comment,block'],
    [
      "call a declared tag's parser",
      '{% framed v %}{% pause %}{% in_box %}{% endframed %}',
      { v: '<' },
      '<i>[&lt;:true]</i>',
    ],
    [
      'let parent see through them',
      '{% box 1 %}{% upper %}{% in_box %}{% endupper %}{% endbox %}',
      {},
      '[1:TRUE]',
    ],
    ['follow autoescape', '{% autoescape off %}{% value v %}{% endautoescape %}', { v: '<' }, '<'],
  ]) {
    it(behaviour, async () => void expect(await render(tags, template, data)).to.equal(output));
  }

  it('may have an async render, in renderAsync only', async () => {
    const template = '{% filtered v|upper %}{% filtered no %}';
    expect(await renderAsync(tags, template, { v: Promise.resolve('a') })).to.equal('A');
    expect(await failure(() => compile(tags, template).render())).to.include({
      code: 'async-in-sync-render',
    });
  });

  it('keep their state apart under concurrent renders', async () => {
    const template = compile(tags, '{% for x in "123" %}{% pause %}{% turns a b %}{% endfor %}');
    expect(await Promise.all([template.renderAsync(), template.renderAsync()])).to.deep.equal(['aba', 'aba']);
  });

  it('fail with their place and cause', async () => {
    const error = await failure(() => new Engine({ builtins: tags }).renderString('\n{% fails %}'));
    expect(error).to.include({ name: 'TemplateRenderError', line: 2 });
    expect(error.cause).to.be.instanceOf(SyntaxError);
  });

  it('say that resolve needs a context', () => {
    expect(() => new Variable('a').resolve({ a: 1 })).to.throw('takes the context');
  });

  refuses(
    [
      ['\n{% upper %}', 'unclosed-block', "2:1: 'upper' is never closed. Add 'endupper'."],
      ['{% upper %}{% enduper %}', 'unknown-tag', "Did you mean 'endupper'?"],
      ['{% endupper %}', 'stray-end-tag', "no 'upper' to close"],
      ['{% tokens %}', 'unclosed-block', 'ends before'],
      ['{% value a|b %}', 'bad-expression', "Can't read '|b'"],
      ['{% strict %}', 'handler-failed', "'strict' failed"],
      ['{% nothing %}', 'bad-node', 'must return a Node'],
    ],
    { builtins: tags },
  );
});

describe("engine: a hand-written tag's nodelist", () => {
  it("can't be printed", () => {
    const library = new Library().tag('box', (parser) => {
      const nodelist = parser.parse(['endbox']);
      parser.deleteFirstToken();
      return { render: () => `${nodelist}` };
    });
    const engine = new Engine({ builtins: [library] });
    expect(() => engine.renderString('{% box %}x{% endbox %}')).to.throw('Write nodelist.render(context)');
  });
});
