import { createRequire } from 'node:module';
import { expect } from 'chai';
import { Library, TagDefinitionError } from 'easytag';
import { install } from 'easytag/nunjucks';
import {
  environment,
  failure,
  nunjucks,
  onBothVersions,
  plainEnvironment,
  renderOn,
  tags,
} from './engine.js';

const tagNamed = (name) => new Library().simpleTag(() => name, { name });

onBothVersions('install', (engine) => {
  it('adds to what was installed before', async () => {
    const env = environment({ engine });
    install(env, [tagNamed('more')]);
    expect(await renderOn(env, '{% echo 1 %}{% more %}')).to.equal('1more');
  });

  it('leaves other environments alone', async () => {
    const precompile = () =>
      engine.precompileString('{{ a }}', { name: 'a', env: plainEnvironment({ engine }) });
    environment({ engine }).renderString('{% echo 1 %}', {}, () => {});
    const error = await failure(() => renderOn(plainEnvironment({ engine }), '{% echo 1 %}'));
    expect(error.message).to.include('unknown block tag: echo');
    expect(precompile()).to.not.include('easytag');
  });

  it('compiles again what was cached before', async () => {
    const env = plainEnvironment({
      engine,
      templates: { loop: '{% for x in [1] %}{% include part %}{% endfor %}', waits: '{% later x %}' },
    });
    env.getTemplate('loop', true);
    install(env, tags);
    expect(await renderOn(env, '{% include "loop" %}', { part: 'waits' })).to.equal('1');
  });

  it('compiles the source that a later extension has preprocessed', async () => {
    const env = environment({ engine });
    env.addExtension('shorthand', { preprocess: (source) => source.replace(/^!/, '{% echo 1 %}') });
    expect(await renderOn(env, '!!')).to.equal('1!');
  });

  it('gives way to a filter of the same name that is added later', async () => {
    const env = environment({ engine });
    env.addFilter('bold', (value, mark) => mark + value);
    expect(await renderOn(env, '{{ 1 | bold("*") }}')).to.equal('*1');
  });

  describe('precompiled templates', () => {
    const sources = {
      page: '{% for x in [1, 2] %}{% include "part" %}{% endfor %}',
      part: '{% tabs %}{% tab x %}{% later x | bold %}{% endtabs %}',
    };
    function precompiledEnvironment() {
      const env = environment({ engine });
      const wrapper = ([{ template }]) => template;
      const compiled = Object.entries(sources).map(([name, source]) => [
        name,
        new Function(engine.precompileString(source, { env, name, wrapper }))(),
      ]);
      return new engine.Environment(new engine.PrecompiledLoader(Object.fromEntries(compiled)));
    }

    it('run on another environment', async () => {
      const env = precompiledEnvironment();
      install(env, tags);
      expect(await renderOn(env, '{% include "page" %}')).to.equal('1:<b>1</b>;2:<b>2</b>;');
    });

    it('say what is not installed', async () => {
      const env = precompiledEnvironment();
      expect((await failure(() => env.render('page'))).message).to.include('Install EasyTag');
      install(env, []);
      expect((await failure(() => env.render('page'))).message).to.include("'tabs', which is not installed");
    });
  });
});

describe('Nunjucks: what install refuses', () => {
  for (const name of ['switch', 'include', 'else', 'endif']) {
    it(`refuses the name ${name}`, () => {
      expect(() => install(plainEnvironment(), [tagNamed(name)])).to.throw(
        TagDefinitionError,
        `reserves the name '${name}'`,
      );
    });
  }

  it('refuses what is not an environment', () => {
    for (const engine of [nunjucks, {}, undefined]) {
      expect(() => install(engine, tags)).to.throw(TagDefinitionError, 'needs a Nunjucks environment');
    }
  });

  it('refuses an environment whose internals do not fit', () => {
    const env = plainEnvironment();
    env.getTemplate = () => ({});
    expect(() => install(env, tags)).to.throw(TagDefinitionError, 'needs nunjucks 3.2');
  });
});

describe("Nunjucks: the browser's builds", () => {
  const build = (name) => createRequire(import.meta.url)(`nunjucks/browser/${name}`);

  it('runs precompiled templates on the minified slim one', () => {
    const slim = build('nunjucks-slim.min.js');
    const options = { env: environment(), name: 'page', wrapper: ([{ template }]) => template };
    const page = new Function(nunjucks.precompileString('{% pass %}{% echo v %}{% endpass %}', options))();
    const env = new slim.Environment(new slim.PrecompiledLoader({ page }));
    install(env, tags);
    expect(env.render('page', { v: '<' })).to.equal('&lt;');
  });

  it('compiles on the full one, and refuses it minified', () => {
    const env = new (build('nunjucks.js').Environment)([]);
    install(env, tags);
    expect(env.renderString('{% echo 1 %}')).to.equal('1');
    const minified = new (build('nunjucks.min.js').Environment)([]);
    expect(() => install(minified, tags)).to.throw(TagDefinitionError, 'not minified');
  });
});
