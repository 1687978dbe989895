import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { Library, TagDefinitionError } from 'easytag';
import { install } from 'easytag/nunjucks';
import express from 'express';
import { failure } from '../../support/render.js';
import { TAGS } from '../tags.js';
import { environment, nunjucks, onBothVersions, plainEnvironment, renderOn } from './engine.js';

const tagNamed = (name) => new Library().simpleTag(() => name, { name });

onBothVersions('install', (engine) => {
  it('adds to what was installed before', async () => {
    const env = environment({ engine });
    install(env, [tagNamed('more')]);
    expect(await renderOn(env, '{% same 1 %}{% more %}')).to.equal('1more');
  });

  it('leaves other environments alone', async () => {
    const precompile = () =>
      engine.precompileString('{{ a }}', { name: 'a', env: plainEnvironment({ engine }) });
    environment({ engine }).renderString('{% same 1 %}', {}, () => {});
    const error = await failure(() => renderOn(plainEnvironment({ engine }), '{% same 1 %}'));
    expect(error.message).to.include('unknown block tag: same');
    expect(precompile()).to.not.include('easytag');
  });

  it('compiles again what was cached before', async () => {
    const env = plainEnvironment({
      engine,
      templates: { loop: '{% for x in [1] %}{% include part %}{% endfor %}', waits: '{% soon x %}' },
    });
    env.getTemplate('loop', true);
    install(env, TAGS);
    expect(await renderOn(env, '{% include "loop" %}', { part: 'waits' })).to.equal('1');
  });

  it('compiles the source that a later extension has preprocessed', async () => {
    const env = environment({ engine });
    env.addExtension('shorthand', { preprocess: (source) => source.replace(/^!/, '{% same 1 %}') });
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
      part: '{% panel 0 %}{% tab x %}{% soon x | strong %}{% endpanel %}',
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
      install(env, TAGS);
      expect(await renderOn(env, '{% include "page" %}')).to.equal(
        '0:2()1(<i>1</i>)=tab0:2()2(<i>2</i>)=tab',
      );
    });

    it('say what is not installed', async () => {
      const env = precompiledEnvironment();
      expect((await failure(() => env.render('page'))).message).to.include('Install EasyTag');
      install(env, []);
      expect((await failure(() => env.render('page'))).message).to.include("'panel', which is not installed");
    });
  });
});

describe('Nunjucks 3: the usual ways to set it up', () => {
  after(() => nunjucks.reset());

  it('renders the views of an Express app, with nunjucks.configure', async () => {
    const app = express();
    const env = nunjucks.configure([], { express: app });
    env.loaders[0].getSource = (path) => ({ src: '{% wrap %}{% soon v %}{% endwrap %}', path });
    install(env, TAGS);
    expect(await promisify(app.render.bind(app))('page.njk', { v: '<' })).to.equal('[&lt;]');
    expect(nunjucks.renderString('{% show 1 %}')).to.equal('1/-');
  });

  it('takes the expressions of installJinjaCompat, which may come after install', () => {
    const env = environment();
    const uninstall = nunjucks.installJinjaCompat();
    try {
      const template = '{% unquoted xs[1:] True o.keys() %}{{ xs[::-1] }}';
      expect(env.renderString(template, { xs: [1, 2], o: { a: 1 } })).to.equal('[[2],true,[a]]2,1');
    } finally {
      uninstall();
    }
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
      expect(() => install(engine, TAGS)).to.throw(TagDefinitionError, 'needs a Nunjucks environment');
    }
  });

  it('refuses an environment whose internals do not fit', () => {
    const env = plainEnvironment();
    env.getTemplate = () => ({});
    expect(() => install(env, TAGS)).to.throw(TagDefinitionError, 'needs nunjucks 3.2');
  });
});

describe("Nunjucks: the browser's builds", () => {
  const build = (name) => createRequire(import.meta.url)(`nunjucks/browser/${name}`);

  it('runs precompiled templates on the minified slim one', () => {
    const slim = build('nunjucks-slim.min.js');
    const options = { env: environment(), name: 'page', wrapper: ([{ template }]) => template };
    const page = new Function(nunjucks.precompileString('{% pass %}{% same v %}{% endpass %}', options))();
    const env = new slim.Environment(new slim.PrecompiledLoader({ page }));
    install(env, TAGS);
    expect(env.render('page', { v: '<' })).to.equal('&lt;');
  });

  it('compiles on the full one, and refuses it minified', () => {
    const env = new (build('nunjucks.js').Environment)([]);
    install(env, TAGS);
    expect(env.renderString('{% same 1 %}')).to.equal('1');
    const minified = new (build('nunjucks.min.js').Environment)([]);
    expect(() => install(minified, TAGS)).to.throw(TagDefinitionError, 'not minified');
  });
});
