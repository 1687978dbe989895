// Compiles a folder's files. It decides which tag a name means in each.
import { Attempt } from '../component/attempt.js';
import { withoutFinalNewline } from '../component/template.js';
import { Environment } from '../engine/environment.js';
import type { Loader } from '../engine/loader.js';
import type { Program } from '../engine/render/program.js';
import { after } from '../engine/render/waiting.js';
import { TemplateParser } from '../engine/syntax/parser.js';
import { TemplateError } from '../errors/errors.js';
import { collect, contentsOf, type AnyDefinition, type LibraryContents } from '../library/contents.js';
import { type Library, libraryOf } from '../library/library.js';
import { inPlaceOf, originOf, successorsOf, under, type Replacements } from '../library/replacements.js';
import type { TagDefinition } from '../tag/definition.js';
import { remember } from '../tag/remember.js';
import { bindingsOf } from './declarations.js';
import { type FileClass, type FileTemplate } from './file-component.js';
import { fileTags } from './file-tags.js';
import type { ComponentsOptions } from './options.js';
import type { ComponentFile } from './reader.js';
import { replacedBy } from './replacing.js';
import { Runner } from './run.js';
import { componentNameOf, type Sources } from './sources.js';

/** A component of the folder. */
export interface Entry {
  readonly name: string;
  readonly fileName: string;
  readonly file: ComponentFile;
  readonly type: FileClass;
}

interface Setting {
  readonly environment: Environment;
  readonly runner: Runner;
}

export class FileCompiler {
  private readonly options: ComponentsOptions;
  private readonly loader: Loader;
  private readonly builtins: LibraryContents;
  /** The builtins and the folder's own components, before any is replaced. */
  private readonly tags: LibraryContents['tags'];
  /** By the original that a replacement's own name means. All other files share the one under `undefined`. */
  private readonly settings = new Map<AnyDefinition | undefined, Setting>();
  private readonly templates = new Map<Entry, FileTemplate | TemplateError>();

  constructor(
    own: readonly TagDefinition[],
    sources: Sources,
    { options, pathOf }: { options: ComponentsOptions; pathOf(this: void, name: string): string },
    private readonly replacements: Replacements,
  ) {
    this.options = options;
    this.builtins = collect(options.builtins ?? []);
    this.tags = new Map([...this.builtins.tags, ...own.map((tag) => [tag.name, tag] as const)]);
    this.loader = {
      placesFor: (name) => [pathOf(name)],
      load: (name) => (sources.has(name) ? { source: sources.get(name)!, path: pathOf(name) } : undefined),
    };
  }

  templateOf(entry: Entry): FileTemplate | TemplateError {
    return remember(this.templates, entry, () => {
      try {
        return this.makeTemplate(entry);
      } catch (error) {
        if (error instanceof TemplateError) return error;
        throw error;
      }
    });
  }

  /** Compiles what follows the declarations. The source stays whole, so that errors have the file's lines. */
  compile({ source, start }: ComponentFile, fileName: string): Program {
    const parser = new TemplateParser(
      source,
      fileName,
      this.settingFor(componentNameOf(fileName)).environment,
    );
    parser.lexer.skipTo(start);
    return parser.parseTemplate();
  }

  /** The declared tags that these names mean in a file. */
  definitionsOf(names: readonly string[], { name: owner }: Entry): TagDefinition[] {
    const { tags, libraries } = this.settingFor(owner).environment;
    const tables = [tags, ...[...libraries.values()].map((library) => library.tags)];
    return [...new Set(names)]
      .flatMap((name) => tables.map((table) => table.get(name)))
      .filter((tag): tag is TagDefinition => typeof tag === 'object' && 'tagClass' in tag);
  }

  private makeTemplate({ name, fileName, file }: Entry): FileTemplate {
    const program = this.compile(file, fileName);
    const { runner } = this.settingFor(name);
    const original = this.originalOf(name);
    return {
      file,
      ...bindingsOf(file),
      replaces: typeof original === 'object' ? originOf(original.tagClass) : undefined,
      // A file's own end is trimmed already, but not that of the file which it extends.
      render: program.extension
        ? (data, call) => after(runner.render(program, data, call), (html) => withoutFinalNewline(html, data))
        : (data, call) => runner.render(program, data, call),
    };
  }

  /** What a component's own name means in its file, if not the component itself. */
  private originalOf(name: string): AnyDefinition | undefined {
    const own = this.tags.get(name);
    return (
      (typeof own === 'object' && replacedBy(own.tagClass, this.replacements)) || this.builtins.tags.get(name)
    );
  }

  private settingFor(name: string | undefined): Setting {
    const original = name === undefined ? undefined : this.originalOf(name);
    return remember(this.settings, original, () => {
      const { mergeClass, libraries = {}, ...options } = this.options;
      const main = this.found({ tags: this.tags, filters: this.builtins.filters });
      if (original) contentsOf(main).tags.set(name!, under(name!, original, this.replacements));
      const environment = new Environment({
        ...options,
        loader: this.loader,
        builtins: [Attempt, fileTags(this.parents(), mergeClass), main],
        libraries: Object.fromEntries(
          Object.entries(libraries).map(([key, entries]) => [key, this.found(collect([entries].flat()))]),
        ),
      });
      return { environment, runner: new Runner(environment, options.limits ?? {}) };
    });
  }

  /** The same library, with the replacements in their places. */
  private found({ tags, filters }: LibraryContents): Library {
    const found = [...tags].map(([name, tag]) => [name, inPlaceOf(name, tag, this.replacements)] as const);
    return libraryOf({ tags: new Map(found), filters });
  }

  private parents(): Map<string, TagDefinition['tagClass'][]> {
    const parents = new Map<string, TagDefinition['tagClass'][]>();
    for (const [name, tag] of this.tags) {
      const all = [this.originalOf(name), ...successorsOf(name, tag, this.replacements)];
      const types = all.flatMap((each) =>
        typeof each === 'object' && each.component ? [originOf(each.tagClass)] : [],
      );
      if (types.length > 0) parents.set(name, types);
    }
    return parents;
  }
}
