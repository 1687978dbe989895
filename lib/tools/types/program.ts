// TypeScript's view of a project: the modules that templates name, with the options of their tsconfig.json.
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type TypeScript from 'typescript';
import { remember } from '../../tag/remember.js';
import { filesWithGlobals } from './globals.js';
import { TypeScriptShapes } from './typescript-shapes.js';

type Compiler = typeof TypeScript;
type Config = Pick<TypeScript.ParsedCommandLine, 'options' | 'fileNames' | 'errors'>;

const IN_PACKAGE = /[\\/]node_modules[\\/]/;
/** Of TypeScript's errors in a config: a file that is missing or can't be read. Those of syntax are below 2000. */
const UNREADABLE = [5083, 6053];

/** The programs of a project. A repository may have several tsconfig files, and a module goes by its nearest. */
export class Programs {
  // It is slow to load, so only a project with a typed template makes this class.
  readonly ts = createRequire(import.meta.url)('typescript') as Compiler;
  private readonly byConfig = new Map<string, Program>();
  private readonly byFolder = new Map<string, Program>();
  /** By options and path. They outlive `forget`, so that only a file that has changed is parsed again. */
  private readonly parsed = new Map<string, TypeScript.SourceFile>();

  constructor(private readonly onRead: (path: string) => void) {}

  /** For when a script or a config has changed. */
  forget(): void {
    this.byConfig.clear();
    this.byFolder.clear();
  }

  /** The file that `specifier` means in the template or the module `from`, and the program that it is now part of. */
  add(specifier: string, from: string): { path: string; program: Program } | undefined {
    const isRelative = /^\.\.?[\\/]/.test(specifier);
    const guess = resolve(dirname(from), specifier);
    const near = this.at(isRelative ? guess : from);
    const path = near.resolve(specifier, resolve(from));
    // Reading a file that is missing has it watched.
    if (path === undefined) return void (isRelative && this.read(guess));
    const program = IN_PACKAGE.test(path) ? near : this.at(path);
    program.addRoot(path);
    return { path, program };
  }

  /** The program of the config nearest to a file. */
  at(path: string): Program {
    const folder = dirname(resolve(path));
    return remember(this.byFolder, folder, () => {
      const own = ['tsconfig.json', 'jsconfig.json']
        .map((name) => join(folder, name))
        .find(this.ts.sys.fileExists);
      const isTop = dirname(folder) === folder;
      return own ? this.configured(own) : isTop ? this.configured('') : this.at(folder);
    });
  }

  readonly read = (path: string): string | undefined => {
    if (!IN_PACKAGE.test(path)) this.onRead(path);
    return this.ts.sys.readFile(path);
  };

  parse(path: string, how: TypeScript.CreateSourceFileOptions, options: string, given?: string) {
    const { ts } = this;
    const key = options + how.impliedNodeFormat + path;
    const known = this.parsed.get(key);
    const text = given ?? (known && IN_PACKAGE.test(path) ? known.text : this.read(path));
    if (text === undefined) return undefined;
    if (text === known?.text) return known;
    // The comments of TypeScript's own libraries take a third of the time to load them.
    const isLibrary = /[\\/]lib\.[\w.]*d\.ts$/.test(path);
    const jsDocParsingMode = isLibrary ? ts.JSDocParsingMode.ParseNone : ts.JSDocParsingMode.ParseAll;
    return this.parsed.set(key, ts.createSourceFile(path, text, { ...how, jsDocParsingMode })).get(key);
  }

  /** With no path, the program of a project that has no config. */
  private configured(path: string): Program {
    return remember(this.byConfig, path, () => new Program(this, this.readConfig(path)));
  }

