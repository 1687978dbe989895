// Never make these fixtures again: they stand for the templates that people have stored. Their plans have format 2.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { Hoist, renderParallel } from 'easytag/component';
import { install as installOnHandlebars } from 'easytag/handlebars';
import { install as installOnNunjucks } from 'easytag/nunjucks';
import { install as installOnTwig } from 'easytag/twig';
import { install as installOnVento } from 'easytag/vento';
import runtime from 'handlebars/runtime.js';
import Twig from 'twig';
import vento from 'ventojs';
import { nunjucks, nunjucks4 } from '../nunjucks/engine.js';
import { Card, Price } from './components.js';

const TAGS = [Card, Price, Hoist];

function onNunjucks(engine, stored) {
  const getSource = (path) => ({ src: { type: 'code', obj: new Function(stored[path].code)() }, path });
  const env = new engine.Environment({ getSource });
  installOnNunjucks(env, TAGS);
  return (name, data) =>
    new Promise((resolve, reject) =>
      env.render(name, data, (error, text) => (error ? reject(error) : resolve(text))),
    );
}

/** For each fixture, a function that loads its templates and gives one that renders them. */
const OPENERS = {
  nunjucks: (stored) => onNunjucks(nunjucks, stored),
  'nunjucks-4': (stored) => onNunjucks(nunjucks4, stored),
  handlebars(stored) {
    const handlebars = runtime.create();
    installOnHandlebars(handlebars, TAGS);
    const open = (name) => handlebars.template(new Function(`return ${stored[name].code}`)());
    handlebars.registerPartial('part', open('part'));
    return (name, data) => renderParallel(open(name), data);
  },
  twig(stored) {
    const twig = Twig.factory();
    installOnTwig(twig, TAGS);
    const open = (id) => twig.twig({ id, data: JSON.parse(stored[id].code), allowInlineIncludes: true });
    open('part');
    return (name, data) => open(name).renderAsync(data);
  },
  vento(stored) {
    const load = async (path) => (env) =>
      Object.assign(new Function('__env', `return ${stored[path].code}`)(env), { path, defaults: {} });
    const env = vento({ autoescape: true, includes: { load, resolve: (_, file) => file } });
    installOnVento(env, TAGS);
    return async (name, data) => (await env.run(name, data)).content;
  },
};

describe('stored pages with a component, a slot, assets and a load', () => {
  for (const [host, open] of Object.entries(OPENERS)) {
    const render = async (name) => {
      const stored = JSON.parse(readFileSync(new URL(`${host}.json`, import.meta.url), 'utf8'));
      return String(await open(stored)(name, { title: '<', id: 2 }));
    };

    for (const name of ['page', 'hoisted']) {
      it(`opens '${name}' whole on ${host}`, async () => {
        const page = await render(name);
        const styles = /<style>.*?<\/style>/g;
        expect(page.match(styles)).to.have.members(['<style>.card{}</style>', '<style>.price{}</style>']);
        expect(page.replace(styles, '')).to.equal(
          '<html><head></head><body><p>&lt;|<i>10</i>|<i>20</i></p></body></html>',
        );
        // Vento's stored code shows no end.
        if (name === 'hoisted' || host !== 'vento') {
          expect(page).to.include('</style></head><body><p>&lt;|<i>10</i>|<i>20</i>');
        }
      });
    }
  }
});
