// Each host's real engine, with templates by name that it compiles once.
import { Engine } from 'easytag/engine';
import { Edge } from 'edge.js';
import Handlebars from 'handlebars';
import { Liquid } from 'liquidjs';
import nunjucks from 'nunjucks';
import twig from 'twig';
import vento from 'ventojs';

/** `compile` returns a function that renders the template `page`, with data. `renderText` compiles each time. */
const ENGINES = {
  nunjucks: {
    create: (sources) =>
      new nunjucks.Environment({ getSource: (path) => ({ src: sources[path], path }) }, { autoescape: true }),
    compile(environment) {
      const template = environment.getTemplate('page');
      return (data) => template.render(data);
    },
    renderText: (environment, text, data) => environment.renderString(text, data),
  },
  liquid: {
    create: (templates) => new Liquid({ outputEscape: 'escape', templates, cache: true }),
    compile(liquid, { page }) {
      const template = liquid.parse(page);
      return (data) => liquid.renderSync(template, data);
    },
    renderText: (liquid, text, data) => liquid.parseAndRenderSync(text, data),
  },
  handlebars: {
    create: () => Handlebars.create(),
    compile(instance, { page, ...partials }) {
      for (const [name, source] of Object.entries(partials)) {
        instance.registerPartial(name, instance.compile(source));
      }
      return instance.compile(page);
    },
    renderText: (instance, text, data) => instance.compile(text)(data),
  },
  twig: {
    create: () => twig.factory(),
    compile(instance, { page }) {
      const template = instance.twig({ data: page, autoescape: true, rethrow: true });
      return (data) => String(template.render({ ...data }));
    },
    renderText: (instance, page, data) => ENGINES.twig.compile(instance, { page })(data),
  },
  vento: {
    create: () => vento({ autoescape: true }),
    compile(environment, { page }) {
      const template = environment.compile(page);
      return async (data) => (await template(data)).content;
    },
    renderText: async (environment, text, data) => (await environment.runString(text, data)).content,
  },
  edge: {
    create: () => Edge.create({ cache: true }),
    compile(edge, sources) {
      for (const [name, template] of Object.entries(sources)) edge.registerTemplate(name, { template });
      return (data) => edge.renderSync('page', data);
    },
    renderText: (edge, text, data) => edge.renderRawSync(text, data),
  },
};

export const ADAPTERS = Object.keys(ENGINES);

/** A function that renders `sources.page` with data, on an engine that `prepare` has had its turn with. */
export function onHost(name, sources, prepare = () => {}) {
  const engine = ENGINES[name].create(sources);
  prepare(engine);
  return ENGINES[name].compile(engine, sources);
}

/** The same, with tags installed. */
export async function withTags(name, sources, tags) {
  if (name === 'builtin') {
    const template = new Engine({ builtins: tags, templates: sources }).getTemplate('page');
    return (data) => template.render(data);
  }
  const { install } = await import(`easytag/${name}`);
  return onHost(name, sources, (engine) => install(engine, tags));
}

/** A function that compiles a text and renders it, on an engine that has these tags, or no `install`. */
export async function textRenderer(name, tags) {
  const { create, renderText } = ENGINES[name];
  const engine = create({});
  if (tags) (await import(`easytag/${name}`)).install(engine, tags);
  return (text, data) => renderText(engine, text, data);
}
