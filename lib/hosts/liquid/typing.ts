// LiquidJS for the type checker. The nodes are those of 10.21 to 10.31.
import type { CompiledTag, Installation } from '../../adapter.js';
import {
  ANY,
  assign,
  hostObject,
  installationOn,
  loopVariables,
  other,
  read,
  type Binding,
  type Expression,
  type HostTyping,
  type Inclusion,
  type Statement,
} from '../../contract/typing.js';
import { install } from './index.js';
import type { Liquid, LiquidToken } from './internals.js';

/** A value with its filters, or any token of an expression. Each kind has only its own fields. */
interface Term extends Partial<LiquidToken> {
  readonly initial?: { readonly postfix: readonly Term[] };
  readonly filters?: readonly { readonly args: readonly (Term | [key: string, value?: Term])[] }[];
  readonly content?: unknown;
  readonly variable?: Term;
  readonly props?: readonly Term[];
  readonly lhs?: Term;
  readonly rhs?: Term;
}

interface Hash {
  readonly hash: Record<string, Term | undefined>;
}

/** An output, or any tag. Each has only its own fields. */
interface Node {
  readonly token: LiquidToken;
  readonly name?: string;
  readonly tag?: CompiledTag<Term, Node[]>;
  readonly value?: Term;
  readonly key: string;
  readonly variable: string;
  readonly block: string;
  readonly collection: Term;
  readonly hash?: Hash;
  readonly args?: Hash;
  readonly file?: string | Term | Node[];
  readonly withVar?: Term;
  readonly with?: { readonly value: Term; readonly alias?: string };
  readonly forBinding?: { readonly value: Term; readonly alias?: string };
  /** What older releases call `forBinding`. */
  readonly for?: Node['forBinding'];
  readonly candidates?: readonly Term[];
  readonly group?: Term;
  readonly branches?: readonly { value?: Term; values?: Term[]; templates: Node[] }[];
  readonly templates?: Node[];
  readonly elseTemplates?: Node[];
  localScope?(): Iterable<{ readonly content: string }>;
}

interface Options {
  readonly globals: object;
  readonly ownPropertyOnly: boolean;
  readonly jekyllInclude: boolean;
}

const POSITIONS = 'length name parentloop index index0 rindex rindex0 first last';
const FORLOOP = hostObject('forloop', POSITIONS);
const TABLEROWLOOP = hostObject('tablerowloop', `${POSITIONS} row col col0 col_first col_last`);
const SIZE = { size: 'number' } as const;
const ENDS = { ...SIZE, first: 'item', last: 'item' } as const;

export function liquidTyping(instance: object): HostTyping {
  const liquid = instance as Liquid;
  const options = liquid.options as unknown as Options;
  const reader = new Reader(installationOn(liquid, install).tags, options);
  return {
    rules: {
      calls: true,
      awaits: true,
      seesMethods: !options.ownPropertyOnly,
      loopsOver: 'entries',
      extras: { list: ENDS, text: ENDS, object: SIZE, map: SIZE, iterable: SIZE, date: SIZE },
      catchAlls: ['toLiquid', 'liquidMethodMissing'],
      superName: 'block',
    },
    globals: [
      ...Object.keys(options.globals),
      'forloop',
      'tablerowloop',
      ...(options.jekyllInclude ? ['include'] : []),
    ],
    read: ({ text }) => reader.statements(liquid.parse(text) as Node[]),
  };
}

class Reader {
  constructor(
    private readonly tags: Installation['tags'],
    private readonly options: Options,
  ) {}

  readonly statements = (nodes: readonly Node[] = []): Statement[] =>
    nodes.flatMap((node) => this.read(node));

