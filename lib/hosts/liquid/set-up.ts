import type { EngineHooks, Installation } from '../../adapter.js';
import { toLiquidFilter } from './filter.js';
import { LiquidHost } from './host.js';
import type { Internals, Liquid, LiquidParser, LiquidTagToken, LiquidToken } from './internals.js';
import { keepMarkupUnescaped } from './markup.js';
import { TagNode } from './node.js';
import { streamToken, TemplateParser } from './parser.js';
import { watchRenders } from './position.js';
import { skipRawBodies } from './raw.js';

/** Joins an engine, once. */
export function setUp(liquid: Liquid, internals: Internals, installation: Installation): EngineHooks {
  // Liquid parses a template in one go, so the last one that had a tag of ours is the one in hand.
  let current = new TemplateParser(liquid, internals, installation, '');
  const parserFor = ({ input, file }: LiquidToken) => {
    if (current.source.text !== input || current.file !== file) {
      current = new TemplateParser(liquid, internals, installation, input, file);
    }
    return current;
  };
  const explain = ({ compiler }: TemplateParser, name: string, start = 0, end = 0) =>
    compiler.explainUnknown({ name, start, end }, installation.tags.values(), Object.keys(liquid.tags));

  // Liquid calls these two with `new`.
  function KnownTag(token: LiquidTagToken, remaining: LiquidToken[], _: Liquid, parser: LiquidParser) {
    const definition = installation.tags.get(token.name)!;
    const tag = parserFor(token).compiler.compile(definition, streamToken(token, remaining, parser));
    return new TagNode(
      token,
      tag,
      installation.link(tag.plan, new LiquidHost(liquid, internals, tag, token.file)),
    );
  }
  function MisplacedTag(token: LiquidTagToken) {
    throw (
      explain(parserFor(token), token.name, token.begin, token.end) ??
      new Error(`tag "${token.name}" not found`)
    );
  }

  // Liquid has no hook for an unknown tag, but a lookup that misses goes on to the prototype.
  const inherited = Object.create(Object.getPrototypeOf(liquid.tags) as object | null) as object;
  const get = (target: object, name: string | symbol): unknown =>
    Reflect.get(target, name) ??
    (typeof name === 'string' && explain(current, name) ? MisplacedTag : undefined);
  Object.setPrototypeOf(liquid.tags, new Proxy(inherited, { get }));
  keepMarkupUnescaped(liquid);
  watchRenders(liquid);

  return {
    addTag({ name, end }) {
      liquid.registerTag(name, KnownTag);
      if (end?.raw) skipRawBodies(liquid, internals, installation.tags);
    },
    addFilter: ({ name }, run) => liquid.registerFilter(name, toLiquidFilter(internals.literals, run)),
  };
}
