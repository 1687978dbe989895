import { stringLiteral } from '../../../adapter.js';
import type { Code, Environment, SyntaxNode, TagNode } from '../internals.js';
import { STATE_KEY } from '../render/state.js';

const STATE = `container.helpers["${STATE_KEY}"]`;
const NOT_INSTALLED =
  "This template has EasyTag's tags. Call install() on the Handlebars instance that runs it.";

/** Subclasses of an instance's two compilers, for a template that has tags or may see their variables. */
export function extendCompilers(
  engine: Environment,
  filters: ReadonlyMap<string, unknown>,
  bodyTexts: string | undefined,
): Pick<Environment, 'Compiler' | 'JavaScriptCompiler'> {
  class TagCompiler extends engine.Compiler {
    compiler = TagCompiler;

    override accept(node: SyntaxNode): unknown {
      if (node.ifNoData) this.requireData(node.path!, node.ifNoData);
      if (!node.tag && !node.isScope) return super.accept(node);
      this.sourceNode.unshift(node);
      if (node.tag) this.acceptTag(node.tag, node.type !== 'SubExpression');
      else this.opcode('easytagScope');
      this.sourceNode.shift();
      return node.tag ? undefined : super.accept(node);
    }

    private requireData(path: SyntaxNode, error: string): void {
      this.accept({ ...path });
      this.opcode('easytagRequireData', path.original, error);
    }

    private acceptTag({ json, expressions, bodies, unescaped }: TagNode, isStatement: boolean): void {
      // `context.renderTemplate` needs the partials.
      this.usePartial = true;
      const programs = bodies.map((body) => this.compileBody(body));
      for (const expression of expressions) this.accept(expression);
      const { blockParams } = this.options;
      const names = blockParams.some(Boolean) ? JSON.stringify(blockParams) : '';
      const method = !isStatement ? 'value' : unescaped ? 'unescaped' : 'print';
      this.opcode('easytagCall', method, json, programs, expressions.length, names);
      if (isStatement) this.opcode('append');
    }

    /** A body shares the block parameters of the block around it, unless it must run in Handlebars' wrapper. */
    private compileBody(body: SyntaxNode): number {
      if (body.body!.some(({ type }) => type.startsWith('Decorator'))) return this.compileProgram(body);
      const blockParams = this.options.blockParams.shift();
      const program = this.compileProgram({ ...body, blockParams });
      this.options.blockParams.unshift(blockParams);
      return program;
    }

    override opcode(name: string, ...args: unknown[]): void {
      if (name !== 'lookupBlockParam') return super.opcode(name, ...args);
      super.opcode('easytagBlockParam', ...args);
    }
  }

  class TagCodeGenerator extends engine.JavaScriptCompiler {
    compiler = TagCodeGenerator;
    private isScope = false;
    private skipsFilter = false;

    easytagScope(): void {
      this.isScope = true;
    }

    easytagCall(method: string, json: string, programs: number[], count: number, names: string): void {
      this.lookupPropertyFunctionIsUsed = true;
      this.useBlockParams ||= names !== '';
      const cases: Code[] = [];
      while (count-- > 0) cases.unshift([`case ${count}: return `, this.popStack(), '; ']);
      this.push([
        `easytag.${method}(${stringLiteral(json)}, easytag.frame(container, depth0, data, `,
        this.useBlockParams || this.useDepths ? 'blockParams, ' : 'undefined, ',
        this.useDepths ? 'depths, ' : 'undefined, ',
        `${stringLiteral(names)}, ${this.options.compat === true}, `,
        `[${programs.map((program) => this.environment.children[program]!.index)}]`,
        cases.length > 0 ? [', function(index) { switch (index) { ', cases, '} }))'] : '))',
      ]);
    }

    easytagBlockParam([depth, index]: number[], parts: string[]): void {
      this.useBlockParams = this.lookupPropertyFunctionIsUsed = true;
      const [name, values] = [stringLiteral(parts[0]!), `blockParams[${depth}]`];
      this.push(
        `(easytag && easytag.variables ? easytag.blockParam(${name}, ${values}, ${index}) : ${values}[${index}])`,
      );
      this.resolvePath('context', parts, 1);
    }

    easytagRequireData(name: string, error: string): void {
      const isAbsent = [this.popStack(), ' === undefined && !', this.nameLookup('helpers', name, 'helper')];
      this.pushSource(['if (', isAbsent, `) easytag.refuse(${stringLiteral(error)});`]);
    }

    /** A name with no arguments is no use of a filter, so Handlebars must not find that helper. */
    override invokeAmbiguous(name: string, isBlock: boolean): void {
      this.skipsFilter = filters.has(name);
      super.invokeAmbiguous(name, isBlock);
      this.skipsFilter = false;
    }

    override nameLookup(parent: Code, name: string, type: string): Code {
      const code = super.nameLookup(parent, name, type);
      if (!this.skipsFilter) return code;
      return [`(easytag && easytag.isFilter(${stringLiteral(name)}) ? undefined : `, code, ')'];
    }

    override lookupOnContext(parts: string[], falsy: boolean, strict: boolean, scoped: boolean): void {
      if (scoped || this.lastContext) return super.lookupOnContext(parts, falsy, strict, scoped);
      this.lookupPropertyFunctionIsUsed = true;
      const name = stringLiteral(parts[0]!);
      const { compat } = this.options;
      this.push(
        compat
          ? `container.lookup(easytag && easytag.variables ? easytag.holders(${name}, depths) : depths, ${name})`
          : `(easytag && easytag.variables ? easytag.holder(${name}, depth0) : depth0)`,
      );
      this.resolvePath('context', parts, compat ? 1 : 0, falsy, strict);
    }

    /** Programs and decorators both start with this declaration. */
    override lookupPropertyFunctionVarDeclaration(): string {
      return `easytag = ${STATE}, ${super.lookupPropertyFunctionVarDeclaration()}`;
    }

    override mergeSource(declarations: string): Code {
      const code = super.mergeSource(declarations);
      const guarded = (start: string, end: string) =>
        this.source.wrap([`var easytag = ${STATE};\n${start}\ntry {\n`, code, `} finally { ${end} }\n`]);
      if (this.isChild) return this.isScope ? guarded('easytag.enter();', 'easytag.leave();') : code;
      // A template with no tags of its own runs without EasyTag too.
      const otherwise = this.isScope ? ` else throw new Error(${stringLiteral(NOT_INSTALLED)});` : '';
      const texts = bodyTexts ? `, ${stringLiteral(bodyTexts)}` : '';
      return guarded(
        `if (easytag) easytag = easytag.start(container${texts});${otherwise}`,
        'if (easytag) easytag.end(container);',
      );
    }
  }

  return { Compiler: TagCompiler, JavaScriptCompiler: TagCodeGenerator };
}
