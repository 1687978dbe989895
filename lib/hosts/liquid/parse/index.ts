// How Liquid's parser and tokenizer come to hand our tags to the compiler.
import { findTag, type Installation, type TagDefinition } from '../../../adapter.js';
import type {
  Internals,
  Liquid,
  LiquidParser,
  LiquidTagToken,
  LiquidToken,
  Options,
  Tokenizer,
} from '../internals.js';
import { BLOCK_WORDS } from '../profile.js';
import { TagNode } from '../render/host.js';
import type { ValueBridge } from '../render/values.js';
import { streamToken, TemplateParser } from './parser.js';

const TAGS: unique symbol = Symbol.for('easytag.tags');
const SKIPS_RAW: unique symbol = Symbol.for('easytag.skipsRaw');

/** Returns the function that adds a tag. */
export function joinParser(
  liquid: Liquid,
  internals: Internals,
  values: ValueBridge,
  installation: Installation,
): (definition: TagDefinition) => void {
  // Liquid parses a template in one go, so the last one that had a tag of ours is the one in hand.
  let current = new TemplateParser(liquid, internals, installation, '');
  const parserFor = ({ input, file }: LiquidToken) => {
    if (current.source.text !== input || current.file !== file) {
      current = new TemplateParser(liquid, internals, installation, input, file);
    }
    return current;
  };
  const explain = ({ compiler }: TemplateParser, name: string, start = 0, end = 0) =>
    // Outside our blocks, a stray `else` is more likely to be meant for one of Liquid's.
    BLOCK_WORDS.test(name) && !compiler.innermost
      ? undefined
      : compiler.explainStray({ name, start, end }, Object.keys(liquid.tags));

  // Liquid calls these two with `new`.
  function KnownTag(token: LiquidTagToken, remaining: LiquidToken[], _: Liquid, parser: LiquidParser) {
    const definition = installation.tags.get(token.name)!;
    const tag = parserFor(token).compiler.compile(definition, streamToken(token, remaining, parser));
    return new TagNode(token, tag, liquid, values, installation);
  }
  function MisplacedTag(token: LiquidTagToken) {
    const error = explain(parserFor(token), token.name, token.begin, token.end);
    throw error ?? new Error(`tag "${token.name}" not found`);
  }

  // Liquid has no hook for an unknown tag, but a lookup that misses goes on to the prototype.
  const inherited = Object.create(Object.getPrototypeOf(liquid.tags) as object | null) as object;
  const get = (target: object, name: string | symbol): unknown =>
    Reflect.get(target, name) ??
    (typeof name === 'string' && explain(current, name) ? MisplacedTag : undefined);
  Object.setPrototypeOf(liquid.tags, new Proxy(inherited, { get }));

  return ({ name, end }) => {
    liquid.registerTag(name, KnownTag);
    if (!end?.raw) return;
    Object.defineProperty(liquid.options, TAGS, { value: installation.tags });
    skipRawBodies(internals.Tokenizer.prototype);
  };
}

/**
 * Makes the tokenizer step over the bodies of raw tags, where a lone `{{` would be an error or hide the end tag.
 *
 * Liquid splits a whole template into tokens before any tag sees it, with a tokenizer that no instance owns.
 * So this one hook has to be on a prototype. It does nothing for an engine whose options lack `TAGS`.
 */
function skipRawBodies(prototype: Tokenizer): void {
  if (SKIPS_RAW in prototype) return;
  Object.defineProperty(prototype, SKIPS_RAW, { value: true });

  const { readTagToken } = prototype;
  const commenting = new WeakSet<Tokenizer>();
  prototype.readTagToken = function (options: Options & { [TAGS]?: Installation['tags'] }) {
    const token = readTagToken.call(this, options);
    if (!options[TAGS]) return token;
    if (token.name === 'comment') commenting.add(this);
    if (token.name === 'endcomment') commenting.delete(this);
    const end = options[TAGS].get(token.name)?.end;
    // A comment may mention a raw tag and never close it.
    if (end?.raw && !token.args.endsWith('/')) {
      const names = commenting.has(this) ? [end.name, 'endcomment'] : [end.name];
      const closer = findTag(this.input, this.p, names, options.tagDelimiterLeft);
      this.p = closer < 0 ? this.input.length : closer;
    }
    return token;
  };
}
