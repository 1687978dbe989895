import type { CompiledTag, TextRewrite } from '../../adapter.js';
import { TemplateSyntaxError } from '../../index.js';
import { RESULT } from './host.js';
import type { CompileOptions, Environment, SyntaxNode, TagNode } from './internals.js';
import type { Mustache, Term } from './scanner.js';
import type { Body, TagReader } from './tag-reader.js';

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
    const { mustache, tag } = this.reader.statements[this.next++]!;
    if (tag) {
      const bodies = tag.bodies.length > 0 ? this.splitSections(node.program!, tag.bodies, rewrite) : [];
      node.tag = this.tagNode(tag, bodies, mustache.sigil === '{' || mustache.sigil === '&');
      return;
    }
    if (rewrite && node.indent) node.indent = rewrite(node.indent, true);
    this.visitTerms(node, mustache);
    const isInverted = mustache.sigil === '^';
    if (isInverted) this.visitProgram(node.inverse, rewrite);
    this.visitProgram(node.program, rewrite, mustache.name !== 'if' && mustache.name !== 'unless');
    if (!isInverted) this.visitProgram(node.inverse, rewrite);
  }

  private splitSections(program: SyntaxNode, bodies: readonly Body[], outer: TextRewrite | undefined) {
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
    terms.forEach((term, index) => this.visitTerm(nodes[index], term, loc));
  }

  private visitTerm(node: SyntaxNode | undefined, { call }: Term, loc: object | undefined): void {
    if (node && loc) node.loc = loc;
    if (!node || !call) return;
    const tag = this.reader.readCall(call);
    if (tag) node.tag = this.tagNode({ ...tag, plan: { ...tag.plan, target: RESULT } }, [], false);
    else this.visitTerms(node, call, loc);
  }

  private tagNode(
    { plan, expressions }: CompiledTag<Term, Body>,
    bodies: SyntaxNode[],
    unescaped: boolean,
  ): TagNode {
    this.tagCount++;
    return {
      json: JSON.stringify(plan),
      expressions: expressions.map((term) => this.parseTerm(term, plan.tag)),
      bodies,
      unescaped,
    };
  }

  private parseTerm(term: Term, tagName: string): SyntaxNode {
    const place = this.reader.source.place(term.start, term.start + term.text.length);
    let node;
    try {
      node = this.engine.parse(`{{_ ${term.text}}}`).body![0]!.params![0]!;
    } catch (cause) {
      const reason = `'${tagName}' has a bad argument. ${(cause as Error).message.split('\n').at(-1)}`;
      throw new TemplateSyntaxError(reason, { code: 'bad-expression', place, cause });
    }
    const start = { line: place.line, column: place.column - 1 };
    const end = { ...start, column: start.column + place.mark.length };
    this.visitTerm(node, term, { source: this.options.srcName, start, end });
    return node;
  }
}
