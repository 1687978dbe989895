import { TemplateSource, type Installation } from '../../../adapter.js';
import { bareTokenizer, type Environment, type TagHandler, type Token } from '../internals.js';
import { VentoParser } from './parser.js';
import { TokenMap } from './tokens.js';

/**
 * Puts a `VentoParser` into each compilation on one environment. A plugin is told neither the source
 * nor which blocks are open, so `tokenize`, `compileTokens` and `compileFilters` are replaced too.
 */
export function hookCompilation(env: Environment, installation: Installation): void {
  const tokenizeBare = bareTokenizer(env);
  const compileTokens = env.compileTokens.bind(env);
  const compileFilters = env.compileFilters.bind(env);
  const maps = new WeakMap<Token[], TokenMap>();
  let parser: VentoParser | undefined;

  env.tokenize = (text, path) => {
    // Only the tokens from before the preprocessors add up to the source.
    const map = new TokenMap(new TemplateSource(text, path), installation.tags, tokenizeBare);
    const tokens = env.tokenPreprocessors.reduce(
      (list, change) => change(env, list, path) ?? list,
      map.tokens,
    );
    maps.set(tokens, map);
    return tokens;
  };

  env.compileTokens = (...args) => {
    const map = maps.get(args[0]);
    if (!map) return parser ? parser.compileBlock(...args) : compileTokens(...args);
    maps.delete(args[0]);
    const outer = parser;
    parser = new VentoParser(env, installation, map, args[0], compileTokens);
    try {
      return parser.compileTemplate(...args);
    } finally {
      parser = outer;
    }
  };

  env.compileFilters = (tokens, ...rest) => {
    const compile = () => compileFilters(tokens, ...rest);
    if (!parser) return compile();
    const code = parser.compileFilters(tokens, compile);
    return rest.length > 1 ? parser.writer.printed(code) : code;
  };

  const ours: TagHandler = (_, token, output, tokens) => parser?.compileTag(token, output, tokens, others);
  const others: TagHandler = (...args) => {
    for (const handler of env.tags) {
      const code = handler === ours ? undefined : handler(...args);
      if (typeof code === 'string') return code;
    }
    return undefined;
  };
  env.tags.unshift(ours);
}
