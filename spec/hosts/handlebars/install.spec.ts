import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { Library, TagDefinitionError } from 'easytag';
import { install } from 'easytag/handlebars';
import Handlebars from 'handlebars';
import runtime from 'handlebars/runtime.js';
import { TAGS } from '../tags.js';
import { engineWith, precompiled, thrownBy } from './engine.js';

const tag = (name, result = name) => new Library().simpleTag(() => result, { name });

describe('Handlebars: install', () => {
  it('leaves other instances alone', () => {
    engineWith();
    expect(Handlebars.compile('{{card}}')({ card: 'data' })).to.equal('data');
    expect(Handlebars.create().compile('{{card}}')({ card: 'data' })).to.equal('data');
  });

  it('adds and replaces tags when it is called again', () => {
    const handlebars = engineWith({}, [tag('a'), tag('b')]);
    const template = handlebars.compile('{{a}}{{b}}');
    expect(template({})).to.equal('ab');
    install(handlebars, [tag('b', 'B'), tag('c')]);
    expect(template({}) + handlebars.compile('{{c}}')({})).to.equal('aBc');
  });

  it('says so when a template was compiled without the tags', () => {
    const handlebars = Handlebars.create();
    const early = handlebars.compile('{{a}}');
    install(handlebars, [tag('a')]);
    expect(thrownBy(() => early({}))).to.include({ code: 'outdated-template' });
    expect(thrownBy(() => handlebars.compile(handlebars.parse('{{a}}'))({}))).to.include({
      code: 'outdated-template',
    });
  });

  it('refuses a reserved name', () => {
    expect(() => engineWith({}, [tag('each')])).to.throw(TagDefinitionError, "reserves the name 'each'");
  });

  it('refuses what is no Handlebars instance', () => {
    for (const engine of [undefined, {}, { registerHelper() {}, VERSION: '4.7.1' }]) {
      expect(() => install(engine, [])).to.throw(TagDefinitionError, 'Handlebars 4.7');
    }
  });
});

describe('Handlebars: precompiled templates', () => {
  const runtimeWith = (tags) => {
    const instance = runtime.create();
    install(instance, tags);
    return instance;
  };

  it('run on handlebars/runtime', () => {
    const template = precompiled(engineWith(), '{{#wrap}}{{show v}}{{/wrap}}', {}, runtimeWith(TAGS));
    expect(template({ v: '<' })).to.equal('[&lt;/-]');
  });

  it('come with a source map', () => {
    const { code, map } = engineWith().precompile('{{#wrap}}{{show v}}{{/wrap}}', { srcName: 'a.hbs' });
    expect(JSON.parse(map).sources).to.deep.equal(['a.hbs']);
    expect(runtimeWith(TAGS).template(new Function(`return ${code}`)())({ v: 1 })).to.equal('[1/-]');
  });

  it('run without EasyTag if they have no tags', () => {
    const source = '{{#each xs as |x|}}{{x}}{{length}}{{/each}}';
    expect(precompiled(engineWith(), source, {}, runtime.create())({ xs: ['ab'] })).to.equal('ab2');
  });

  it('say what is missing', () => {
    expect(precompiled(engineWith(), '{{card}}', {}, runtime.create())).to.throw('Call install()');
    expect(precompiled(engineWith(), '{{card}}', {}, runtimeWith([]))).to.throw(
      "'card', which is not installed",
    );
  });

  // Never make this fixture again: it stands for the templates that people have stored.
  it('from release 0.1 still run', () => {
    const stored = readFileSync(new URL('stored-0.1.txt', import.meta.url), 'utf8');
    const { page, compat, part } = new Function(`return ${stored}`)();
    const instance = runtimeWith(TAGS);
    instance.registerPartial('part', instance.template(part));
    expect(instance.template(page)({ xs: ['<'] })).to.equal('3 &lt;:2(in)a(&lt;<)=tab 1');
    expect(instance.template(compat)({ xs: [1] })).to.equal('in');
  });

  // Never make this one again either. Its plans have format 2.
  it('from release 0.2 still run', () => {
    const stored = readFileSync(new URL('stored-0.2.txt', import.meta.url), 'utf8');
    const { page, sources, names, compat, part } = new Function(`return ${stored}`)();
    const instance = runtimeWith(TAGS);
    instance.registerPartial('part', instance.template(part));
    expect(instance.template(page)({ xs: ['<'] })).to.equal('3 &lt;:2(in)a(&lt;<&lt;)=tab 1');
    expect(instance.template(sources)({})).to.equal('({{ <)\na\n');
    expect(instance.template(names)({ shout: '<', more: true })).to.equal('&lt;A!m');
    expect(thrownBy(() => instance.template(names)({}))).to.include({ code: 'stray-end-tag', line: 1 });
    expect(instance.template(compat)({ xs: [1] })).to.equal('in');
  });
});
