import { expect } from 'chai';
import {
  Arg,
  conditionalEscape,
  EasyAsNode,
  EasyLibrary,
  EasyNode,
  html,
  Library,
  markSafe,
  TagDefinitionError,
} from 'easytag';
import { Engine } from 'easytag/engine';
import { loadHost } from 'easytag/testing';
import { HOST_NAMES } from '../../lib/tools/load-host.js';
import { compile, failure, render, renderAsync } from '../support/render.js';

const codeOf = async (library, template) => (await failure(() => compile([library], template))).code;

describe('simpleTag', () => {
  it('binds positional arguments, keywords and the rest', async () => {
    const library = new Library().simpleTag(function my_tag(a, b, kwargs, ...rest) {
      return [a, b, ...rest, kwargs.warning, kwargs.profile].join(' ');
    });
    const template =
      '{% my_tag 123 "abcd" book.title warning=message|lower profile=user.profile as r %}[{{ r }}]';
    const data = { book: { title: 'Emma' }, message: 'HOT', user: { profile: '<p>' } };
    expect(await render([library], template, data)).to.equal('[123 abcd Emma hot &lt;p&gt;]');
  });

  it('gives the context first', async () => {
    const library = new Library().simpleTag((context, mark) => context.get('v') + mark, {
      name: 't',
      takesContext: true,
    });
    expect(await render([library], '{% t mark="!" %}', { v: 'a' })).to.equal('a!');
  });

  it('forbids as with canAssign: false', async () => {
    expect(
      await codeOf(
        new Library().simpleTag(() => 1, { name: 't', canAssign: false }),
        '{% t as n %}',
      ),
    ).to.equal('as-not-allowed');
  });

  it('waits for an async function', async () => {
    expect(
      await renderAsync(
        [new Library().simpleTag(async (a) => [a], { name: 't' })],
        '{% t 1 as n %}{{ n.0 }}',
      ),
    ).to.equal('1');
  });

  it('needs a name for an anonymous function, and known options', () => {
    expect(() => new Library().simpleTag(() => 1)).to.throw(TagDefinitionError, "the option 'name'");
    expect(() => new Library().simpleTag(() => 1, { name: 't', takes_context: true })).to.throw(
      TagDefinitionError,
      "Did you mean 'takesContext'?",
    );
  });
});

describe('simpleBlockTag', () => {
  const chart = (content, kind = 'bar') => html`<div class="${kind}">${content}</div>`;

  it('gets its content rendered and escaped, without the arguments in scope', async () => {
    const template = '{% chart kind="pie" %}<b>{{ v }}{{ kind }}{% pause %}{% endchart %}';
    expect(await render([new Library().simpleBlockTag(chart)], template, { v: '<' })).to.equal(
      '<div class="pie"><b>&lt;</div>',
    );
  });

  it('ends at endName, and assigns', async () => {
    const library = new Library().simpleBlockTag(chart, { endName: 'endofchart' });
    expect(await render([library], '{% chart as c %}a{% pause %}{% endofchart %}[{{ c }}]')).to.equal(
      '[<div class="bar">a</div>]',
    );
  });

  it('reads the context in a block of a page that extends a layout', async () => {
    const boxes = new Library().simpleBlockTag(
      (context, content, level) => html`${context.get('site', 'My Site')} ${level}: ${content}`,
      { name: 'msgbox', takesContext: true },
    );
    const options = {
      libraries: { boxes },
      templates: { base: '<main>{% block main %}{% endblock %}</main>' },
    };
    const page =
      '{% extends "base" %}{% load boxes %}{% block main %}{% msgbox level="error" %}No{% endmsgbox %}{% endblock %}';
    expect(await render([], page, {}, options)).to.equal('<main>My Site error: No</main>');
    expect(await render([], page, { site: 'Shop' }, options)).to.equal('<main>Shop error: No</main>');
  });
});

describe('inclusionTag', () => {
  const results = '{% for c in choices %}<li>{{ c }}{% endfor %}{{ poll }}';
  const options = { templates: { results, link: '<a href="{{ link }}">' } };
  const show_results = (poll) => ({ choices: poll.choices });
  const data = { poll: { choices: ['<'] } };

  for (const [what, template] of [
    ['a name', 'results'],
    ['a Template', new Engine().fromString(results)],
  ]) {
    it(`renders ${what} with only the returned data, under the caller's autoescape`, async () => {
      const page = '{% show_results poll %}{% autoescape off %}{% show_results poll %}{% endautoescape %}';
      expect(
        await render([new Library().inclusionTag(template, show_results)], page, data, options),
      ).to.equal('<li>&lt;<li><');
    });
  }

  it('takes the context, and may be async', async () => {
    const library = new Library().inclusionTag('link', async (context) => ({ link: context.get('home') }), {
      name: 'jump_link',
      takesContext: true,
    });
    expect(await renderAsync([library], '{% jump_link %}', { home: '/' }, options)).to.equal('<a href="/">');
  });

  it('says where a missing template was asked for', async () => {
    const error = await failure(() =>
      render([new Library().inclusionTag('gone', show_results)], '\n{% show_results poll %}', data),
    );
    expect(error).to.include({ name: 'TemplateDoesNotExist', line: 2 });
  });
});

