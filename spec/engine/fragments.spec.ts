import { expect } from 'chai';
import { Library } from 'easytag';
import { Engine } from 'easytag/engine';
import { failure } from '../support/render.js';

const templates = {
  base: '({{ boom }}{% block main %}M{% block form %}F{{ v }}{% endblock %}{% endblock %}{% block foot %}foot{% endblock %})',
  middle: '{% extends "base" %}{% block form %}m({{ block.super }}){% endblock %}',
  raw: '{% autoescape off %}{% block main %}{% block form %}{% endblock %}{% endblock %}{% endautoescape %}',
  row: '{% block row %}R{% endblock %}',
};
const library = new Library()
  .simpleTag(async (value) => value, { name: 'later', args: ['value'] })
  .simpleTag((context) => (context.services as { user?: string }).user, {
    name: 'user',
    takesContext: true,
    args: [],
  });
const compile = (source, options = {}) =>
  new Engine({ templates, builtins: [library], ...options }).fromString(source, 'page');
const boom = () => expect.fail('What stands around the block has run.');

describe('engine: one block of a template', () => {
  for (const [behaviour, source, block, output] of [
    ['is its own', 'a{% block x %}{{ v }}{% endblock %}b', 'x', '&lt;'],
    ['may be inherited', 'text{% extends "base" %}', 'foot', 'foot'],
    [
      'goes through block.super',
      '{% extends "middle" %}{% block form %}p({{ block.super }}){% endblock %}',
      'form',
      'p(m(F&lt;))',
    ],
    ['has the overrides of the blocks inside it', '{% extends "middle" %}', 'main', 'Mm(F&lt;)'],
    ['finds a parent that a variable names', '{% extends parent %}', 'form', 'm(F&lt;)'],
    [
      'may be one that the page never prints',
      '{% extends "base" %}{% block extra %}E{% endblock %}',
      'extra',
      'E',
    ],
    [
      'sees the data, and no loop around it',
      '{% for v in "ab" %}{% block x %}{{ v }}{% endblock %}{% endfor %}',
      'x',
      '&lt;',
    ],
    [
      'leaves an included block of its name alone',
      '{% block row %}[{% include "row" %}]{% endblock %}',
      'row',
      '[R]',
    ],
    [
      'has the escaping of its place in the page',
      '{% extends "raw" %}{% block form %}{{ v }}{% endblock %}',
      'form',
      '<',
    ],
    [
      'ignores an autoescape that the page drops',
      '{% extends "base" %}{% autoescape off %}{% block foot %}{{ v }}{% endblock %}{% endautoescape %}',
      'foot',
      '&lt;',
    ],
  ]) {
    it(behaviour, async () => {
      const template = compile(source);
      expect(template.renderBlock(block, { boom, v: '<', parent: 'middle' })).to.equal(output);
      const promised = { boom, v: Promise.resolve('<'), parent: Promise.resolve('middle') };
      expect(await template.renderBlockAsync(block, promised)).to.equal(output);
    });
  }

  it('is escaped inside autoescape on, where the engine has it off', () => {
    const template = compile('{% autoescape on %}{% block x %}{{ v }}{% endblock %}{% endautoescape %}', {
      autoescape: false,
    });
    expect(template.renderBlock('x', { v: '<' })).to.equal('&lt;');
  });

  it('is a render of its own, with its services', () => {
    const template = compile('{% block x %}{% user %}{% endblock %}', {
      servicesFor: ({ name }) => ({ user: name }),
    });
    expect(template.renderBlock('x', { name: 'Ada' })).to.equal('Ada');
  });

  it('waits only in renderBlockAsync', async () => {
    const template = compile('{% block x %}{% later 1 %}{% endblock %}');
    expect(await template.renderBlockAsync('x')).to.equal('1');
    expect(() => template.renderBlock('x')).to.throw('renderBlockAsync');
  });

  it('is an error if it is unknown, with the nearest name or else all', async () => {
    const template = compile('{% extends "middle" %}');
    const error = await failure(() => template.renderBlockAsync('from'));
    expect(error).to.include({ name: 'TemplateRenderError', code: 'unknown-block' });
    expect(error.message).to.contain("The template 'page' has no block 'from'. Did you mean 'form'?");
    expect(() => template.renderBlock('sidebar')).to.throw('It has: form, main, foot.');
  });

  it('gives a missing parent the place of extends', async () => {
    const template = compile('\n{% extends parent %}');
    for (const parent of ['none', Promise.resolve('none')]) {
      const error = await failure(() => template.renderBlockAsync('x', { parent }));
      expect(error).to.include({ name: 'TemplateDoesNotExist', templateName: 'page', line: 2 });
    }
  });

  it('keeps to the output limit', () => {
    const template = compile('{% block x %}abcd{% endblock %}', { limits: { outputSize: 3 } });
    expect(() => template.renderBlock('x')).to.throw('limits.outputSize');
  });

  it('never renders the whole page for want of a name', () => {
    expect(() => compile('page').renderBlock(undefined as never)).to.throw(TypeError, 'must be a string');
  });
});