  private read(node: Node): Statement[] {
    const { statements } = this;
    if (node.tag?.plan) {
      const { plan, expressions, bodies } = node.tag;
      const parts = { expressions: expressions.map(expression), bodies: bodies.map(statements) };
      return [{ kind: 'tag', definition: this.tags.get(plan.tag)!, plan, ...parts }];
    }
    switch (node.name) {
      case undefined:
      case 'echo':
        return node.value ? [read(expression(node.value))] : [];
      case 'assign':
        return [assign(node.key, expression(node.value))];
      case 'capture':
      case 'increment':
      case 'decrement':
        return [...statements(node.templates), assign(node.variable)];
      case 'cycle':
        return [read(...[node.group, ...node.candidates!].map(expression))];
      case 'if':
      case 'unless':
      case 'case':
        return [
          read(expression(node.value)),
          ...node.branches!.flatMap(({ value, values = [], templates }) => [
            read(...[value, ...values].map(expression)),
            ...statements(templates),
          ]),
          ...statements(node.elseTemplates),
        ];
      case 'for':
      case 'tablerow': {
        const loop = node.name === 'for' ? FORLOOP : TABLEROWLOOP;
        const modifiers = Object.values((node.hash ?? node.args)!.hash);
        const names = [...loopVariables([node.variable], expression(node.collection)), loop];
        return [
          read(...modifiers.filter((term) => term?.getText!() !== 'continue').map(expression)),
          { kind: 'scope', names, body: statements(node.templates) },
          ...statements(node.elseTemplates),
        ];
      }
      case 'liquid':
        return statements(node.templates);
      case 'block':
        return [{ kind: 'block', name: node.block, body: statements(node.templates) }];
      case 'include':
      case 'render':
      case 'layout':
        return 'file' in node ? this.inclusion(node) : this.foreignTag(node);
      default:
        return this.foreignTag(node);
    }
  }

  private inclusion(node: Node): Statement[] {
    const { file, token } = node;
    const name = typeof file === 'string' ? file : undefined;
    // A name with `{{ }}` in it is parsed on its own, so its places are not those of this template.
    const computed = typeof file === 'object' && !Array.isArray(file) ? [read(expression(file))] : [];
    const hash = Object.entries((node.hash ?? node.args)!.hash);
    const names = hash.map(([key, term]): Binding => [key, expression(term)]);
    const { withVar, with: given = withVar && { value: withVar }, forBinding = node.for } = node;
    if (given) names.push([given.alias ?? name ?? '', expression(given.value)]);
    if (forBinding) {
      names.push(...loopVariables([forBinding.alias ?? name ?? ''], expression(forBinding.value)), FORLOOP);
    }

    const start =
      token.begin +
      Math.max(
        0,
        token.getText().indexOf(name ?? '', token.getText().indexOf(node.name!) + node.name!.length),
      );
    const inclusion: Inclusion = { kind: 'include', name, start, names, sharing: 'both ways' };
    if (node.name === 'render') return [...computed, { ...inclusion, sharing: 'none' }];
    if (node.name === 'layout') {
      const layout = file === undefined ? [] : [{ ...inclusion, kind: 'layout' } as const];
      return [...computed, ...this.statements(node.templates), ...layout];
    }
    const jekyllNames: Binding[] = [['include', { kind: 'object', entries: names }]];
    return [...computed, this.options.jekyllInclude ? { ...inclusion, names: jekyllNames } : inclusion];
  }

  /** Of an application's own tag, only what Liquid's static analysis asks for, and its usual field, can be seen. */
  private foreignTag(node: Node): Statement[] {
    const body = Array.isArray(node.templates) ? this.statements(node.templates) : [];
    const assigned = Array.from(node.localScope?.() ?? [], ({ content }) => assign(content));
    const words = node.token.getText().match(/(?<![.\w-])[\w-]+(?![.\w-])/g) ?? [];
    return [{ kind: 'scope', names: words.map((word) => [word, ANY]), isOpen: true, body }, ...assigned];
  }
}

function expression(term: Term | undefined): Expression {
  if (!term) return ANY;
  if (term.initial) return filtered(term);
  if (term.props) return path(term);
  if (term.lhs) return other(expression(term.lhs), expression(term.rhs));
  // `nil`, `empty` and `blank` are objects.
  return 'content' in term && typeof term.content !== 'object'
    ? { kind: 'literal', value: term.content }
    : ANY;
}

function filtered({ initial, filters = [] }: Term): Expression {
  const operands = initial!.postfix.map(expression);
  const args = filters.flatMap(({ args }) =>
    args.map((arg) => expression(Array.isArray(arg) ? arg[1] : arg)),
  );
  return operands.length === 1 && filters.length === 0 ? operands[0]! : other(...operands, ...args);
}

function path({ variable, props }: Term): Expression {
  let of = variable && expression(variable);
  for (const prop of props!) {
    const { content, begin = 0 } = prop;
    if (typeof content !== 'string' && typeof content !== 'number') of = other(of ?? ANY, expression(prop));
    else {
      const step = { name: String(content), start: begin + (/["']/.test(prop.input![begin]!) ? 1 : 0) };
      of = of ? { kind: 'member', of, ...step } : { kind: 'name', ...step };
    }
  }
  return of!;
}
