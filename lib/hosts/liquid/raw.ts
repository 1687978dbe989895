import type { TagDefinition } from '../../adapter.js';
import type { Internals, Liquid, Options, Tokenizer } from './internals.js';

const TAGS: unique symbol = Symbol.for('easytag.tags');
const SKIPS_RAW: unique symbol = Symbol.for('easytag.skipsRaw');

type MarkedOptions = Options & { [TAGS]?: ReadonlyMap<string, TagDefinition> };

/**
 * Makes the tokenizer step over the bodies of raw tags, where a lone `{{` would be an error or hide the end tag.
 *
 * Liquid splits a whole template into tokens before any tag sees it, with a tokenizer that no instance owns.
 * So this one hook has to be on a prototype. It does nothing for an engine whose options it has not marked.
 */
export function skipRawBodies(
  liquid: Liquid,
  { Tokenizer }: Internals,
  tags: ReadonlyMap<string, TagDefinition>,
): void {
  Object.defineProperty(liquid.options, TAGS, { value: tags });
  const { prototype } = Tokenizer;
  if (SKIPS_RAW in prototype) return;
  Object.defineProperty(prototype, SKIPS_RAW, { value: true });

  const { readTagToken } = prototype;
  const commenting = new WeakSet<Tokenizer>();
  prototype.readTagToken = function (options: MarkedOptions) {
    const token = readTagToken.call(this, options);
    if (!options[TAGS]) return token;
    if (token.name === 'comment') commenting.add(this);
    if (token.name === 'endcomment') commenting.delete(this);
    const end = options[TAGS].get(token.name)?.end;
    // A comment may mention a raw tag and never close it.
    if (end?.raw && !token.args.endsWith('/')) {
      skipTo(this, options, commenting.has(this) ? [end.name, 'endcomment'] : [end.name]);
    }
    return token;
  };
}

function skipTo(
  tokenizer: Tokenizer,
  { tagDelimiterLeft, tagDelimiterRight }: Options,
  names: string[],
): void {
  const [left, right] = [tagDelimiterLeft, tagDelimiterRight].map((text) => text.replace(/[^\w]/g, '\\$&'));
  const endTag = new RegExp(`${left}-?\\s*(?:${names.join('|')})(?:\\s|-?${right})`, 'g');
  endTag.lastIndex = tokenizer.p;
  tokenizer.p = endTag.exec(tokenizer.input)?.index ?? tokenizer.input.length;
}
