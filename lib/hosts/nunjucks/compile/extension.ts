// A template is compiled to one of three kinds of code:
// - Nunjucks' own, for a sync render of a template with none of our tags or filters;
// - code with no callbacks, for a sync render of any other template;
// - the same code as generators, for a render that can wait. Any template may include a tag, and any tag may
//   wait for an argument. Precompiled templates and those of version 4 have only this kind.
import { stringLiteral, TemplateSource, type Installation } from '../../../adapter.js';
import { filterArgumentProblem } from '../../../contract/internal.js';
import { TemplateError, TemplateSyntaxError } from '../../../index.js';
import {
  compilerVisitor,
  descendants,
  type CallNode,
  type Compiler,
  type CompilerClass,
  type Environment,
  type Extension,
  type ListNode,
  type Node,
  type Nodes,
  type ParserClass,
  type Template,
  type TemplateHooks,
} from '../internals.js';
import { TemplateParser, type Syntax } from '../parse.js';
import type { TemplateSupport } from '../render/support.js';
import { isWaitingTwin } from '../render/templates.js';
import { baseCompiler, USE_OUR_RUNTIME, type BaseCompilerClass } from './base-compiler.js';
import { callbackCompiler } from './callback-compiler.js';
import { promiseCompiler } from './promise-compiler.js';
import { routineCompiler, type RoutineCompilerClass } from './routine-compiler.js';

/** No tag can have this name. */
const WHOLE_TEMPLATE = '@easytag';

interface Parsed {
  readonly parser: TemplateParser;
  readonly root: ListNode;
}

/**
 * An extension that compiles whole templates, for `precompile` too. Nunjucks gets one tag in place of the
 * source, and the extension parses the source when it is asked to parse that tag.
 */
export function compilingExtension(
  env: Environment,
  installation: Installation,
  support: TemplateSupport,
  usesPromises: boolean,
): Extension & Pick<TemplateHooks, '_compile'> {
  /** The template that is being compiled. `precompile` has none. */
  let compiling: Template | undefined;
  let preprocessed = '';
  let classes: { Base: BaseCompilerClass; Routines: RoutineCompilerClass } | undefined;

  function classesFor(native: Compiler, nodes: Nodes) {
    if (classes) return classes;
    const Base = baseCompiler(native.constructor as CompilerClass, nodes);
    const Routines = (usesPromises ? promiseCompiler : callbackCompiler)(routineCompiler(Base));
    return (classes = { Base, Routines });
  }

  function parse(text: string, name: string | undefined, syntax: Syntax): Parsed {
    const parser = new TemplateParser(new TemplateSource(text, name || undefined), env, installation, syntax);
    return { parser, root: keepingErrorsWhole(() => parser.parse()) };
  }

  function isOwnFilter(node: Node): boolean {
    return node.typename === 'Filter' && support.filters.has(env.filters[(node as CallNode).name.value]!);
  }

  function ownFilter(node: CallNode, source: TemplateSource): string | undefined {
    if (!isOwnFilter(node)) return undefined;
    const { name, args } = node;
    // Nunjucks gives a byte-order mark a column, so the name may start one character earlier.
    const start = source.text.indexOf(name.value, source.offsetOf(name.lineno + 1, name.colno));
    const place = source.place(start, start + name.value.length);
    const problem = filterArgumentProblem(installation.filters.get(name.value)!, args.children.length - 1);
    if (problem) throw new TemplateSyntaxError(problem, { code: 'bad-filter-arguments', place });
    return `easytag.filter(${stringLiteral(name.value)}, ${stringLiteral(JSON.stringify(place))})`;
  }

  /** Gives the tree to Nunjucks, whose compiler gets the base compiler's methods before it comes to it. */
  function compileNatively({ root }: Parsed, nodes: Nodes): Node {
    const prepare = compilerVisitor(nodes, (native) => {
      Object.setPrototypeOf(native, classesFor(native, nodes).Base.prototype as object);
      native._emit(USE_OUR_RUNTIME);
    });
    return new nodes.NodeList(0, 0, [prepare, ...root.children]);
  }

  function replaceCode(native: Compiler, { parser, root }: Parsed, nodes: Nodes, waits: boolean): void {
    const settings = {
      waits,
      usesPromises,
      asyncFilters: env.asyncFilters,
      bodyTexts: parser.compiler.bodyTexts,
      ownFilter: (node: CallNode) => ownFilter(node, parser.source),
    };
    const { Routines } = classesFor(native, nodes);
    const compiler = new Routines(settings, native.templateName, env.opts.throwOnUndefined);
    keepingErrorsWhole(() => compiler.compile(root));
    native.getCode = () => compiler.getCode();
  }

  return {
    tags: [WHOLE_TEMPLATE],

    _compile(template, compile) {
      const outer = compiling;
      compiling = template;
      try {
        compile.call(template);
      } finally {
        compiling = outer;
      }
      // Another environment that shares the loader may run this code.
      if (!template.tmplProps) template.rootRenderFunc.support = support;
    },

    preprocess(source) {
      preprocessed = source;
      return `${env.opts.tags?.blockStart || '{%'} ${WHOLE_TEMPLATE} ${env.opts.tags?.blockEnd || '%}'}`;
    },

    parse(parser, nodes, lexer) {
      const syntax = { Parser: parser.constructor as ParserClass, nodes, lexer };
      const text = preprocessed;
      preprocessed = '';
      parser.advanceAfterBlockEnd();
      if (!compiling || usesPromises || isWaitingTwin(compiling)) {
        // In `precompile` only the compiler knows the template's name.
        return compilerVisitor(nodes, (native) =>
          replaceCode(native, parse(text, native.templateName, syntax), nodes, true),
        );
      }
      const parsed = parse(text, compiling.path, syntax);
      const usesOurs =
        parsed.parser.hasTags ||
        (installation.filters.size > 0 && descendants(parsed.root).some(isOwnFilter));
      if (!usesOurs) return compileNatively(parsed, nodes);
      return compilerVisitor(nodes, (native) => replaceCode(native, parsed, nodes, false));
    },
  };
}

/** Nunjucks calls an error's `Update`, and then throws a copy of its message alone, unless `Update` throws. */
function keepingErrorsWhole<T>(job: () => T): T {
  try {
    return job();
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    const value = () => {
      Reflect.deleteProperty(error, 'Update');
      throw error;
    };
    throw Object.defineProperty(error, 'Update', { value, configurable: true });
  }
}
