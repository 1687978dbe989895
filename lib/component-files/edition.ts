// One reading of a folder's files: their definitions, and their templates for each set of replacements.
import { defineComponent } from '../component/define.js';
import { TagDefinitionError, TemplateError } from '../errors/errors.js';
import { TemplateSource } from '../errors/source.js';
import type { Replacements } from '../library/replacements.js';
import type { Markup } from '../markup/rendering.js';
import { fileAsset } from '../page/asset-files.js';
import { definedOnce } from '../tag/define-class.js';
import type { ComponentFolder, TagDefinition } from '../tag/definition.js';
import { WORD } from '../tag/names.js';
import { remember } from '../tag/remember.js';
import { FileCompiler, type Entry } from './compiler.js';
import { declarationsOf, withWrittenTypes } from './declarations.js';
import { HOME, type FileClass, type FileTemplate } from './file-component.js';
import type { ComponentsOptions } from './options.js';
import { readComponentFile } from './reader.js';
import { NO_REPLACEMENTS, REPLACEMENTS } from './replacing.js';
import { assetNameOf, componentNameOf, withPartials, type Sources } from './sources.js';

/** What all editions of a folder share. */
export interface Shared {
  readonly options: ComponentsOptions;
  readonly keepsBroken: boolean;
  readonly forTools: ComponentFolder | undefined;
  classOf(name: string): FileClass;
  pathOf(this: void, name: string): string;
}

const TAKEN = ['args', 'slots', 'attrs', 'into'];

export class Edition {
  private readonly entries = new Map<string, Entry & { readonly fault: TemplateError | undefined }>();
  private readonly compilers = new WeakMap<Replacements, FileCompiler>();
  /** Those that were last made. Tools check the files under them, since a replacement may compile only so. */
  private latest: Replacements | undefined;
  /** The definition of a file's class, or of a subclass. */
  readonly define = definedOnce((type: FileClass, alias) => this.readClass(type, alias));

  constructor(
    readonly sources: Sources,
    private readonly shared: Shared,
  ) {
    for (const fileName of [...sources.keys()].sort()) {
      const name = componentNameOf(fileName);
      if (name !== undefined) this.add(name, fileName);
    }
    if (this.entries.size > 0) this.prepare(NO_REPLACEMENTS);
  }

  /** Compiles each file, and throws the first mistake. */
  prepare(replacements: Replacements): void {
    if (replacements === this.latest) return;
    for (const name of this.entries.keys()) {
      const fault = this.faultOf(name, replacements);
      const isExcused =
        this.shared.keepsBroken || (replacements === NO_REPLACEMENTS && this.awaitsOriginal(name));
      if (fault && !isExcused) throw fault;
    }
    this.latest = replacements;
  }

  /** Whether a file fails at a call of its own name. It may be a replacement, in which that name means another tag. */
  awaitsOriginal(name: string): boolean {
    const fault = this.faultOf(name, NO_REPLACEMENTS);
    const { source } = this.entryOf(name).file;
    if (fault?.templateName !== source.name) return false;
    const tag = /^\{%\s*([^\s%/]+)/.exec(source.text.slice(source.offsetOf(fault.line!, fault.column!)))?.[1];
    return tag === name || tag === `end${name}`;
  }

  faultOf(name: string, replacements: Replacements): TemplateError | undefined {
    const entry = this.entryOf(name);
    const compiled = entry.fault ?? this.compilerFor(replacements).templateOf(entry);
    return compiled instanceof Error ? compiled : undefined;
  }

  templateOf(name: string, replacements: Replacements): FileTemplate {
    const compiled = this.compilerFor(replacements).templateOf(this.entryOf(name));
    if (compiled instanceof Error) throw compiled;
    return compiled;
  }

  /** Compiles a text as that of the folder's file `fileName`, for tools. */
  check(text: string, fileName: string): unknown {
    const file = readComponentFile(new TemplateSource(text, fileName));
    return this.compilerFor(this.latest ?? NO_REPLACEMENTS).compile(file, fileName);
  }

  private compilerFor(replacements: Replacements): FileCompiler {
    return remember(this.compilers, replacements, () => {
      const own = [...this.entries.values()].map(({ name, type }) => this.define(type, name));
      return new FileCompiler(own, this.sources, this.shared, replacements);
    });
  }

  private entryOf(name: string) {
    const entry = this.entries.get(name);
    if (entry) return entry;
    throw new TagDefinitionError(`The file of the component '${name}' is gone.`, 'unknown-tag');
  }

  private add(name: string, fileName: string): void {
    const { sources, shared } = this;
    const path = shared.pathOf(fileName);
    checkTagName(name, path, this.entries.get(name)?.file.source.name);
    let file, fault;
    try {
      file = readComponentFile(new TemplateSource(sources.get(fileName)!.trimEnd(), path));
    } catch (error) {
      if (!shared.keepsBroken || !(error instanceof TemplateError)) throw error;
      [file, fault] = [readComponentFile(new TemplateSource('', path)), error];
    }
    const type = Object.assign(
      shared.classOf(name),
      declarationsOf(name, file, assetsOf(name, fileName, sources)),
    );
    this.entries.set(name, { name, fileName, file, type, fault });
  }

  private readClass(type: FileClass, alias: string | undefined): TagDefinition {
    const entry = this.entryOf(type[HOME].type.tagName!);
    const { file, fault } = entry;
    // A class is read once, and an edit changes what this one declares.
    const read = defineComponent(class extends type {}, alias);
    const usedUnder = (replacements: Replacements) =>
      this.compilerFor(replacements).definitionsOf(this.tagsIn(entry), entry);
    const definition: TagDefinition = {
      ...read,
      tagClass: type,
      opening: { ...read.opening, parameters: withWrittenTypes(read.opening.parameters, file) },
      file: file.source.name,
      folder: this.shared.forTools,
      uses(this: TagDefinition) {
        return usedUnder((this.tagClass as FileClass)[REPLACEMENTS]);
      },
    };
    return fault ? { ...definition, fault, current: throwing(fault) } : definition;
  }

  /** The names of the tags in a file and in its partials. */
  private tagsIn({ fileName }: Entry): string[] {
    const { sources } = this;
    const texts = withPartials(new Map([[fileName, sources.get(fileName)!]]), [...sources.keys()], (name) =>
      sources.get(name),
    );
    return [...texts.values()].flatMap((text) => text.match(/(?<=\{%\s{0,200})[^\s%/]+/g) ?? []);
  }
}

function checkTagName(name: string, path: string, twin: string | undefined): void {
  const problem = !WORD.test(name)
    ? 'is not one word'
    : twin
      ? `is ${twin} already`
      : TAKEN.includes(name) && 'is taken';
  if (!problem) return;
  throw new TagDefinitionError(
    `${path} can't be a component, since '${name}' ${problem}. Rename the file, or start its name with _ if it is a partial.`,
    'bad-name',
  );
}

function throwing(fault: Error): () => never {
  return () => {
    throw fault;
  };
}

function assetsOf(name: string, fileName: string, sources: Sources): Markup[] {
  return (['css', 'js'] as const).flatMap((kind) => {
    const text = sources.get(assetNameOf(fileName, kind))?.trim();
    return text ? fileAsset(name, kind, text) : [];
  });
}
