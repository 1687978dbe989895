import { filterArgumentProblem, stringLiteral, TemplateSource, type Installation } from '../../../adapter.js';
import { TemplateError, TemplateSyntaxError } from '../../../index.js';
import type { CallNode, Compiler, CompilerClass, Environment, Extension, ParserClass } from '../internals.js';
import { compilerVisitor } from '../shared-hooks.js';
import { callbackCompiler } from './callback-compiler.js';
import { TemplateParser, type Syntax } from './parser.js';
import { promiseCompiler } from './promise-compiler.js';
import { routineCompiler, type RoutineCompilerClass } from './routine-compiler.js';

/** No tag can have this name. */
const WHOLE_TEMPLATE = '@easytag';

/**
 * The hooks by which an extension compiles whole templates, for `precompile` too. Nunjucks gets one tag
 * in place of the source, and when it comes to compile that tag, its code is replaced with ours.
 */
export function compilingHooks(
  env: Environment,
  installation: Installation,
  usesPromises: boolean,
): Extension {
  let text = '';
  let OwnCompiler: RoutineCompilerClass | undefined;

  function compile(source: TemplateSource, native: Compiler, syntax: Syntax): string {
    OwnCompiler ??= (usesPromises ? promiseCompiler : callbackCompiler)(
      routineCompiler(native.constructor as CompilerClass),
    );
    const settings = {
      nodes: syntax.nodes,
      asyncFilters: env.asyncFilters,
      ownFilter: (node: CallNode) => ownFilter(node, source, env),
    };
    const compiler = new OwnCompiler(settings, native.templateName, env.opts.throwOnUndefined);
    try {
      compiler.compile(new TemplateParser(source, env, installation, syntax).parse());
    } catch (error) {
      throw error instanceof TemplateError ? keepWhole(error) : error;
    }
    return compiler.getCode();
  }

  return {
    tags: [WHOLE_TEMPLATE],
    preprocess(source) {
      text = source;
      return `${env.opts.tags?.blockStart || '{%'} ${WHOLE_TEMPLATE} ${env.opts.tags?.blockEnd || '%}'}`;
    },
    parse(parser, nodes, lexer) {
      const syntax = { Parser: parser.constructor as ParserClass, nodes, lexer };
      const own = text;
      text = '';
      parser.advanceAfterBlockEnd();
      return compilerVisitor(nodes, (native) => {
        const code = compile(new TemplateSource(own, native.templateName || undefined), native, syntax);
        native.getCode = () => code;
      });
    },
  };
}

function ownFilter({ name, args }: CallNode, source: TemplateSource, env: Environment) {
  const filter = env.filters[name.value]?.easytag;
  if (!filter) return undefined;
  // Nunjucks gives a byte-order mark a column, so the name may start one character earlier.
  const start = source.text.indexOf(name.value, source.offsetOf(name.lineno + 1, name.colno));
  const place = source.place(start, start + name.value.length);
  const problem = filterArgumentProblem(filter, args.children.length - 1);
  if (problem) throw new TemplateSyntaxError(problem, { code: 'bad-filter-arguments', place });
  return `easytag.filter(${stringLiteral(name.value)}, ${stringLiteral(JSON.stringify(place))})`;
}

/** Nunjucks calls an error's `Update`, and then throws a copy of its message alone, unless `Update` throws. */
function keepWhole(error: TemplateError): TemplateError {
  const value = () => {
    Reflect.deleteProperty(error, 'Update');
    throw error;
  };
  return Object.defineProperty(error, 'Update', { value, configurable: true });
}
