import { TemplateSource, type Installation } from '../../adapter.js';
import { TemplateError } from '../../index.js';
import { escalate } from './failures.js';
import type { Template, Token, Twig } from './internals.js';
import { TagReader } from './tag-reader.js';
import { TYPES } from './token-types.js';
import type { Tracker } from './tracker.js';

/** Makes Twig read our tags. A template without any is compiled by Twig alone. */
export function wrapCompiler(twig: Twig, { tags }: Installation, tracker: Tracker): void {
  const { prepare } = twig;
  const { compile } = twig.logic;

  twig.logic.compile = function (token) {
    return token.compiled ?? compile.call(this, token);
  };

  twig.prepare = function (text) {
    try {
      return prepareTemplate(this, text);
    } catch (error) {
      if (!tracker.position || !(error instanceof TemplateError)) throw error;
      // `ignore missing` and lists of templates take any error in loading for a missing file.
      return [{ type: 'logic', token: { type: TYPES.failure, error } }];
    }
  };

  function prepareTemplate(template: Template, text: string): Token[] | undefined {
    const source = new TemplateSource(text, template.id ?? template.path ?? template.name);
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
