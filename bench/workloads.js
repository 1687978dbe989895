import { Library } from 'easytag';
import { Engine } from 'easytag/engine';
import { install as installOnNunjucks } from 'easytag/nunjucks';
import { Eta } from 'eta';
import { Liquid } from 'liquidjs';
import nunjucks from 'nunjucks';
import { ADAPTERS, onHost, textRenderer, withTags } from './engines.js';
import { Card, CardComponent, makeRows, pageTemplates, table, TABLE_ROW } from './fixtures.js';
import { FIXTURE_COUNT, govukFixtures } from './govuk.js';
import { addNativeCard } from './native-tags.js';
import { COMPONENTS, NATIVE_COMPONENTS, NATIVE_TAG_CALLS, TABLES, TAG_CALLS } from './pages.js';

const data = { rows: makeRows(200) };
const engine = new Engine({ builtins: [Card] });

const bound = (render) => () => render(data);
const ours = async (host, pages, tag) => bound(await withTags(host, { page: pages[host] }, [tag]));
const nativeTag = (host) => bound(onHost(host, { page: NATIVE_TAG_CALLS[host] }, addNativeCard[host]));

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
  const [liquid, row] = [new Liquid({ outputEscape: 'escape' }), { r: data.rows[0] }];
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

async function tagCalls(host, must, aim) {
  const sides = { ours: await ours(host, TAG_CALLS, Card), peer: nativeTag(host) };
  return { name: `200 tag calls on ${host}`, peerName: 'a native tag', ...sides, must, aim };
}

/** A template with one of our tags gets a faster `loop`, so here the native tag's template has one too. */
async function tagCallsInTheSameLoop() {
  const page = `${NATIVE_TAG_CALLS.nunjucks}{% nothing %}`;
  const peer = onHost('nunjucks', { page }, (environment) => {
    addNativeCard.nunjucks(environment);
    installOnNunjucks(environment, [new Library().simpleTag(() => '', { name: 'nothing' })]);
  });
  return {
    ...(await tagCalls('nunjucks', 1.7, 1)),
    peerName: 'a native tag, with our loop',
    peer: bound(peer),
  };
}

async function components(host, must, aim, peerHost = host) {
  const [peerName, sources] = NATIVE_COMPONENTS[peerHost];
  const sides = { ours: await ours(host, COMPONENTS, CardComponent), peer: bound(onHost(peerHost, sources)) };
  return { name: `200 components on ${host}`, peerName, ...sides, must, aim };
}

const UNUSED = { peerName: 'no install', must: 1.1, aim: 1 };

async function noTags(host) {
  const sides = { ours: await ours(host, TABLES, Card), peer: bound(onHost(host, { page: TABLES[host] })) };
  return { name: `a table with no tags on ${host}`, ...sides, ...UNUSED };
}

/** What `install` adds to each render, whatever its size, is most of what these rows show. */
async function oneVariable(host) {
  const sources = { page: '<p>Hello {{ name }}</p>' };
  const [ours, peer] = [await withTags(host, sources, [Card]), onHost(host, sources)].map(
    (render) => async () => {
      let html = '';
      for (const row of data.rows) html += host === 'vento' ? await render(row) : render(row);
      return html;
    },
  );
  return { name: `one variable on ${host}`, peerName: 'no install', ours, peer, aim: 1.1 };
}

/** The page has the tag's name as a word. Each text differs, or V8 would keep the code that it compiles to. */
async function compileNoTags(host) {
  const page = `${TABLES[host]}\n<p class="card">Some ordinary text of a page.</p>\n`.repeat(20);
  const oneRow = { rows: makeRows(1) };
  let count = 0;
  const [ours, peer] = [await textRenderer(host, [Card]), await textRenderer(host)].map(
    (render) => () => render(page + count++, oneRow),
  );
  const normalise = (html) => html.replace(/\d+$/, '');
  return { name: `compile with no tags on ${host}`, peerName: 'no install', ours, peer, normalise, aim: 1.1 };
}

const handlebarsTable = bound(onHost('handlebars', { page: TABLES.handlebars }));
const BOTH = TABLES.builtin + TAG_CALLS.builtin;

/** Each has our render and a peer's, with the ratio that it must reach and the one to aim for. */
export const WORKLOADS = [
  {
    name: '200-row table',
    peerName: 'Handlebars',
    ours: builtIn(TABLES.builtin),
    peer: handlebarsTable,
    must: 0.7,
  },
  {
    name: '200-row table',
    peerName: 'Eta',
    ours: builtIn(TABLES.builtin),
    peer: etaTable(),
    must: 1.15,
    aim: 1,
  },
  {
    name: '200 tag calls',
    peerName: 'a Handlebars helper',
    ours: builtIn(TAG_CALLS.builtin),
    peer: nativeTag('handlebars'),
    must: 1.1,
    aim: 0.5,
  },
  { name: 'compile 50 kB and render once', peerName: 'LiquidJS', ...compileOnce(), must: 1, aim: 0.5 },
  {
    name: 'renderAsync, nothing waits',
    peerName: 'render',
    ours: builtIn(BOTH, 'renderAsync'),
    peer: builtIn(BOTH),
    must: 1.15,
    aim: 1,
  },
  { name: 'layout, includes and filters', peerName: 'Nunjucks', ...fullPage(), must: 1, aim: 0.5 },
  await tagCalls('nunjucks', 1.25, 1),
  await tagCallsInTheSameLoop(),
  await tagCalls('liquid', 1.25, 1),
  await tagCalls('handlebars', 1.5, 1.1),
  await tagCalls('twig', undefined, 1.25),
  await tagCalls('vento', 3.5, 1.25),
  await tagCalls('edge', 2.6, 1.25),
  await components('builtin', 0.7, 0.4, 'nunjucks'),
  ...(await Promise.all(
    Object.keys(NATIVE_COMPONENTS).map((host) => components(host, host === 'edge' ? 2.25 : 1.5, 1)),
  )),
  ...(await Promise.all(ADAPTERS.map(noTags))),
  ...(await Promise.all(ADAPTERS.map(oneVariable))),
  ...(await Promise.all(ADAPTERS.map(compileNoTags))),
  {
    name: `${FIXTURE_COUNT} govuk-frontend fixtures`,
    ours: govukFixtures((environment) => installOnNunjucks(environment, [Card])),
    peer: govukFixtures(),
    ...UNUSED,
  },
];
