import { Installation, TemplateSource, type EngineHooks } from '../../adapter.js';
import { TemplateSyntaxError, type Installable, type InstallOptions } from '../../index.js';
import {
  checkEdge,
  hookCompilers,
  recogniseSafeValues,
  type Buffer,
  type Edge,
  type Parser,
  type Token,
} from './internals.js';
import { profile } from './profile.js';
import { Render } from './runtime.js';
import { Scanner, STAND_IN } from './scanner.js';
import { TemplateCompiler } from './template-compiler.js';

/** An instance of Edge, as `Edge.create()` returns it. */
interface EdgeInstance {
  readonly compiler: object;
  readonly asyncCompiler: object;
  registerTag(tag: never): unknown;
}

/** Adds tags and libraries to one instance of Edge. Call it before the templates are compiled. */
export function install(
  instance: EdgeInstance,
  tags: readonly Installable[],
  options: InstallOptions = {},
): void {
  const edge = checkEdge(instance);
  Installation.install(edge, profile, tags, options, (installation) => setUp(edge, installation));
}

function setUp(edge: Edge, installation: Installation): EngineHooks {
  // One parser reads a template and the layouts that it extends.
  const compilers = new WeakMap<Parser, Map<string, TemplateCompiler>>();
  const compile = (parser: Parser, buffer: Buffer, token: Token) => {
    const compiler = token.properties!.name === STAND_IN && compilers.get(parser)?.get(token.filename);
    if (compiler) return compiler.compileTag(token, buffer);
    const reason = `'${token.properties!.name}' in ${token.filename} runs into other text. Put '(' after its name.`;
    throw new TemplateSyntaxError(reason);
  };

  hookCompilers(edge, {
    beforeLexing(text, filename, parser) {
      const source = new TemplateSource(text, filename);
      const hostTag = (name: string) => parser.tags[name] ?? parser.options.claimTag?.(name);
      const scanner = new Scanner(source, installation.tags, hostTag);
      const compiler = new TemplateCompiler(source, scanner.found, installation.tags, parser);
      compilers.set(parser, (compilers.get(parser) ?? new Map()).set(filename, compiler));
      return scanner.scan();
    },
    beforeRunning(template, isAsync) {
      template.easytag ??= new Render(installation, template, isAsync);
    },
  });
  recogniseSafeValues(edge);
  edge.registerTag({ tagName: STAND_IN, block: true, seekable: true, compile });

  return {
    // Edge must know the name itself too, for `@@name` to print it.
    addTag: ({ name, end }) =>
      edge.registerTag({ tagName: name, block: end !== undefined, seekable: true, compile }),
    addFilter: ({ name }, run) => edge.global(name, (value: unknown, ...args: unknown[]) => run(value, args)),
  };
}
