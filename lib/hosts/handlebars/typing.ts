// Handlebars for the type checker. The nodes are those of 4.7.
import type { CallPlan, Installation, TemplateSource } from '../../adapter.js';
import {
  ANY,
  findWord,
  installationOn,
  other,
  read,
  type Binding,
  type Expression,
  type HostTyping,
  type Scope,
  type Statement,
} from '../../contract/typing.js';
import { checkedTree } from './driver.js';
import { install } from './index.js';
import type { Environment } from './internals.js';
import { TagReader } from './parse/reader.js';
import { TreeBuilder } from './parse/tree.js';

/** Any node. Each kind has only its own fields. */
interface Node {
  readonly type: string;
  readonly loc: { readonly start: { readonly line: number; readonly column: number } };
  readonly body: readonly Node[];
  readonly blockParams?: readonly string[];
  readonly program?: Node;
  readonly inverse?: Node;
  readonly name: Node;
  readonly path: Node;
  readonly params: readonly Node[];
  readonly hash?: { readonly pairs: readonly { readonly key: string; readonly value: Node }[] };
  readonly value: unknown;
  readonly original: string;
  readonly parts: readonly string[];
  readonly depth: number;
  readonly data: boolean;
  readonly tag?: { readonly json: string; readonly expressions: Node[]; readonly bodies: Node[] };
}

export function handlebarsTyping(instance: object): HostTyping {
  const engine = instance as Environment;
  const installation = installationOn(engine, install);
  return {
    rules: { calls: true, awaits: false, seesMethods: false, loopsOver: 'values' },
    globals: [],
    read(source) {
      const root =
        checkedTree(source.text) ??
        new TreeBuilder(engine, new TagReader(source, installation, engine), {}).build();
      return new Reader(source, engine, installation).statements(root as Node);
    },
  };
}

class Reader {
  /** The tags that stand as subexpressions in the statement that is being read. */
  private calls: Statement[] = [];

  constructor(
    private readonly source: TemplateSource,
    private readonly engine: Environment,
    private readonly installation: Installation,
  ) {}

  readonly statements = (program: Node | undefined): Statement[] => {
    const outer = this.calls;
    const statements = (program?.body ?? []).flatMap((node) => {
      const calls = (this.calls = []);
      const own = this.read(node);
      return [...calls, ...own];
    });
    this.calls = outer;
    return statements;
  };

  private read(node: Node): Statement[] {
    if (node.tag) return [this.tag(node.tag)];
    switch (node.type) {
      case 'MustacheStatement':
        return [read(this.callsHelper(node) ? this.helper(node) : this.path(node.path))];
      case 'BlockStatement':
        return [...this.block(node), ...this.statements(node.inverse)];
      case 'PartialStatement':
      case 'PartialBlockStatement':
        return this.partial(node);
      case 'DecoratorBlock':
        return [
          { kind: 'partial', name: String(node.params[0]?.value), body: this.statements(node.program) },
        ];
      default:
        return [];
    }
  }

  private tag({ json, expressions, bodies }: NonNullable<Node['tag']>): Statement {
    const plan = JSON.parse(json) as CallPlan;
    const parts = { expressions: expressions.map(this.expression), bodies: bodies.map(this.statements) };
    return { kind: 'tag', definition: this.installation.tags.get(plan.tag)!, plan, ...parts };
  }

  private block(node: Node): Statement[] {
    const { path, params, program } = node;
    const body = this.statements(program);
    const scope = (context: Expression, first = context): Scope => {
      const names = (program?.blockParams ?? []).map((name, index): Binding => [name, index ? ANY : first]);
      return { kind: 'scope', context, names, body };
    };
    const isRaw = this.source.text.startsWith('{{{{', this.startOf(node) + 1);
    if (!this.callsHelper(node) && !isRaw) return [{ ...scope(this.path(path), ANY), isSection: true }];
    const value =
      params.length === 1 && ['with', 'each'].includes(path.original) && this.expression(params[0]!);
    if (value) return [scope(path.original === 'each' ? { kind: 'item', of: value } : value)];
    // Any other helper may give its body any context.
    return [read(this.helper(node)), ...(['if', 'unless'].includes(path.original) ? body : [scope(ANY)])];
  }

  private partial(node: Node): Statement[] {
    const { name, params, hash, program } = node;
    const literal = name.type === 'SubExpression' ? undefined : String(name.original);
    const body = this.statements(program);
    const include: Statement = {
      kind: 'include',
      name: literal,
      start: findWord(this.source.text, literal ?? '', this.startOf(name)),
      names: (hash?.pairs ?? []).map(({ key, value }) => [key, this.expression(value)]),
      context: params[0] ? this.expression(params[0]) : { kind: 'context', up: 0 },
    };
    const computed = literal === undefined ? [read(this.expression(name))] : [];
    if (!program) return [...computed, include];
    const inline = body.filter(({ kind }) => kind === 'partial');
    const block = {
      kind: 'partial',
      name: '@partial-block',
      body: body.filter(({ kind }) => kind !== 'partial'),
    } as const;
    return [...computed, { kind: 'scope', names: [], body: [...inline, block, include] }];
  }

  /** With no value, a filter's name means the data. */
  private callsHelper({ path, params, hash }: Node): boolean {
    const isHelper = Object.hasOwn(this.engine.helpers, path.original);
    return params.length > 0 || !!hash || (isHelper && !this.installation.filters.has(path.original));
  }

  private helper({ params, hash }: Node): Expression {
    return other(...[...params, ...(hash?.pairs ?? []).map(({ value }) => value)].map(this.expression));
  }

  private readonly expression = (node: Node): Expression => {
    if (node.type === 'PathExpression') return this.path(node);
    if (node.type !== 'SubExpression') return { kind: 'literal', value: node.value };
    if (!node.tag) return this.helper(node);
    const call = this.tag(node.tag);
    this.calls.push(call);
    return ANY;
  };

  /** In the place of a path, a literal is a name too. */
  private path(node: Node): Expression {
    const { original, parts = [String(original)], data, depth = 0 } = node;
    if (data && parts[0] !== 'root') return ANY;
    if (parts.length === 0) return { kind: 'context', up: depth };
    const isScoped = depth > 0 || /^(\.|this\b)/.test(original);
    const up = data ? Infinity : isScoped ? depth : undefined;
    let of: Expression | undefined;
    let from = this.startOf(node);
    for (const name of data ? parts.slice(1) : parts) {
      const start = findWord(this.source.text, name, from);
      of = of ? { kind: 'member', of, name, start } : { kind: 'name', name, start, up };
      from = start + name.length;
    }
    return of ?? { kind: 'context', up: Infinity };
  }

  /** One short of it, since Handlebars gives a byte-order mark a column. */
  private startOf({ loc: { start } }: Node): number {
    return this.source.offsetOf(start.line, start.column);
  }
}