describe('assignmentTag', () => {
  const url = (page) => `/${page}`;

  it('needs as', async () => {
    const library = new Library().assignmentTag(url);
    expect(await render([library], '{% url "home" as u %}[{{ u }}]')).to.equal('[/home]');
    expect(await codeOf(library, '{% url "home" %}')).to.equal('as-required');
  });

  it('prints without as when assignment is optional', async () => {
    const library = new Library().assignmentTag(url, { optionalAssignment: true });
    expect(await render([library], '{% url "home" %} {% url "a" as u %}[{{ u }}]')).to.equal('/home [/a]');
  });

  it('assigns to the default name', async () => {
    const library = new Library().assignmentTag((post) => post.comments, {
      name: 'get_comments_for',
      defaultName: 'comments',
    });
    expect(
      await render([library], '{% get_comments_for post %}{{ comments|length }}', {
        post: { comments: [1, 2] },
      }),
    ).to.equal('2');
  });

  it('refuses both options together', () => {
    expect(() => new Library().assignmentTag(url, { optionalAssignment: true, defaultName: 'u' })).to.throw(
      TagDefinitionError,
      'both',
    );
  });
});

describe('EasyLibrary and EasyNode', () => {
  function sum(context, arg1, arg2, arg3 = 0) {
    return Number(arg1) + Number(arg2) + Number(arg3);
  }
  class SumNode extends EasyNode {
    renderContext(context, arg1, arg2, arg3 = 0) {
      return sum(context, arg1, arg2, arg3);
    }
  }

  for (const [form, library] of [
    ['a function', new EasyLibrary().easytag(sum)],
    ['a node that is given without parse', new Library().tag('sum', SumNode)],
    ['a node', new Library().tag('sum', SumNode.parse)],
  ]) {
    it(`reads the signature of ${form}`, async () => {
      const template = '{% sum "1" "2" %} {% sum "1" arg2="2" %} {% sum arg2="2" arg1=n %}';
      expect(await render([library], template, { n: 5 })).to.equal('3 3 7');
      expect(await codeOf(library, '{% sum "1" %}')).to.equal('missing-argument');
      expect(await codeOf(library, '{% sum 1 2 as n %}')).to.equal('as-not-allowed');
    });
  }

  it('takes rest arguments, keywords and a name in both spellings', async () => {
    const library = new EasyLibrary()
      .easytag('join_lines', (context, ...args) => args.join('\n'))
      .easytag((context, kwargs) => new URLSearchParams(kwargs), { name: 'querystring' });
    expect(await render([library], '{% join_lines 1 2 %} {% querystring a=1 b="c d" %}')).to.equal(
      '1\n2 a=1&amp;b=c+d',
    );
  });

  it('assigns with easyastag and EasyAsNode', async () => {
    class Twice extends EasyAsNode {
      factor = 2;
      renderContext(context, @Arg('n', { type: Number }) value) {
        return value * this.factor;
      }
    }
    const library = new EasyLibrary().easyastag(sum).tag('twice', Twice.parse);
    expect(await render([library], '{% sum 1 2 as a %}{% twice n=a as b %}{{ b }} {% twice "4" %}')).to.equal(
      '6 8',
    );
  });
});

describe('filter', () => {
  const library = new Library()
    .filter('kind', (value) => typeof value, { stringFilter: true })
    .filter('add_xx', (value) => `${value}xx`, { isSafe: true })
    .filter('remove', (value, part) => value.replaceAll(part, ''))
    .filter('pad', (value, mark) => value + (mark ?? '_'), { optional: true })
    .filter(
      function initial(text, tag = 'b', autoescape) {
        const safe = autoescape ? conditionalEscape : String;
        return markSafe(`<${tag}>${safe(text[0])}</${tag}>${safe(text.slice(1))}`);
      },
      { needsAutoescape: true },
    );

  it('turns the value into a string first', async () => {
    expect(await render([library], '{{ 1|kind }} {{ v|safe|kind }}', { v: 'a' })).to.equal('string string');
  });

  it('keeps a safe value safe, and no other', async () => {
    expect(await render([library], '{{ v|add_xx }} {{ v|safe|add_xx }}', { v: '<' })).to.equal('&lt;xx <xx');
  });

  it('tells the filter about autoescape, after an argument that is left out', async () => {
    const template = '{{ v|initial }} {% autoescape off %}{{ v|initial:"i" }}{% endautoescape %}';
    expect(await render([library], template, { v: '<>' })).to.equal('<b>&lt;</b>&gt; <i><</i>>');
  });

  it('gets a literal argument as a plain string', async () => {
    const kinds = new Library().filter('kind', (value, argument) => typeof argument);
    expect(await render([kinds], '{{ 1|kind:"a" }}')).to.equal('string');
  });

  it('has its arguments counted at compile time', async () => {
    expect(() => compile([library], '{{ v|remove }}')).to.throw("'remove' needs 1 argument");
    expect(() => compile([library], '{{ v|add_xx:1 }}')).to.throw("'add_xx' takes no arguments");
    expect(await render([library], '{{ "a"|pad }}{{ "a b"|remove:" " }}')).to.equal('a_ab');
  });
});

describe('a hand-written tag', () => {
  const library = new Library().tag('manual', () => ({ render: () => 'by hand' }));
  for (const name of HOST_NAMES.filter((host) => host !== 'builtin')) {
    it(`is refused on ${name}`, async () => {
      const host = await loadHost(name);
      expect(() => host.create({ tags: [library], load: () => '' })).to.throw(
        TagDefinitionError,
        'built-in engine only',
      );
    });
  }
});
