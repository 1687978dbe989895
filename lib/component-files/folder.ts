// A folder as its users see it: a library whose classes stay the same while the files are edited.
import { Attempt } from '../component/attempt.js';
import { intoDefinition } from '../component/into.js';
import { TagDefinitionError } from '../errors/errors.js';
import { editable } from '../library/editable.js';
import { addTag, Library } from '../library/library.js';
import { definedOnce } from '../tag/define-class.js';
import type { ComponentFolder, TagDefinition } from '../tag/definition.js';
import { remember } from '../tag/remember.js';
import { keepsBrokenFiles } from './broken-files.js';
import { Edition } from './edition.js';
import { fileClass, HOME, type FileClass } from './file-component.js';
import type { ComponentsOptions } from './options.js';
import { NO_REPLACEMENTS, REPLACEMENTS } from './replacing.js';
import type { Sources } from './sources.js';

/** Where a folder's files are. */
export interface Storage {
  /** The folder's own path, if it is on a disk. */
  readonly path?: string;
  /** Whether `read` is asked again for each render. */
  readonly reloads?: boolean;
  read(): Sources;
  /** A file's name in errors. */
  pathOf(name: string): string;
}

export class Folder {
  readonly library = new Library();
  private readonly classes = new Map<string, FileClass>();
  private readonly keepsBroken = keepsBrokenFiles();
  private readonly forTools: ComponentFolder | undefined;
  private edition: Edition;
  /** Whether the classes declare what `edition` says. A broken edit may have changed them. */
  private isSound = true;
  private readonly editions = new WeakMap<object, Edition>();

  constructor(
    private readonly storage: Storage,
    private readonly options: ComponentsOptions,
  ) {
    const { path } = storage;
    const compile = (text: string, name: string) => this.edition.check(text, name);
    const builtins = [Attempt, ...(options.builtins ?? []), ...Object.values(options.libraries ?? {}).flat()];
    this.forTools = path === undefined ? undefined : { path, library: this.library, builtins, compile };
    this.edition = this.compile(storage.read());
    for (const [name, type] of this.classes) addTag(this.library, type[HOME].define(type, name));
  }

  /** The files as they were when `occasion`, a render or a compile, first asked. */
  private at(occasion: object): Edition {
    if (!this.storage.reloads) return this.edition;
    return remember(this.editions, occasion, () => {
      const sources = this.storage.read();
      if (this.isSound && areEqual(sources, this.edition.sources)) return this.edition;
      this.isSound = false;
      this.edition = this.compile(sources);
      this.isSound = true;
      return this.edition;
    });
  }

  private compile(sources: Sources): Edition {
    const { storage, options, keepsBroken, forTools } = this;
    const classOf = (name: string) => remember(this.classes, name, () => this.makeClass(name));
    const edition = new Edition(sources, { options, keepsBroken, forTools, classOf, pathOf: storage.pathOf });
    if (this.classes.size > 0) return edition;
    throw new TagDefinitionError(
      `${storage.path ?? 'This set of files'} has no components. Each is a file name.html or name/name.html.`,
    );
  }

  private makeClass(name: string): FileClass {
    return fileClass(name, {
      define: definedOnce((subclass, alias) => this.publish(name, subclass, alias)),
      templateAt: (occasion, replacements) => this.at(occasion).templateOf(name, replacements),
      prepare: (replacements) => this.edition.prepare(replacements),
    });
  }

  /** The definition that a library holds. */
  private publish(name: string, type: FileClass, alias: string | undefined): TagDefinition {
    const definition = this.edition.define(type, alias);
    if (this.storage.reloads) {
      const current = (occasion: object) => {
        try {
          return this.at(occasion).define(type, alias);
        } catch (error) {
          // A host may keep a page's failure to compile for good, so a broken edit fails only renders.
          if (isRender(occasion)) throw error;
          return this.edition.define(type, alias);
        }
      };
      // A slot may be added later, when no tag can be installed any more.
      return editable(
        { ...definition, companions: () => [...definition.companions!(), intoDefinition()] },
        current,
      );
    }
    const fault = this.edition.faultOf(name, NO_REPLACEMENTS);
    if (!fault) return definition;
    if (!this.edition.awaitsOriginal(name)) return { ...definition, fault };
    const { keepsBroken } = this;
    return {
      ...definition,
      // Only now that it is being installed as it is, is it sure to be no replacement.
      companions(this: TagDefinition) {
        if ((this.tagClass as FileClass)[REPLACEMENTS].length === 0 && !keepsBroken) throw fault;
        return definition.companions!();
      },
    };
  }
}

function isRender(occasion: object): boolean {
  return 'renderContext' in occasion;
}

function areEqual(a: Sources, b: Sources): boolean {
  return a.size === b.size && [...a].every(([name, text]) => b.get(name) === text);
}