  private readConfig(path: string, seen: readonly string[] = []): Config {
    const { ts } = this;
    if (!path) {
      const options = { strict: true, target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.Preserve };
      return { options, errors: [], fileNames: filesWithGlobals() };
    }
    const errors: TypeScript.Diagnostic[] = [];
    const host = {
      ...ts.sys,
      readFile: this.read,
      onUnRecoverableConfigFileDiagnostic: errors.push.bind(errors),
    };
    const config = ts.getParsedCommandLineOfConfigFile(path, {}, host);
    if (!config) return { options: {}, fileNames: [], errors };
    // A config that only lists others, as Vite's does, stands for the one with the most files.
    const listed = config.fileNames.length > 0 ? [] : (config.projectReferences ?? []);
    const others = listed
      .map((reference) => ts.resolveProjectReferencePath(reference))
      .filter((other) => !seen.includes(other))
      .map((other) => this.readConfig(other, [...seen, path]));
    const [largest] = others.sort((a, b) => b.fileNames.length - a.fileNames.length);
    if (largest) return { ...largest, fileNames: others.flatMap(({ fileNames }) => fileNames) };
    return { ...config, errors: [...ts.getConfigFileParsingDiagnostics(config)] };
  }
}

export class Program {
  private readonly options: TypeScript.CompilerOptions;
  private readonly roots: Set<string>;
  private readonly resolutions: TypeScript.ModuleResolutionCache;
  /** Files that exist only here. They hold the types that components' files give their arguments. */
  private readonly written = new Map<string, string>();
  private readonly unwritten = new Map<string, Parameters<Program['write']>[1]>();
  private built: TypeScriptShapes | undefined;

  constructor(
    private readonly programs: Programs,
    private readonly config: Config,
  ) {
    const { ts } = programs;
    this.options = { ...config.options, allowJs: true, noEmit: true };
    this.resolutions = ts.createModuleResolutionCache(resolve(), (name) => name, this.options);
    // The other files of a project can change no type that a template uses, unless they are imported.
    const isAmbient = (text = '') =>
      /\bdeclare\s+(module|global)\b/.test(text) || !/\b(import|export|require)\b/.test(text);
    this.roots = new Set(
      config.fileNames.filter((path) => path.endsWith('.d.ts') || isAmbient(programs.read(path))),
    );
  }

  /** Why the config can't be read. An option that this copy of TypeScript doesn't know is passed over. */
  get fault(): string | undefined {
    const error = this.config.errors.find(({ code }) => code < 2000 || UNREADABLE.includes(code));
    const message = error && this.programs.ts.flattenDiagnosticMessageText(error.messageText, ' ');
    return message && `${error.file?.fileName ?? 'tsconfig.json'}: ${message}`;
  }

  resolve(specifier: string, from: string): string | undefined {
    const { ts } = this.programs;
    const modes = [undefined, ts.ModuleKind.ESNext] as const;
    const found = modes.map((mode) =>
      ts.resolveModuleName(specifier, from, this.options, ts.sys, this.resolutions, undefined, mode),
    );
    return found.find(({ resolvedModule }) => resolvedModule)?.resolvedModule!.resolvedFileName;
  }

  addRoot(path: string): void {
    this.roots.add(path);
    if (!this.built?.program.getSourceFile(path)) this.built = undefined;
  }

  /** `text` may ask what the modules export. It is called before the types are next read. */
  write(path: string, text: (shapesOfModules: () => TypeScriptShapes) => string): void {
    this.unwritten.set(path, text);
  }

  /** Builds the program anew if something has been added, so add all that is known first. */
  get shapes(): TypeScriptShapes {
    const texts = [...this.unwritten].map(([path, text]) => [path, text(() => this.build())] as const);
    this.unwritten.clear();
    for (const [path, text] of texts) {
      if (this.written.get(path) !== text) this.built = undefined;
      this.written.set(path, text);
    }
    return this.build();
  }

  private build(): TypeScriptShapes {
    if (this.built) return this.built;
    const { programs, options, written } = this;
    const { ts } = programs;
    const key = JSON.stringify(options);
    const host: TypeScript.CompilerHost = {
      ...ts.createCompilerHost(options),
      getModuleResolutionCache: () => this.resolutions,
      getSourceFile: (path, how) =>
        programs.parse(
          path,
          typeof how === 'object' ? how : { languageVersion: how },
          key,
          written.get(path),
        ),
    };
    const program = ts.createProgram([...this.roots, ...written.keys()], options, host);
    return (this.built = new TypeScriptShapes(ts, program));
  }
}
