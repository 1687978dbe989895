import { stringLiteral, TemplateSource, type Installation } from '../../../adapter.js';
import { namesIn } from '../../../contract/javascript/names.js';
import {
  hookParser,
  WITH_FILTERS,
  withVariables,
  type Buffer,
  type Hooks,
  type Parser,
  type Token,
} from '../internals.js';
import { EdgeParser } from './parser.js';
import { Scanner, STAND_IN } from './scanner.js';

/** Joins the compilation of each template that has a tag, a filter or a slot's call. The rest stay Edge's alone. */
export function compilation(installation: Installation): Hooks['tokenize'] {
  // One parser reads a template and the layouts that it extends.
  const filesOf = new WeakMap<Parser, Map<string, EdgeParser>>();

  return (text, filename, parser, lex) => {
    const source = new TemplateSource(text, filename);
    const hostTag = (name: string) => parser.tags[name] ?? parser.options.claimTag?.(name);
    const scanner = new Scanner(source, installation.tags, hostTag);
    const lexed = scanner.scan();
    const hasFilter = [...installation.filters.keys()].some((name) => text.includes(name));
    if (lexed === text && !hasFilter && !text.includes('$slots')) return lex(text);

    const files = filesOf.get(parser) ?? new Map<string, EdgeParser>();
    if (files.size === 0) {
      filesOf.set(parser, files);
      hookParser(parser, STAND_IN, (token, buffer, byEdge) => {
        const file = files.get(token.filename);
        if (file && token.properties) compileToken(file, installation, token, buffer, byEdge);
        else byEdge();
      });
    }
    const tokens = lex(lexed);
    files.set(filename, new EdgeParser(source, scanner, installation, parser, tokens));
    return tokens;
  };
}

/** A name that is called, or that stands where a function may be handed on. */
const FUNCTION_NAME =
  /(?<![\w$.])[\w$]+(?=\s*\()|(?<![\w$])(?=[\w$])(?<=(?:[{,]\s*[\w$]+\s*:|[^=!<>]=|\.\w+\()\s*)[\w$]+(?=\s*(?:[,)}]|$))/g;

/** Compiles a tag or a mustache. A slot that it may call gets the carrier of this place. */
function compileToken(
  file: EdgeParser,
  { filters }: Installation,
  token: Token,
  buffer: Buffer,
  byEdge: () => void,
) {
  const { parser, source } = file;
  const write = (statement: string) => buffer.writeStatement(statement, token.filename, -1);
  const filtersIn = (user: Token) =>
    (file.expressionsOf(user).match(FUNCTION_NAME) ?? []).filter((name) => filters.has(name));
  const stateOf = ({ loc }: Token) => `${WITH_FILTERS}${loc!.start.line}_${loc!.start.col}`;

  // A filter is no global, or `@if(title)` would find one where the data has no title. Only a token that uses one
  // sees it, in a state of its own. No statement can stand before an `@elseif`, so its `@if` declares that.
  const isBranch = (child: Token) => child.properties?.name === 'elseif';
  for (const user of isBranch(token) ? [] : [token, ...(token.children ?? []).filter(isBranch)]) {
    const names = filtersIn(user);
    if (names.length === 0) continue;
    const start = source.offsetOf(user.loc!.start.line, user.loc!.start.col + 1);
    // The core gives an error in a tag's argument the place of that tag.
    const place = file.tagAt(user) ? null : source.place(start, start + user.properties!.jsArg.length);
    const args = `state, ${JSON.stringify(names)}, ${stringLiteral(JSON.stringify(place))}`;
    write(`var ${stateOf(user)} = template.easytag.withFilters(${args});`);
  }
  const callsSlots =
    !isBranch(token) &&
    namesIn(file.expressionsOf(token)).includes('$slots') &&
    !parser.stack.list().includes('$slots');
  if (callsSlots) write('var $slots = template.easytag.slots(state, $context);');

  const tag = file.tagAt(token);
  file.restoreName(token);
  withVariables(parser, filtersIn(token).length > 0 ? stateOf(token) : 'state', callsSlots, () =>
    tag ? file.compileTag(token, tag, buffer) : byEdge(),
  );
}
