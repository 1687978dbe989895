import { expect } from 'chai';
import { compile, engineWith, renders } from './engine.js';

const templates = {
  who: '{% whose %}{% tally %}',
  layout:
    '{% group "g" %}{% given u="layout" %}{% block main %}base{% endblock %}{% endgiven %}{% endgroup %}',
  macros:
    '{% macro who() %}{% whose %}{% tally %}{% endmacro %}{% macro wait(x) %}{% later x %}{% whose %}{% endmacro %}',
  value: '{{ u }}',
};

describe('Twig: its own features around and inside a tag', () => {
  renders(
    {
      'carries the parent into an include with only': [
        '{% group "g" %}{% tally %}{% include "who" with {} only %}{% endgroup %}',
        '1g2',
      ],
      'carries the parent into a macro': [
        '{% import "macros" as m %}{% from "macros" import who %}{% group "g" %}{{ m.who() }}{{ who() }}{% endgroup %}{{ who() }}',
        'g1g2nobody3',
      ],
      'carries the parent into with': [
        '{% group "g" %}{% with {} only %}{% whose %}{% endwith %}{% endgroup %}',
        'g',
      ],
      "shows a block the layout's tags": [
        '{% extends "layout" %}{% block main %}{% whose %}{{ u }}{% endblock %}',
        'glayout',
      ],
      'calls parent() in a body and in an argument': [
        '{% extends "layout" %}{% block main %}{% wrap %}{{ parent() }}{% endwrap %}{% show parent() %}{% endblock %}',
        '[base]base/-',
      ],
      'works in embed': [
        '{% embed "layout" %}{% block main %}{% wrap %}{% whose %}{% endwrap %}{% endblock %}{% endembed %}',
        '[g]',
      ],
      'shows an include the scope': ['{% given u=1 %}{% include "value" %}{% endgiven %}', '1'],
      'assigns in a body as in if': [
        '{% wrap %}{% set a = 1 %}{% keep 2 as b %}{% endwrap %}{{ a }}{{ b }}',
        '[]12',
      ],
      'assigns in a loop as set does': [
        '{% set total = 0 %}{% for x in [1, 2] %}{% sum total x as total %}{% keep x as last %}{% endfor %}{{ total }}{{ last }}',
        '3',
      ],
      'is captured by set and apply': [
        '{% set c %}{% show 1 %}{% endset %}{{ c }}{% apply upper %}{% show "a" %}{% endapply %}',
        '1/-A/-',
      ],
    },
    {},
    { templates },
  );

  it('keeps parallel renders apart, through promises of the data and macros', async () => {
    const source =
      '{% import "macros" as m %}{% group n %}{{ m.wait(slow(n)) }}{% include slow("who") with {a: slow(1)} only %}{% endgroup %}';
    const template = compile(source, { templates });
    const slow = async (value) => value;
    const numbers = Array.from({ length: 200 }, (_, n) => n + 1);
    const outputs = await Promise.all(numbers.map((n) => template.renderAsync({ n, slow })));
    expect(outputs).to.deep.equal(numbers.map((n) => `${n}${n}${n}1`));
  });

  it('keeps parallel renders of a child template apart', async () => {
    const layouts = {
      ...templates,
      middle:
        '{% extends "layout" %}{% soon 1 as one %}{% block main %}{{ one }}{{ parent() }}{% endblock %}',
    };
    const source =
      '{% extends name %}{% soon n as k %}{% block main %}{% soon k %}{{ parent() }}{% tally %}{% endblock %}';
    const template = compile(source, { templates: layouts });
    const names = ['middle', 'layout', 'middle', 'middle'];
    const outputs = await Promise.all(names.map((name, n) => template.renderAsync({ name, n })));
    expect(outputs).to.deep.equal(['01base1', '1base1', '21base1', '31base1']);
  });

  it('leaves the blocks and the layout of a render that has waited on the templates', async () => {
    const template = compile('{% extends "layout" %}{% block main %}{% soon 1 %}{% endblock %}', {
      templates,
    });
    await template.renderAsync();
    expect(template.getBlocks()).to.have.keys('main');
    expect(template.parentTemplate).to.equal(template.importFile('layout'));
    expect(template.parentTemplate.getBlocks()).to.have.keys('main');
  });

  it("keeps the render's state in the body of someone else's async tag", async () => {
    const twig = engineWith();
    twig.extendTag({ type: 'endsleep', regex: /^endsleep$/, next: [], open: false });
    twig.extendTag({
      type: 'sleep',
      regex: /^sleep$/,
      next: ['endsleep'],
      open: true,
      async parse(token, context, chain) {
        await null;
        return { chain, output: await this.parseAsync(token.output, context) };
      },
    });
    const source =
      '{% tally %}{% sleep %}{% tally %}{% endsleep %}{% group "g" %}{% sleep %}{% whose %}{% endsleep %}{% endgroup %}';
    expect(await compile(source, { twig }).renderAsync()).to.equal('12g');
  });

  it('gives a native promise when the render waits', () => {
    expect(compile('{% soon 1 %}').renderAsync()).to.be.instanceOf(Promise);
  });

  it('runs 100,000 async tags in a row', async () => {
    const xs = Array.from({ length: 100_000 }, () => 'x');
    expect(await compile('{% for x in xs %}{% soon x %}{% endfor %}').renderAsync({ xs })).to.equal(
      xs.join(''),
    );
  });
});
