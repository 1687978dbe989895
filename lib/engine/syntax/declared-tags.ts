import { splitArguments } from '../../compile/split-arguments.js';
import { TagCompiler } from '../../compile/tag-compiler.js';
import type { TemplateSource } from '../../errors/source.js';
import type { ArgumentToken, TagParser, TextRewrite } from '../../compile/parser.js';
import { linkCall, type CallSite } from '../../run/site.js';
import type { TagDefinition } from '../../tag/definition.js';
import { ARGUMENT_GRAMMAR, compileArgument } from '../expressions/argument.js';
import type { Evaluate } from '../expressions/operand.js';
import { profile } from '../profile.js';
import type { Body, RenderPart } from '../render/body.js';
import { compactUnlessLarge } from '../render/compact.js';
import { TagHost } from '../render/host.js';
import type { Scope } from '../render/scope.js';
import type { TemplateParser } from './parser.js';
import type { SourceToken } from './token.js';

/** Compiles EasyTag's own kind of tag, through the same contract as an adapter. */
export class DeclaredTags implements TagParser<SourceToken, Evaluate, Body> {
  readonly source: TemplateSource;
  readonly compiler = new TagCompiler<SourceToken, Evaluate, Body>(this, profile);

  constructor(private readonly parser: TemplateParser) {
    this.source = parser.source;
  }

  compile(definition: TagDefinition, token: SourceToken): RenderPart {
    const { plan, expressions, bodies } = this.compiler.compile(definition, token);
    return running(
      linkCall(
        definition,
        plan,
        new TagHost(expressions, bodies, this.parser.flow),
        this.parser.settings.calls,
      ),
    );
  }

  readArguments(token: SourceToken, words: ReadonlySet<string>): ArgumentToken[] {
    return argumentsOf(token, words);
  }

  compileExpression({ text, required }: ArgumentToken): Evaluate {
    return compileArgument(text, this.parser, required);
  }

  readBody(names: readonly string[]) {
    return this.parser.parseUntil(names);
  }

  readRaw(endName: string, opening: SourceToken) {
    return this.parser.lexer.readRaw(opening, [endName]);
  }

  rewriteText(body: Body, rewrite: TextRewrite): Body {
    // The bodies that were started after this one are the ones inside it.
    const { bodies } = this.parser;
    for (const nested of bodies.splice(bodies.lastIndexOf(body))) nested.rewriteText(rewrite);
    return body;
  }
}

function running(site: CallSite<Scope>): RenderPart {
  return (scope, carrier) => {
    const html = site.run(scope, carrier);
    return typeof html === 'string' ? compactUnlessLarge(html) : html;
  };
}

/** The arguments of a tag in the built-in syntax. `words` are those that its declaration gives a meaning. */
export function argumentsOf(token: SourceToken, words: ReadonlySet<string>): ArgumentToken[] {
  const { source, name, start, end } = token;
  if (name === token.contents) return [];
  const argumentsStart = source.text.indexOf(name, start + 2) + name.length;
  return splitArguments(source, { start, argumentsStart, argumentsEnd: end - 2 }, ARGUMENT_GRAMMAR, words);
}
