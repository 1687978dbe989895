// A tag's template is read by the engine that runs the tag. A component's is read by that of its extension.
import { extname } from 'node:path';
import {
  findTemplateError,
  warnOnce,
  type Carrier,
  type Host,
  type TagDefinition,
  type Variables,
} from '../../adapter.js';
import { Library, TemplateDoesNotExist, type Context } from '../../index.js';
import { joining } from '../../contract/internal.js';
import {
  delimitersOf,
  type GetEngine,
  type Liquid,
  type Nunjucks,
  type TemplateEngine,
} from './internals.js';

export type Language = 'liquid' | 'njk';

const NAMES = { liquid: 'Liquid', njk: 'Nunjucks' };
const BRIDGE = 'easytag_template';

/** A template in another language than its tag's. */
class ForeignTemplate {
  data: Variables = {};

  constructor(
    readonly name: string,
    readonly library: Liquid | Nunjucks,
    readonly finish: (html: string, data: Variables) => string,
  ) {}
}

/** The tag by which the other engine renders the template, just as it renders those of its own tags. */
export function bridgeTag(): Library {
  const render = (context: Context) => {
    const { name, data } = context.get(BRIDGE) as ForeignTemplate;
    return context.renderTemplate(name, data);
  };
  return new Library().simpleTag(render, { name: BRIDGE, takesContext: true, args: [] });
}

export class Languages {
  private readonly engines = new Map<string, TemplateEngine>();

  /** Eleventy makes an engine when a page needs it, and a tag can't always wait for that. */
  async prepare(tags: Iterable<TagDefinition>, getEngine: GetEngine): Promise<void> {
    const needed = new Set([...tags].map(({ component, template }) => component && extensionOf(template)));
    for (const name of needed.has('md')
      ? ['md', 'liquid', 'njk']
      : ['liquid', 'njk'].filter((key) => needed.has(key))) {
      this.engines.set(name, await getEngine(name));
    }
  }

  /** The host for one use of a tag in `language`. */
  hostFor<Frame>(host: Host<Frame>, definition: TagDefinition, language: Language): Host<Frame> {
    return Object.assign(Object.create(host) as Host<Frame>, {
      findTemplate: (frame, name, carrier) =>
        this.findForeign(name, definition, language) ?? host.findTemplate!(frame, name, carrier),
      renderTemplate: (frame, template, data, carrier) =>
        template instanceof ForeignTemplate
          ? renderForeign(Object.assign(template, { data }), carrier)
          : host.renderTemplate(frame, template, data, carrier),
    } satisfies Partial<Host<Frame>>);
  }

  private findForeign(name: string, tag: TagDefinition, language: Language): ForeignTemplate | undefined {
    const extension = extensionOf(name);
    if (extension === language) return undefined;
    const markdown = extension === 'md' ? this.engines.get('md') : undefined;
    const first = markdown ? markdown.config?.markdownTemplateEngine || language : extension;
    const engine = tag.component && name === tag.template ? this.engines.get(String(first)) : undefined;
    const library = engine?.liquidLib ?? engine?.njkEnv;
    if (library) {
      return new ForeignTemplate(name, library, (html, data) => markdown?.mdLib?.render(html, data) ?? html);
    }
    if (extension === 'liquid' || extension === 'njk') {
      warnOnce(
        'template-language',
        `'${tag.name}' renders '${name}' as ${NAMES[language]}, the language of the page, and not as ${NAMES[extension]}. ` +
          "Liquid doesn't escape variables. A Component's `static template` is rendered in the language of its extension.",
      );
    }
    return undefined;
  }
}

function renderForeign(template: ForeignTemplate, carrier: Carrier): string | Promise<string> {
  const { library, finish, data } = template;
  const source = delimitersOf(library).tag.join(` ${BRIDGE} `);
  const variables = joining(carrier.render, { [BRIDGE]: template }, carrier);
  // A missing template is the component's error, and gets its place.
  const fail = (thrown: unknown): never => {
    const error = findTemplateError(thrown);
    throw error instanceof TemplateDoesNotExist && error.frame?.includes(source)
      ? new TemplateDoesNotExist(error.reason)
      : thrown;
  };
  if (carrier.cannotWait === undefined) {
    return new Promise<string>((resolve, reject) => {
      if ('opts' in library) {
        library.renderString(source, variables, (error, html) => (error ? reject(error) : resolve(html)));
      } else resolve(library.parseAndRender(source, variables));
    }).then((html) => finish(html, data), fail);
  }
  try {
    return finish(
      'opts' in library
        ? library.renderString(source, variables)
        : library.parseAndRenderSync(source, variables),
      data,
    );
  } catch (error) {
    return fail(error);
  }
}

function extensionOf(name: string | undefined): string {
  return extname(name ?? '').slice(1);
}
