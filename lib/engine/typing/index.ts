// The built-in engine for the type checker. The engine compiles to closures, so its tokens are read again here.
import type { ArgumentToken, TagParser } from '../../compile/parser.js';
import { TagCompiler } from '../../compile/tag-compiler.js';
import {
  ANY,
  assign,
  hostObject,
  loopVariables,
  read,
  type Binding,
  type Expression,
  type HostTyping,
  type Inclusion,
  type LookupRules,
  type Statement,
} from '../../contract/typing.js';
import type { TemplateSource } from '../../errors/source.js';
import { profile } from '../profile.js';
import { argumentsOf } from '../syntax/declared-tags.js';
import { Lexer } from '../syntax/lexer.js';
import { isDeclared, type AnyTag } from '../syntax/native-tag.js';
import type { SourceToken } from '../syntax/token.js';
import { builtInTags } from '../tags/index.js';
import { conditionOf, valueOf, wordsIn, type Word } from './expressions.js';

const FORLOOP = hostObject('forloop', 'counter counter0 revcounter revcounter0 first last parentloop');
const VIEWS = { items: 'entries', keys: 'keys', values: 'values' } as const;

const RULES: LookupRules = {
  calls: true,
  awaits: true,
  seesMethods: false,
  readsMaps: true,
  loopsOver: 'keys',
  superName: 'block',
  extras: {
    object: VIEWS,
    map: VIEWS,
    text: {
      ...{ capitalize: 'text', lower: 'text', strip: 'text', title: 'text', upper: 'text' },
      ...{ split: 'texts', splitlines: 'texts' },
    },
    date: {
      ...{ year: 'number', month: 'number', day: 'number', isoformat: 'text' },
      ...{ hour: 'number', minute: 'number', second: 'number' },
    },
  },
};

export function builtinTyping(installed: ReadonlyMap<string, AnyTag>): HostTyping {
  const tags = new Map([...builtInTags, ...installed]);
  return {
    rules: RULES,
    globals: ['forloop', 'block', 'csrf_token'],
    read: (source) => new Reader(source, tags).readBody([]).body,
  };
}

class Reader implements TagParser<SourceToken, Expression, Statement[]> {
  private readonly lexer: Lexer;
  private readonly compiler = new TagCompiler<SourceToken, Expression, Statement[]>(this, profile);
  /** A tag that declares nothing is taken for a block if the template has its end tag. */
  private readonly endNames: ReadonlySet<string>;

