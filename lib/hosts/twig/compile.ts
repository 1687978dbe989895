import { TemplateSource, type Installation } from '../../adapter.js';
import { TemplateError } from '../../index.js';
import { escalate } from './failures.js';
import type { Template, Token, Twig } from './internals.js';
import { TagReader } from './tag-reader.js';
import { TYPES } from './token-types.js';
import type { Tracker } from './tracker.js';

/** Makes Twig read our tags. A template without any is compiled by Twig alone. */
export function wrapCompiler(twig: Twig, { tags, filters }: Installation, tracker: Tracker): void {
  const { prepare } = twig;
  const { compile } = twig.logic;

  const { compile: compileExpression } = twig.expression;
  const filterType = twig.expression.handler['Twig.expression.type.filter']!;
  const { compile: compileFilter, parse: parseFilter } = filterType;
  let compiling: TemplateSource | undefined;
  let offset = 0;

  twig.expression.compile = function (token) {
    offset = token.position?.start ?? offset;
    return compileExpression.call(this, token);
  };

  filterType.compile = (token, ...rest) => {
    compileFilter(token, ...rest);
    if (!compiling || !filters.has(token.value)) return;
    const start = compiling.text.indexOf(token.value, compiling.text.indexOf(token.match[0]!, offset));
    token.place = compiling.place(start, start + token.value.length);
  };

  filterType.parse = function (token, ...rest) {
    const result = parseFilter.call(this, token, ...rest);
    const { place } = token;
    if (!place) return result;
    return result.catch((error) => {
      throw error instanceof TemplateError ? error.locate(place) : error;
    });
  };

  twig.logic.compile = function (token) {
    offset = token.position?.start ?? offset;
    return token.compiled ?? compile.call(this, token);
  };

  twig.prepare = function (text) {
    try {
      return prepareTemplate(this, text);
    } catch (error) {
      if (!tracker.position || !(error instanceof TemplateError)) throw error;
      // `ignore missing` and lists of templates take any error in loading for a missing file.
      return [{ type: 'logic', token: { type: TYPES.failure, error } }];
    } finally {
      compiling = undefined;
    }
  };

  function prepareTemplate(template: Template, text: string): Token[] | undefined {
    const source = new TemplateSource(text, template.id ?? template.path ?? template.name);
    [compiling, offset] = [source, 0];
    const reader = new TagReader(twig, source, tags);
    let tokens;
    try {
      tokens = reader.read();
    } catch (error) {
      if (reader.hasTags || error instanceof TemplateError) throw escalate(error);
    }
    if (!reader.hasTags) return prepare.call(template, text);
    try {
      // Without `rethrow` Twig would log a mistake, and make an empty template.
      return twig.compile.call({ ...template, options: { ...template.options, rethrow: true } }, tokens!);
    } catch (error) {
      throw escalate(error);
    }
  }
}
