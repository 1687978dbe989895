import { TemplateSource, type TagDefinition } from '../../adapter.js';
import { bareTokenizer, type Environment, type TagHandler, type Token } from './internals.js';
import { TemplateCompiler } from './template-compiler.js';
import { TokenMap } from './tokens.js';

/**
 * Puts a `TemplateCompiler` into each compilation on one environment. A plugin is told neither the source
 * nor which blocks are open, so `tokenize` and `compileTokens` are wrapped too.
 */
export function hookCompilation(env: Environment, tags: ReadonlyMap<string, TagDefinition>): void {
  const tokenizeBare = bareTokenizer(env);
  const tokenize = env.tokenize.bind(env);
  const compileTokens = env.compileTokens.bind(env);
  const maps = new WeakMap<Token[], TokenMap>();
  let reading: { source: TemplateSource; map?: TokenMap } | undefined;
  let compiler: TemplateCompiler | undefined;

  env.tokenize = (text, path) => {
    const current: typeof reading = (reading = { source: new TemplateSource(text, path) });
    const tokens = tokenize(text, path);
    if (current.map) maps.set(tokens, current.map);
    return tokens;
  };

  // It comes first, as only untrimmed tokens add up to the source.
  env.tokenPreprocessors.unshift((_, tokens) => {
    const current = reading!;
    reading = undefined;
    current.map = new TokenMap(current.source, tokens, tags, tokenizeBare);
    return current.map.tokens;
  });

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
