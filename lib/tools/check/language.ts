import type { LibraryContents } from '../../library/contents.js';
import type { Vocabulary } from '../editing/vocabulary.js';
import type { AnyHostName } from '../load-host.js';
import type { TemplateFile } from '../project/template-files.js';

/** How a template is read: by which engine, and with which tags. */
export interface Language {
  readonly host: AnyHostName;
  /** What has been installed. */
  readonly contents: LibraryContents;
  /** The host's own object, such as a Nunjucks environment. */
  readonly instance?: object;
  readonly vocabulary: Vocabulary;
  /** Whether a file may start with front matter, which is no part of the template. */
  readonly hasFrontMatter?: boolean;
  /** The variables that an application gives every template, as Eleventy does. */
  readonly variables?: readonly string[];
  /** The folder of components whose files it is for. */
  readonly folder?: string;
  /** Whether a file there is a component, and no partial. */
  isComponent?(path: string): boolean;
  /** Compiles the text as that of `file`, and throws the first error. It keeps nothing. */
  compile(text: string, file: TemplateFile): unknown;
  /** Whether the engine has a template of this name that is no file, as a registered partial is. */
  hasTemplate?(name: string): boolean;
  /** The file that the `layout` of front matter means, on an engine that reads that key. */
  findLayout?(name: string): string | undefined;
}

export const FRONT_MATTER = /^\ufeff?---\w*[ \t]*\r?\n(?:[^]*?\n)??---[ \t]*(?=\r?\n|$)/;

/** The text that the engine sees, with everything at its own line and column. */
export function templateText(text: string, { hasFrontMatter }: Language): string {
  return hasFrontMatter ? text.replace(FRONT_MATTER, blank) : text;
}

/** The literal `layout` in YAML front matter. */
export function layoutIn(text: string): { name: string; start: number } | undefined {
  const frontMatter = FRONT_MATTER.exec(text)?.[0] ?? '';
  const found = /^(layout:[ \t]*["']?)(?!(?:false|null)\s)([\w./-]+)["']?[ \t]*$/m.exec(frontMatter);
  return found ? { name: found[2]!, start: found.index + found[1]!.length } : undefined;
}

export function blank(text: string): string {
  return text.replace(/[^\r\n]/g, ' ');
}
