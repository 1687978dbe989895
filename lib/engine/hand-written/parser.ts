import type { CompileFunction, DeclaredTagParser } from '../../tag/compile-function.js';
import { defineFunctionTag } from '../../library/function-tag.js';
import { HandlerNodeList } from '../../run/handler-context.js';
import { isAsyncFunction } from '../../tag/define.js';
import type { Context, NodeList } from '../../index.js';
import { Body, type RenderPart } from '../render/body.js';
import { Flow } from '../render/flow.js';
import { HeldBody } from '../render/host.js';
import type { TemplateParser } from '../syntax/parser.js';
import { SourceToken } from '../syntax/token.js';
import { ENGINE_PARSER, evaluateIn, type WithEngineParser } from './node.js';

/** Runs a compile function. Its node becomes a function tag, and so gets the core's context, order and errors. */
export function compileHandWritten(
  compile: CompileFunction,
  parser: TemplateParser,
  token: SourceToken,
): RenderPart {
  const { name, source, start, end } = token;
  const node = compile(publicParser(parser), token);
  if (typeof node?.render !== 'function') {
    throw parser.error(
      `The compile function of '${name}' must return a Node, with a method render(context).`,
      'bad-node',
    );
  }
  const options = { name, args: [], takesContext: true, async: isAsyncFunction(node.render) };
  const definition = defineFunctionTag((context: Context) => node.render(context), options, {});
  // The compile function has read the arguments, so the core is shown none.
  const bare = Object.assign(new SourceToken('block', source, start, end), { contents: name });
  return parser.declared.compile(definition, bare);
}

/** Django's parser API, and nothing else of the parser. */
function publicParser(parser: TemplateParser): DeclaredTagParser & WithEngineParser {
  const { lexer, source } = parser;
  const nextToken = () => {
    const token = lexer.next();
    if (!token) throw parser.error('The template ends before this tag is complete.', 'unclosed-block');
    return token;
  };
  return {
    [ENGINE_PARSER]: parser,
    nextToken,
    deleteFirstToken: () => void nextToken(),
    skipPast: (endName) => parser.skipPast(endName),
    parse(untilNames = []) {
      const names = [untilNames].flat();
      const first = lexer.next();
      if (first) lexer.putBack(first);
      const { body, closer } = parser.parseUntil(names);
      if (closer) lexer.putBack(closer);
      else if (names.length > 0) throw parser.unclosed(names.at(-1)!);
      return nodeList(body, first ? source.text.slice(first.start, closer?.start) : '');
    },
    compileFilter(text) {
      const evaluate = parser.compileValue(text, 'text');
      return { resolve: (context) => evaluateIn(context, evaluate) };
    },
    compileDeclared(definition, token) {
      const own = token as SourceToken;
      const body = new Body();
      body.nodes.push({
        render: parser.declared.compile(definition, own),
        token: own,
        flow: new Flow(),
        text: '',
      });
      return nodeList(body, '');
    },
  };
}

function nodeList(body: Body, source: string): NodeList {
  type Template = Parameters<Context['renderTemplate']>[0];
  const render: NodeList['render'] = (context, scope) =>
    context.renderTemplate(new HeldBody(body, scope !== undefined) as unknown as Template, scope);
  return { source, render, toString: HandlerNodeList.prototype.toString } as NodeList;
}