  constructor(
    readonly source: TemplateSource,
    private readonly tags: ReadonlyMap<string, AnyTag>,
  ) {
    this.lexer = new Lexer(source);
    this.endNames = new Set(source.text.match(/(?<=\{%\s{0,80})end[^\s%]+/g));
  }

  readBody(names: readonly string[]): { body: Statement[]; closer: SourceToken | undefined } {
    const body: Statement[] = [];
    for (let token; (token = this.lexer.next());) {
      if (token.type === 'variable') body.push(read(valueOf(this.contentsOf(token))));
      else if (names.includes(token.name)) return { body, closer: token };
      else if (token.type === 'block') for (const statement of this.readTag(token)) body.push(statement);
    }
    return { body, closer: undefined };
  }

  readArguments(token: SourceToken, words: ReadonlySet<string>): ArgumentToken[] {
    return argumentsOf(token, words);
  }

  compileExpression(argument: ArgumentToken): Expression {
    return conditionOf(wordsIn(argument));
  }

  readRaw(endName: string, opening: SourceToken) {
    return this.lexer.readRaw(opening, [endName]);
  }

  rewriteText(body: Statement[]): Statement[] {
    return body;
  }

  private readTag(token: SourceToken): Statement[] {
    const tag = this.tags.get(token.name);
    if (isDeclared(tag)) {
      return [{ kind: 'tag', definition: tag, ...this.compiler.compile(tag, token) }];
    }
    const words = this.wordsOf(token);
    const wordsAfter = (keyword: RegExp) =>
      words.filter((_, index) => keyword.test(words[index - 1]?.text ?? ''));
    const targets = wordsAfter(/^as(var)?$/);
    const assigned = targets.map(({ text }) => assign(text));
    const [first, second] = words;
    switch (token.name) {
      case 'comment':
      case 'verbatim':
        this.lexer.readRaw(token, [
          `end${token.name}`,
          ...(token.name === 'verbatim' && first ? [first.text] : []),
        ]);
        return [];
      case 'if':
        return this.readIf(token);
      case 'for':
        return this.readFor(words);
      case 'with':
        return [{ kind: 'scope', names: bindingsIn(words), body: this.bodyOf(token) }];
      case 'block':
        return [{ kind: 'block', name: first?.text ?? '', body: this.bodyOf(token) }];
      case 'extends':
        return [...inclusion('layout', words), ...blocksIn(this.readBody([]).body)];
      case 'include':
        return inclusion('include', words);
      case 'regroup':
        return regroup(words);
      case 'cycle':
      case 'firstof': {
        const values = targets[0] ? words.slice(0, words.indexOf(targets[0]) - 1) : words;
        // With one word, `cycle` names an earlier one.
        return [read(...(second || token.name === 'firstof' ? values : []).map(valueOf)), ...assigned];
      }
      case 'filter':
        return [
          read(first ? conditionOf([{ text: '0|', start: first.start - 2 }, ...words]) : ANY),
          ...this.bodyOf(token),
        ];
      case 'trans':
      case 'translate':
        return [read(valueOf(first), contextIn(words)), ...assigned];
      case 'blocktrans':
      case 'blocktranslate':
        return [
          read(contextIn(words)),
          { kind: 'scope', names: bindingsIn(words), body: this.bodyOf(token) },
          ...wordsAfter(/^asvar$/).map(({ text }) => assign(text)),
        ];
      default: {
        const body = this.bodyOf(token);
        if (typeof tag === 'object') return [...body, ...assigned];
        const names = words.map(({ text }): Binding => [text.replace(/=.*|["',]/gs, ''), ANY]);
        return [{ kind: 'scope', names, isOpen: true, body }, ...assigned];
      }
    }
  }

  private readIf(opening: SourceToken): Statement[] {
    const branches: Statement[][] = [];
    for (let token: SourceToken | undefined = opening; token && token.name !== 'endif';) {
      const test = read(conditionOf(this.wordsOf(token)));
      const { body, closer } = this.readBody(['elif', 'else', 'endif']);
      branches.push([test], body);
      token = closer;
    }
    return branches.flat();
  }

  private readFor(words: readonly Word[]): Statement[] {
    const at = words.length - (words.at(-1)?.text === 'reversed' ? 3 : 2);
    const variables = words.slice(0, at).flatMap(({ text }) => text.split(',').filter(Boolean));
    const names = [...loopVariables(variables, valueOf(words[at + 1])), FORLOOP];
    const { body, closer } = this.readBody(['empty', 'endfor']);
    return [
      { kind: 'scope', names, body },
      ...(closer?.name === 'empty' ? this.readBody(['endfor']).body : []),
    ];
  }

  private bodyOf({ name }: SourceToken): Statement[] {
    return this.endNames.has(`end${name}`) ? this.readBody([`end${name}`]).body : [];
  }

  private wordsOf(token: SourceToken): Word[] {
    return wordsIn(this.contentsOf(token)).slice(1);
  }

  private contentsOf({ contents, start }: SourceToken): Word {
    return { text: contents, start: this.source.text.indexOf(contents, start + 2) };
  }
}

/** Each `name=value`, and each `value as name`. */
function bindingsIn(words: readonly Word[]): Binding[] {
  return words.flatMap(({ text, start }, index): Binding[] => {
    if (text === 'as' && words[index + 1]) return [[words[index + 1]!.text, valueOf(words[index - 1])]];
    const name = /^[\p{L}\p{M}\p{N}_$]+(?==)/u.exec(text)?.[0];
    return name
      ? [[name, valueOf({ text: text.slice(name.length + 1), start: start + name.length + 1 })]]
      : [];
  });
}

/** The value after the word `context` of a translation. */
function contextIn(words: readonly Word[]): Expression {
  const index = words.findIndex(({ text }, index) => text === 'context' && words[index + 1]?.text !== 'as');
  return index < 0 ? ANY : valueOf(words[index + 1]);
}

function inclusion(kind: Inclusion['kind'], [word, ...options]: readonly Word[]): Statement[] {
  const template = valueOf(word);
  const name = template.kind === 'literal' ? String(template.value) : undefined;
  const sharing = options.some(({ text }) => text === 'only') ? 'none' : undefined;
  return [read(template), { kind, name, start: (word?.start ?? 0) + 1, names: bindingsIn(options), sharing }];
}

/** After `extends` only the blocks count, wherever they stand. */
function blocksIn(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement) => {
    if (statement.kind === 'block') return statement;
    return blocksIn(
      statement.kind === 'tag' ? statement.bodies.flat() : 'body' in statement ? statement.body : [],
    );
  });
}

function regroup([source, , key, , target]: readonly Word[]): Statement[] {
  if (!target) return [];
  const item: Expression = { kind: 'item', of: valueOf(source) };
  // The engine reads the key as a member of the target, and so does this.
  const grouper = valueOf({ text: `x.${key!.text}`, start: key!.start - 2 });
  const group: Expression = { kind: 'object', entries: [['list', { kind: 'list', parts: [item] }]] };
  return [
    { kind: 'scope', names: [['x', item]], body: [read(grouper)] },
    assign(target.text, { kind: 'list', parts: [group] }),
  ];
}
