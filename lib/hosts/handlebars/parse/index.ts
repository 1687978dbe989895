import { TemplateSource, type Installation } from '../../../adapter.js';
import type { CompileOptions, Environment, RunOptions, SyntaxNode, Template } from '../internals.js';
import { placedIn } from '../render/helpers.js';
import { STATE_KEY, type RenderState } from '../render/state.js';
import { extendCompilers } from './code.js';
import { TagReader } from './reader.js';
import { TreeBuilder } from './tree.js';

const NAME_ALONE = /\{\{[~{&#^\s]{0,40}(?:else\s+)?[["']?([^\s{}~[\]"']+)[\]"']?\s*(?:[~}]|as\s+\|)/g;
const CALLED_NAME = /(?:\{\{|\()[~{&#^/(,\s]*(?:else[,\s]+)?([^\s"'(),=[{|}~]*)/g;

type Compiled = Template & Record<'_setup' | '_child', (...args: unknown[]) => unknown>;

/** Makes one instance's `compile` and `precompile` read our tags. */
export function wrapCompilers(engine: Environment, installation: Installation): void {
  const { tags, filters } = installation;
  const { compile, precompile } = engine;

  function parse(text: string, options: CompileOptions, name: string | undefined): SyntaxNode {
    const reader = new TagReader(new TemplateSource(text, name), installation, engine);
    return new TreeBuilder(engine, reader, options).build();
  }

  function generate(tree: SyntaxNode, given: CompileOptions | undefined, asObject: boolean): unknown {
    const options = { data: true, ...given, ...(given?.compat && { useDepths: true }) };
    const { Compiler, JavaScriptCompiler } = extendCompilers(engine, filters, tree.bodyTexts);
    return new JavaScriptCompiler().compile(
      new Compiler().compile(tree, options),
      options,
      undefined,
      asObject,
    );
  }

  /** A tag's name is often a word of the page too, such as a class, and that must not cost a second parse. */
  function mentionsTags(text: string): boolean {
    const isThere = (name: string) => name !== 'else' && text.includes(name);
    const names = [...tags.values()]
      .flatMap(({ name, sections }) => [name, ...sections.keys()])
      .filter(isThere);
    return names.length > 0 && [...text.matchAll(CALLED_NAME)].some(([, name]) => names.includes(name!));
  }

  /** Whether a filter's name may stand in braces with no arguments, where it means the data. */
  function namesFilterAlone(text: string): boolean {
    return [...text.matchAll(NAME_ALONE)].some(([, name]) => filters.has(name!));
  }

  // Any precompiled template may become a partial in a tag's body, so each can read variables.
  engine.precompile = (input, options = {}) =>
    typeof input === 'string'
      ? generate(parse(input, options, options.srcName), options, false)
      : precompile(input, options);

  engine.compile = (input, options = {}, partialOf) => {
    const plain = compile(input, options) as Compiled;
    if (typeof input !== 'string') return plain;
    const text = input;
    let usual: Compiled | undefined;
    let extended: Compiled | undefined;

    // A partial inherits the options of the template that first uses it, and so its name.
    const nameIn = (run?: RunOptions) =>
      (!partialOf && options.srcName) || (run?.partial ? run.name : undefined);

    /** A template with no tags runs as Handlebars compiles it, unless it is a partial that may see variables. */
    function choose(run?: RunOptions): Compiled {
      if (!usual) {
        const hidesFilter = filters.size > 0 && namesFilterAlone(text);
        const tree = hidesFilter || mentionsTags(text) ? parse(text, options, nameIn(run)) : undefined;
        usual = tree && (hidesFilter || tree.isScope) ? (extended = extend(tree)) : plain;
      }
      const seesVariables = run?.partial && (run.helpers?.[STATE_KEY] as RenderState | undefined)?.variables;
      return seesVariables ? (extended ??= extend(parse(text, options, nameIn(run)))) : usual;
    }

    function extend(tree: SyntaxNode): Compiled {
      return engine.template(generate(tree, options, true)) as Compiled;
    }

    function template(this: unknown, context: unknown, run?: RunOptions): string {
      try {
        // The end of the page asks for the name, which may say that the output is no HTML.
        const name = nameIn(run);
        return choose(run).call(this, context, name && !run?.partial ? { ...run, name } : run);
      } catch (error) {
        throw placedIn(new TemplateSource(text, nameIn(run)), error);
      }
    }
    template._setup = (...args: unknown[]) => choose()._setup(...args);
    template._child = (...args: unknown[]) => choose()._child(...args);
    return template;
  };
}
