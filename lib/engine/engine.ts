import { INSTALLATION } from '../library/contents.js';
import { Environment } from './environment.js';
import type { EngineOptions } from './options.js';
import { checkPlaces } from './render/program.js';
import { templateFor, type Template } from './template.js';

/**
 * Compiles and renders templates in Django's syntax.
 *
 * @example
 * ```ts
 * const engine = new Engine({ builtins: [Card] });
 * engine.renderString('{% card "Tea" %}{{ text }}{% endcard %}', { text: 'Green' });
 * ```
 */
export class Engine {
  readonly #environment: Environment;

  constructor(options: EngineOptions = {}) {
    const { libraries, tags } = (this.#environment = new Environment(options));
    // The command and the language server read a project's tags here, as they do on the other hosts.
    Object.defineProperty(this, INSTALLATION, {
      get: () => ({
        tags: new Map([...[...libraries.values()].flatMap((library) => [...library.tags]), ...tags]),
      }),
    });
  }

  /** Compiles a template. `name` stands in its errors, and relative names start from it. */
  fromString(source: string, name?: string): Template {
    return templateFor(this.#environment.compile(source, name));
  }

  /** The template of this name, from `templates` or the loader. It is compiled once. */
  getTemplate(name: string): Template {
    return templateFor(checkPlaces(this.#environment.load([name])));
  }

  /** Compiles a template and renders it once. */
  renderString(source: string, data?: object): string {
    return this.fromString(source).render(data);
  }
}
