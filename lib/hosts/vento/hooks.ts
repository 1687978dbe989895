import { TemplateSource, type TagDefinition } from '../../adapter.js';
import { bareTokenizer, type Environment, type TagHandler, type Token } from './internals.js';
import { TemplateCompiler } from './template-compiler.js';
import { TokenMap } from './tokens.js';

/**
 * Puts a `TemplateCompiler` into each compilation on one environment. A plugin is told neither the source
 * nor which blocks are open, so `tokenize` and `compileTokens` are replaced too.
 */
export function hookCompilation(env: Environment, tags: ReadonlyMap<string, TagDefinition>): void {
  const tokenizeBare = bareTokenizer(env);
  const compileTokens = env.compileTokens.bind(env);
  const maps = new WeakMap<Token[], TokenMap>();
  let compiler: TemplateCompiler | undefined;

  env.tokenize = (text, path) => {
    // Only the tokens from before the preprocessors add up to the source.
    const map = new TokenMap(new TemplateSource(text, path), tags, tokenizeBare);
    const tokens = env.tokenPreprocessors.reduce(
      (list, change) => change(env, list, path) ?? list,
      map.tokens,
    );
    maps.set(tokens, map);
    return tokens;
  };

  env.compileTokens = (...args) => {
    const map = maps.get(args[0]);
    if (!map) return compiler ? compiler.compileBlock(...args) : compileTokens(...args);
    maps.delete(args[0]);
    const outer = compiler;
    compiler = new TemplateCompiler(env, tags, map, compileTokens);
    try {
      return compiler.compileTemplate(...args);
    } finally {
      compiler = outer;
    }
  };

  const ours: TagHandler = (_, token, output, tokens) => compiler?.compileTag(token, output, tokens, others);
  const others: TagHandler = (...args) => {
    for (const handler of env.tags) {
      const code = handler === ours ? undefined : handler(...args);
      if (typeof code === 'string') return code;
    }
    return undefined;
  };
  env.tags.unshift(ours);
}
