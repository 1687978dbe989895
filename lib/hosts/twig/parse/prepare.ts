import { readTagName, TemplateSource, type Installation } from '../../../adapter.js';
import { TemplateError } from '../../../index.js';
import { escalate } from '../failures.js';
import { TYPES, type Template, type Token, type Twig } from '../internals.js';
import { isTwigTag } from '../profile.js';
import type { Tracker } from '../render/tracker.js';
import { TagReader } from './tag-reader.js';

const FILTER_NAME = /(?:\||\bapply|\bfilter)\s*([\w-]+)/g;

/** The template that is being compiled, and where its current tag, output or argument starts. */
interface Cursor {
  source: TemplateSource | undefined;
  offset: number;
}

/** Makes Twig read our tags. A template without any is compiled by Twig alone. */
export function wrapCompiler(twig: Twig, installation: Installation, tracker: Tracker): void {
  const { prepare } = twig;
  const { compile } = twig.logic;
  const cursor: Cursor = { source: undefined, offset: 0 };
  placeFilters(twig, installation, cursor);

  twig.logic.compile = function (token) {
    cursor.offset = token.position?.start ?? 0;
    return token.compiled ?? compile.call(this, token);
  };

  twig.prepare = function (text) {
    if (!mayUseOurs(text, installation)) return prepare.call(this, text);
    try {
      cursor.source = new TemplateSource(text, this.id ?? this.path ?? this.name);
      return prepareTemplate(this, cursor.source);
    } catch (error) {
      if (!tracker.strand || !(error instanceof TemplateError)) throw error;
      // `ignore missing` and lists of templates take any error in loading for a missing file.
      return [{ type: 'logic', token: { type: TYPES.failure, error } }];
    } finally {
      cursor.source = undefined;
    }
  };

  function prepareTemplate(template: Template, source: TemplateSource): Token[] | undefined {
    const reader = new TagReader(twig, source, installation);
    let tokens;
    try {
      tokens = reader.read();
    } catch (error) {
      if (reader.hasTags || error instanceof TemplateError) throw escalate(error);
    }
    // Older releases of Twig give their own tokens no position, which a filter's place needs.
    const isPlaced = tokens && usesFilters(source.text, installation);
    if (!reader.hasTags) {
      return isPlaced ? twig.compile.call(template, tokens!) : prepare.call(template, source.text);
    }
    try {
      // Without `rethrow` Twig would log a mistake, and make an empty template.
      return twig.compile.call({ ...template, options: { ...template.options, rethrow: true } }, tokens!);
    } catch (error) {
      throw escalate(error);
    }
  }
}

/** It spares most templates a second reading. Any name that is not Twig's may be a misspelling of ours. */
function mayUseOurs(text: string, installation: Installation): boolean {
  for (let start = text.indexOf('{%'); start >= 0; start = text.indexOf('{%', start + 2)) {
    if (!isTwigTag(readTagName(text, start + 2).name)) return true;
  }
  return usesFilters(text, installation);
}

function usesFilters(text: string, { filters }: Installation): boolean {
  return filters.size > 0 && [...text.matchAll(FILTER_NAME)].some(([, name]) => filters.has(name!));
}

/** Twig tells a filter nothing of where it stands, so the filter's token keeps the place for its errors. */
function placeFilters(twig: Twig, { filters }: Installation, cursor: Cursor): void {
  const { expression } = twig;
  const handler = expression.handler['Twig.expression.type.filter']!;
  const { compile: compileExpression } = expression;
  const { compile, parse } = handler;

  expression.compile = function (token) {
    cursor.offset = token.position?.start ?? cursor.offset;
    return compileExpression.call(this, token);
  };

  handler.compile = (token, ...rest) => {
    compile(token, ...rest);
    const { source, offset } = cursor;
    const name = token.value;
    if (!source || !filters.has(name)) return;
    for (const { 0: text, 1: found, index } of source.text.slice(offset).matchAll(FILTER_NAME)) {
      if (found !== name) continue;
      const end = offset + index + text.length;
      token.place = source.place(end - name.length, end);
      break;
    }
  };

  handler.parse = function (token, stack, context) {
    const result = parse.call(this, token, stack, context);
    const { place } = token;
    if (!place) return result;
    return result.catch((error) => {
      throw error instanceof TemplateError ? error.locate(place) : error;
    });
  };
}
