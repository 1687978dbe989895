import { stringLiteral, TemplateSource, type Installation } from '../../../adapter.js';
import { namesIn } from '../../../host/javascript/names.js';
import { hookParser, withLocal, type Buffer, type Hooks, type Parser, type Token } from '../internals.js';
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

/** Compiles a tag or a mustache. A slot or a filter that it may call gets the carrier of this place. */
function compileToken(
  file: EdgeParser,
  { filters }: Installation,
  token: Token,
  buffer: Buffer,
  byEdge: () => void,
) {
  const { parser, source } = file;
  const { filename, children = [], loc } = token;
  const tag = file.tagAt(token);
  // No statement can stand before an `@elseif`, so its `@if` speaks for it.
  const isBranch = (child: Token) => child.properties?.name === 'elseif';
  const own = isBranch(token) ? [] : namesIn(file.expressionsOf(token));
  const names = [...own, ...children.filter(isBranch).flatMap((child) => namesIn(file.expressionsOf(child)))];

  if (names.some((name) => filters.has(name))) {
    // The core gives an error in a tag's argument the place of that tag.
    const start = source.offsetOf(loc!.start.line, loc!.start.col + 1);
    const place = tag ? null : source.place(start, start + token.properties!.jsArg.length);
    buffer.writeStatement(
      `template.easytag.filtersAt(state, ${stringLiteral(JSON.stringify(place))});`,
      filename,
      -1,
    );
  }
  const callsSlots = own.includes('$slots') && !parser.stack.list().includes('$slots');
  if (callsSlots) {
    buffer.writeStatement('var $slots = template.easytag.slots(state, $context);', filename, -1);
  }
  file.restoreName(token);
  withLocal(parser, '$slots', callsSlots, () => (tag ? file.compileTag(token, tag, buffer) : byEdge()));
}
