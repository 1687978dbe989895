import type { Loader } from '../../engine/index.js';
import { fileLoader } from '../../node/index.js';

/** Loads templates for one engine, and remembers which files they were. */
export class TemplateReader implements Loader {
  /** By template name. */
  readonly paths = new Map<string, string>();
  /** The name of the template that was read last. */
  latest: string | undefined;
  private readonly files: Loader;

  /** `extensions` are tried after the bare name, as in `{{> header}}`. */
  constructor(
    directories: readonly string[],
    private readonly extensions: readonly string[],
  ) {
    this.files = fileLoader(directories);
  }

  load(name: string): ReturnType<Loader['load']> {
    for (const extension of ['', ...this.extensions]) {
      const file = this.files.load(name + extension);
      if (!file) continue;
      this.paths.set(name, file.path!);
      this.latest = name;
      return file;
    }
    return undefined;
  }

  placesFor(name: string): readonly string[] {
    return this.files.placesFor!(name);
  }
}
