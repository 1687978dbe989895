// Nunjucks for the type checker. The nodes are those of nunjucks 3.2, and of @11ty/nunjucks 3 and 4.
import type { CompiledTag, Installation, TemplateSource } from '../../adapter.js';
import {
  ANY,
  assign,
  findWord,
  hostObject,
  installationOn,
  loopVariables,
  other,
  read,
  type Binding,
  type Expression,
  type HostTyping,
  type Statement,
} from '../../contract/typing.js';
import { install } from './index.js';
import { findInternals, type Environment, type Node, type ParserClass } from './internals.js';
import { TemplateParser, type Syntax } from './parse.js';

type Field = 'name' | 'args' | 'body' | 'else_' | 'arr' | 'target' | 'template' | 'names' | 'cond';

/** Any node. Each kind has only its own fields. */
interface Tree extends Node, Record<Field | 'key' | 'val' | 'left' | 'right', Tree> {
  value: string & Tree;
  children: Tree[];
  targets: Tree[];
  contentArgs: (Tree | null)[];
  tag: CompiledTag<Tree, Tree>;
}

const LOOP = hostObject('loop', 'index index0 revindex revindex0 first last length');

export function nunjucksTyping(instance: object): HostTyping {
  const env = instance as Environment;
  const installation = installationOn(env, install);
  const syntax = syntaxOf(env);
  return {
    rules: { calls: false, awaits: false, seesMethods: true, loopsOver: 'entries', superName: 'super' },
    globals: [...Object.keys(env.globals), 'loop', 'caller'],
    read(source) {
      const root = new TemplateParser(source, env, installation, syntax).parse();
      return new Reader(source, installation.tags).statements(root as Tree);
    },
  };
}

/** Nunjucks shows its parser only to an extension, while it compiles. */
function syntaxOf(env: Environment): Syntax {
  let syntax: Syntax | undefined;
  const extension: Environment['extensionsList'][number] = {
    tags: ['look'],
    parse(parser, nodes, lexer) {
      syntax = { Parser: parser.constructor as ParserClass, nodes, lexer };
      parser.advanceAfterBlockEnd();
      return new nodes.NodeList(0, 0, []);
    },
  };
  const own = { extensionsList: { value: [extension] }, extensions: { value: {} }, opts: { value: {} } };
  const bare = Object.create(env, own) as Environment;
  new (findInternals(env).Template)({ type: 'string', obj: '{% look %}' }, bare, undefined, true);
  return syntax!;
}

class Reader {
  /** A list that the template adds to has more than the items that it was written with. */
  private readonly changesLists: boolean;

