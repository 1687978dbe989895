import { Engine } from 'easytag/engine';
import { Edge } from 'edge.js';
import { Eta } from 'eta';
import Handlebars from 'handlebars';
import { Liquid } from 'liquidjs';
import nunjucks from 'nunjucks';
import twig from 'twig';
import vento from 'ventojs';
import { Card, cardRow, eachRow, makeRows, pageTemplates, table, TABLE_ROW } from './fixtures.js';
import { addNativeCard } from './native-tags.js';

const data = { rows: makeRows(200) };
const engine = new Engine({ builtins: [Card] });

const bound = (render) => () => render(data);
const eachBlock = (body) => `{{#each rows as |r|}}${body}{{/each}}`;

/** How to make each host's engine, and how to get a function that renders a template on it. */
const HOSTS = {
  nunjucks: {
    create: () => new nunjucks.Environment(null, { autoescape: true }),
    compile(environment) {
      const template = nunjucks.compile(eachRow(cardRow()), environment);
      return () => template.render(data);
    },
  },
  liquid: {
    create: () => new Liquid({ outputEscape: 'escape' }),
    compile(liquid) {
      const template = liquid.parse(eachRow(cardRow(': ')));
      return () => liquid.renderSync(template, data);
    },
  },
  handlebars: {
    create: () => Handlebars.create(),
    compile(instance, isNative) {
      const section = isNative ? 'else' : 'else footer';
      return bound(
        instance.compile(eachBlock(`{{#card title=r.name}}{{r.owner.mail}}{{${section}}}{{r.id}}{{/card}}`)),
      );
    },
  },
  twig: {
    create: () => twig.factory(),
    compile(instance) {
      const template = instance.twig({ data: eachRow(cardRow()), autoescape: true, rethrow: true });
      return () => String(template.render({ ...data }));
    },
  },
  vento: {
    create: () => vento({ autoescape: true }),
    compile(environment) {
      const template = environment.compile(
        '{{ for r of rows }}{{ card title=r.name }}{{ r.owner.mail }}{{ footer }}{{ r.id }}{{ /card }}{{ /for }}',
      );
      return async () => (await template(data)).content;
    },
  },
  edge: {
    create: () => Edge.create({ cache: true }),
    compile(edge) {
      const template =
        '@each(r in rows)~\n@card(title = r.name)~\n{{ r.owner.mail }}\n@footer~\n{{ r.id }}\n@end\n@end';
      edge.registerTemplate('cards', { template });
      return () => edge.renderSync('cards', data);
    },
  },
};

function nativeCards(name) {
  const instance = HOSTS[name].create();
  addNativeCard[name](instance);
  return HOSTS[name].compile(instance, true);
}

async function adapted(name, must, aim) {
  const instance = HOSTS[name].create();
  (await import(`easytag/${name}`)).install(instance, [Card]);
  const ours = HOSTS[name].compile(instance);
  return {
    name: `200 tag calls on ${name}`,
    peerName: 'a native tag',
    ours,
    peer: nativeCards(name),
    must,
    aim,
  };
}

function builtIn(source, method = 'render') {
  const template = engine.fromString(source);
  return () => template[method](data);
}

function etaTable() {
  const eta = new Eta({ autoTrim: false });
  const row = table('<% if (r.on) { %>yes<% } else { %>no<% } %>').replace(/\{\{(.*?)\}\}/g, '<%=$1%>');
  const template = eta.compile(`<% for (const r of it.rows) { %>${row}<% } %>`);
  return () => eta.render(template, data);
}

function compileOnce() {
  const source = `${TABLE_ROW}\n`.repeat(Math.ceil(50_000 / (TABLE_ROW.length + 1)));
  const [liquid, row] = [HOSTS.liquid.create(), { r: data.rows[0] }];
  return {
    ours: () => engine.fromString(source).render(row),
    peer: () => liquid.parseAndRenderSync(source, row),
  };
}

function fullPage() {
  const page = { title: 'Stock', links: ['Home', 'Shop', 'Help'], rows: makeRows(50) };
  const ours = new Engine({ templates: pageTemplates((name, argument) => `${name}:${argument}`) });
  const sources = pageTemplates((name, argument) => `${name}(${argument})`);
  const loader = { getSource: (path) => ({ src: sources[path], path, noCache: false }) };
  const environment = new nunjucks.Environment(loader, { autoescape: true });
  return { ours: () => ours.getTemplate('page').render(page), peer: () => environment.render('page', page) };
}

const [TABLE, CARDS] = [eachRow(TABLE_ROW), eachRow(cardRow())];
const handlebarsTable = bound(Handlebars.compile(eachBlock(table('{{#if r.on}}yes{{else}}no{{/if}}'))));

/** Each has our render and a peer's, with the ratio that it must reach and the one to aim for. */
export const WORKLOADS = [
  { name: '200-row table', peerName: 'Handlebars', ours: builtIn(TABLE), peer: handlebarsTable, must: 0.7 },
  { name: '200-row table', peerName: 'Eta', ours: builtIn(TABLE), peer: etaTable(), aim: 1 },
  {
    name: '200 tag calls',
    peerName: 'a Handlebars helper',
    ours: builtIn(CARDS),
    peer: nativeCards('handlebars'),
    must: 0.9,
    aim: 0.5,
  },
  { name: 'compile 50 kB and render once', peerName: 'LiquidJS', ...compileOnce(), must: 1, aim: 0.5 },
  {
    name: 'renderAsync, nothing waits',
    peerName: 'render',
    ours: builtIn(TABLE + CARDS, 'renderAsync'),
    peer: builtIn(TABLE + CARDS),
    must: 1.15,
    aim: 1,
  },
  { name: 'layout, includes and filters', peerName: 'Nunjucks', ...fullPage(), must: 1, aim: 0.5 },
  await adapted('nunjucks', 1.25, 1),
  await adapted('liquid', 1.25, 1),
  await adapted('handlebars', 1.5, 1.1),
  await adapted('twig', undefined, 1.25),
  await adapted('vento', undefined, 1.25),
  await adapted('edge', undefined, 1.25),
];
