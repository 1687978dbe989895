// A tag's template is in the language of its extension, whatever the page's is.
import { extname } from 'node:path';
import { findTemplateError, type Carrier, type Host, type Variables } from '../../adapter.js';
import { Library, TemplateDoesNotExist, type Context } from '../../index.js';
import { joining } from '../../contract/internal.js';
import type { MarkdownIt } from '../markdown-it/internals.js';
import {
  delimitersOf,
  type GetEngine,
  type Liquid,
  type Nunjucks,
  type TemplateEngine,
} from './internals.js';
import type { MarkdownPages } from './markdown/index.js';

export type Language = 'liquid' | 'njk';

export const BRIDGE = 'easytag_template';

/** A template in another language than its tag's. */
class ForeignTemplate {
  constructor(
    readonly name: string,
    readonly library: Liquid | Nunjucks,
    /** What reads the template after `library`, if it is Markdown. */
    readonly md: MarkdownIt | undefined,
  ) {}
}

/** The tag by which the other engine renders the template, just as it renders those of its own tags. */
export function bridgeTag(): Library {
  const render = (context: Context) => {
    const { name, data } = context.get(BRIDGE) as { name: string; data: Variables };
    return context.renderTemplate(name, data);
  };
  return new Library().simpleTag(render, { name: BRIDGE, takesContext: true, args: [] });
}

export class Languages {
  private readonly engines = new Map<string, TemplateEngine>();

  constructor(private readonly markdown: MarkdownPages) {}

  /** Eleventy makes an engine when a page needs it, and a tag can't always wait for that. */
  async prepare(getEngine: GetEngine): Promise<void> {
    for (const name of ['liquid', 'njk', 'md']) {
      const engine = await getEngine(name);
      this.engines.set(name, engine._defaultEngine ?? engine);
    }
  }

  /** The host for one use of a tag in `language`. */
  hostFor<Frame>(host: Host<Frame>, language: Language): Host<Frame> {
    return Object.assign(Object.create(host) as Host<Frame>, {
      findTemplate: (frame, name, carrier) =>
        this.findForeign(name, language) ?? host.findTemplate!(frame, name, carrier),
      renderTemplate: (frame, template, data, carrier) =>
        template instanceof ForeignTemplate
          ? this.markdown.inTemplate(carrier, data, template.md, (inner) =>
              renderForeign(template, data, inner),
            )
          : this.markdown.inTemplate(carrier, data, undefined, (inner) =>
              host.renderTemplate(frame, template, data, inner),
            ),
    } satisfies Partial<Host<Frame>>);
  }

  private findForeign(name: string, language: Language): ForeignTemplate | undefined {
    const extension = extname(name).slice(1);
    if (extension === language) return undefined;
    const markdown = extension === 'md' ? this.engines.get('md') : undefined;
    const first = markdown ? markdown.config?.markdownTemplateEngine || language : extension;
    const engine = this.engines.get(String(first)) ?? (markdown && this.engines.get(language));
    const library = engine?.liquidLib ?? engine?.njkEnv;
    return library && new ForeignTemplate(name, library, markdown?.mdLib);
  }
}

function renderForeign(
  { name, library }: ForeignTemplate,
  data: Variables,
  carrier: Carrier,
): string | Promise<string> {
  const source = delimitersOf(library).tag.join(` ${BRIDGE} `);
  const variables = joining(carrier.render, { [BRIDGE]: { name, data } }, carrier);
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
    }).catch(fail);
  }
  try {
    return 'opts' in library
      ? library.renderString(source, variables)
      : library.parseAndRenderSync(source, variables);
  } catch (error) {
    return fail(error);
  }
}
