import { storedPlan, type CompiledTag, type TextRewrite } from '../../../adapter.js';
import { TemplateSyntaxError } from '../../../index.js';
import type { CompileOptions, Environment, SyntaxNode, TagNode } from '../internals.js';
import { RESULT } from '../render/host.js';
import type { BodyText, TagReader } from './reader.js';
import type { Mustache, Term } from './scanner.js';

/** Parses a template with Handlebars, and puts the tags that the reader has compiled into the tree. */
export class TreeBuilder {
  /** How many tags have been put in. */
  private tagCount = 0;
  private next = 0;

  constructor(
    private readonly engine: Environment,
    private readonly reader: TagReader,
    private readonly options: CompileOptions,
  ) {}

  build(): SyntaxNode {
    const root = this.engine.parse(this.reader.read(), this.options);
    this.visitProgram(root, undefined, true);
    root.bodyTexts = this.reader.bodyTexts;
    return root;
  }

  private visitProgram(program: SyntaxNode | undefined, rewrite: TextRewrite | undefined, isScope = false) {
    const before = this.tagCount;
    for (const node of program?.body ?? []) this.visit(node, rewrite);
    if (program && isScope) program.isScope = this.tagCount > before;
  }

  private visit(node: SyntaxNode, rewrite: TextRewrite | undefined): void {
    if (node.type === 'ContentStatement') {
      if (rewrite) node.value = rewrite(node.value!, node.rightStripped === true);
      return;
    }
    const { mustache, tag, ifNoData } = this.reader.statements[this.next++]!;
    if (tag) {
      const bodies = tag.bodies.length > 0 ? this.splitSections(node.program!, tag.bodies, rewrite) : [];
      node.tag = this.tagNode(tag, bodies, mustache.sigil === '{' || mustache.sigil === '&');
      return;
    }
    node.ifNoData = ifNoData;
    if (rewrite && node.indent) node.indent = rewrite(node.indent, true);
    this.visitTerms(node, mustache);
    const isInverted = mustache.sigil === '^';
    if (isInverted) this.visitProgram(node.inverse, rewrite);
    this.visitProgram(node.program, rewrite, mustache.name !== 'if' && mustache.name !== 'unless');
    if (!isInverted) this.visitProgram(node.inverse, rewrite);
  }

  private splitSections(program: SyntaxNode, bodies: readonly BodyText[], outer: TextRewrite | undefined) {
    const sections: SyntaxNode[][] = [[]];
    for (const node of program.body!) {
      if (node.type === 'CommentStatement' && this.reader.statements[this.next]!.isSection) {
        this.next++;
        sections.push([]);
      } else {
        this.visit(node, bodies[sections.length - 1]!.rewrite ?? outer);
        sections.at(-1)!.push(node);
      }
    }
    return sections.map((body) => ({ ...program, body }));
  }

  /** Finds our tags among the subexpressions. `loc` replaces the places of what was parsed on its own. */
  private visitTerms(node: SyntaxNode, { terms }: Mustache, loc?: object): void {
    const values = node.hash?.pairs.map(({ value }) => value) ?? [];
    const nodes = [node.name ?? node.path, ...(node.params ?? []), ...values];
    // Terms and nodes don't pair up, as Handlebars reads `a .b` as one path. Their subexpressions do.
    const calls = terms.filter(({ call }) => call);
    for (const each of nodes) {
      if (each) this.visitTerm(each, each.type === 'SubExpression' ? calls.shift()?.call : undefined, loc);
    }
  }

  private visitTerm(node: SyntaxNode, call: Mustache | undefined, loc: object | undefined): void {
    if (loc) node.loc = loc;
    if (!call) return;
    const tag = this.reader.readCall(call);
    if (tag) node.tag = this.tagNode({ ...tag, plan: { ...tag.plan, target: RESULT } }, [], false);
    else this.visitTerms(node, call, loc);
  }

  private tagNode(
    { plan, expressions }: CompiledTag<Term, BodyText>,
    bodies: SyntaxNode[],
    unescaped: boolean,
  ): TagNode {
    this.tagCount++;
    return {
      json: JSON.stringify(storedPlan(plan)),
      expressions: expressions.map((term) => this.parseTerm(term, plan.tag)),
      bodies,
      unescaped,
    };
  }

  private parseTerm(term: Term, tagName: string): SyntaxNode {
    const place = this.reader.source.place(term.start, term.start + term.text.length);
    let node;
    try {
      const [first, ...others] = this.engine.parse(`{{_ ${term.text}}}`).body![0]!.params!;
      const name = term.text.slice(1);
      if (!first) throw new Error(`'${term.text}' is no path. Write ${name} or ./${name}.`);
      if (others.length > 0) throw new Error(`'${term.text}' is more than one value.`);
      node = first;
    } catch (cause) {
      const reason = `'${tagName}' has a bad argument. ${(cause as Error).message.split('\n').at(-1)}`;
      throw new TemplateSyntaxError(reason, { code: 'bad-expression', place, cause });
    }
    const start = { line: place.line, column: place.column - 1 };
    const end = { ...start, column: start.column + place.mark.length };
    this.visitTerm(node, term.call, { source: this.options.srcName, start, end });
    return node;
  }
}