  constructor(
    private readonly source: TemplateSource,
    private readonly tags: Installation['tags'],
  ) {
    this.changesLists = /\.(push|unshift|splice)\(/.test(source.text);
  }

  readonly statements = (node: Tree | null | undefined): Statement[] => {
    if (!node) return [];
    const { statements, expression } = this;
    switch (node.typename) {
      case 'TemplateData':
        return [];
      case 'Root':
      case 'NodeList':
      case 'Output':
      case 'If':
      case 'IfAsync':
      case 'Switch':
      case 'Case':
      case 'Capture':
        return childrenOf(node).flatMap(statements);
      case 'For':
      case 'AsyncEach':
      case 'AsyncAll': {
        const variables = (node.name.children ?? [node.name]).map(({ value }) => value);
        const names = [...loopVariables(variables, expression(node.arr)), LOOP];
        return [{ kind: 'scope', names, body: statements(node.body) }, ...statements(node.else_)];
      }
      case 'Set': {
        const value = node.value ? expression(node.value) : ANY;
        const assigned = this.changesLists && value.kind === 'list' ? other(value) : value;
        return [...statements(node.body), ...node.targets.map((target) => assign(target.value, assigned))];
      }
      case 'Macro':
        return [assign(node.name.value), this.macro(node)];
      case 'Block':
        return [{ kind: 'block', name: node.name.value, body: statements(node.body) }];
      case 'Include':
      case 'Extends': {
        const template = expression(node.template);
        const name = template.kind === 'literal' ? String(template.value) : undefined;
        const kind = node.typename === 'Include' ? 'include' : 'layout';
        return [read(template), { kind, name, start: this.startOf(node.template, name ?? ''), names: [] }];
      }
      case 'Import':
        return [read(expression(node.template)), assign(node.target.value)];
      case 'FromImport': {
        const names = node.names.children.map((name) => (name.key ? name.value : name).value);
        return [read(expression(node.template)), ...names.map((name) => assign(name))];
      }
      case 'Tag': {
        const { plan, expressions, bodies } = node.tag;
        const parts = { expressions: expressions.map(expression), bodies: bodies.map(statements) };
        return [{ kind: 'tag', definition: this.tags.get(plan.tag)!, plan, ...parts }];
      }
      case 'CallExtension':
      case 'CallExtensionAsync':
        // What an extension takes for a name of its own looks like a variable, so its arguments are open too.
        return [{ kind: 'scope', names: [], isOpen: true, body: childrenOf(node).flatMap(statements) }];
      default:
        return [read(expression(node)), ...this.bodiesIn(node)];
    }
  };

  /** The body of a `filter` or a `call` stands among the arguments. */
  private bodiesIn({ typename, args }: Tree): Statement[] {
    const last = typename === 'FunCall' ? args.children.at(-1)?.children?.at(-1)?.value : undefined;
    if (last?.typename === 'Caller') return [this.macro(last)];
    const first = typename === 'Filter' ? args.children[0] : undefined;
    return first?.typename === 'Capture' ? this.statements(first) : [];
  }

  private macro({ args, body }: Tree): Statement {
    const parameters = args.children.flatMap((arg) => arg.children ?? [arg]);
    const names = parameters.map(({ key, value }): Binding => [key?.value ?? value, ANY]);
    const defaults = parameters.filter(({ key }) => key).map(({ value }) => this.expression(value));
    return { kind: 'scope', names, body: [read(...defaults), ...this.statements(body)] };
  }

  private readonly expression = (node: Tree): Expression => {
    const { expression } = this;
    switch (node.typename) {
      case 'Symbol':
        // No such variable exists, which is why templates write it.
        if (node.value === 'undefined') return { kind: 'literal', value: undefined };
        return { kind: 'name', name: node.value, start: this.startOf(node, node.value) };
      case 'Literal':
        return (node.value as unknown) instanceof RegExp ? ANY : { kind: 'literal', value: node.value };
      case 'LookupVal': {
        const [of, key] = [expression(node.target), expression(node.val)];
        if (key.kind !== 'literal') return other(of, key);
        const name = String(key.value);
        return { kind: 'member', of, name, start: this.startOf(node.val, name) };
      }
      case 'FunCall':
        return { kind: 'call', of: expression(node.name), args: node.args.children.map(expression) };
      case 'Filter':
        return other(...node.args.children.map(expression));
      case 'Is':
        return other(...[node.left, ...(node.right.args?.children ?? [])].map(expression));
      case 'Group':
        return node.children.length === 1
          ? expression(node.children[0]!)
          : other(...node.children.map(expression));
      case 'Array':
        return { kind: 'list', parts: node.children.map(expression) };
      case 'Dict':
      case 'KeywordArgs':
        return {
          kind: 'object',
          entries: node.children.map(({ key, value }) => [key.value, expression(value)]),
        };
      case 'Or':
      case 'And':
        return { kind: 'either', parts: [node.left, node.right].map(expression) };
      case 'InlineIf': {
        const parts = [node.body, node.else_].filter(Boolean).map(expression);
        return { kind: 'either', parts, test: expression(node.cond) };
      }
      case 'Capture':
      case 'Caller':
        return ANY;
      default:
        return other(...childrenOf(node).map(expression));
    }
  };

  /** Nunjucks gives a byte-order mark a column, and miscounts columns on the line where a `raw` block ends. */
  private startOf({ lineno, colno }: Node, word: string): number {
    const { source } = this;
    const at = source.offsetOf(lineno + 1, colno + 1);
    const near = [at, at - 1, at + 1].find((start) => source.text.startsWith(word, start));
    return near ?? findWord(source.text, word, source.offsetOf(lineno + 1, 1));
  }
}

function childrenOf(node: Tree): Tree[] {
  if (node.children) return node.children;
  return (Object.values(node).flat() as (Tree | null)[]).filter((field): field is Tree => !!field?.typename);
}
