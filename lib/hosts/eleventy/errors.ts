import { findTemplateError, isThenable, movedError, TemplateSource } from '../../adapter.js';
import type { TemplateError } from '../../index.js';
import { textOfFile } from './files.js';
import { wrapRenders, type TemplateEngine } from './internals.js';

/**
 * Eleventy renders a page again later if it read another page's content too early. It looks for that error only
 * one or two causes deep, so the error is taken out of whatever a tag, a body or an engine has wrapped it in.
 */
export function passOnTooEarly(engine: TemplateEngine): void {
  wrapRenders(engine, (render) => (data) => {
    try {
      const output = render(data);
      return isThenable(output) ? output.then(undefined, throwTooEarly) : output;
    } catch (error) {
      return throwTooEarly(error);
    }
  });
}

function throwTooEarly(thrown: unknown): never {
  throw findTooEarly(thrown) ?? thrown;
}

export function findTooEarly(thrown: unknown): Error | undefined {
  const chain = new Set([thrown]);
  for (const link of chain) {
    if (!(link instanceof Error)) continue;
    if (link.name === 'TemplateContentPrematureUseError') return link;
    chain.add(link.cause).add((link as { originalError?: unknown }).originalError);
  }
  return undefined;
}

/** Makes our errors count lines as an editor does. An engine gets a template without its front matter. */
export function correctErrorLines(engine: TemplateEngine): void {
  const { compile } = engine;
  engine.compile = async function (source, path, ...rest) {
    // The host's wrapper is dropped, as it repeats the message with the wrong line.
    const fail = (error: unknown): never => {
      throw placedInFile(findTemplateError(error), source, path) ?? error;
    };
    const render = await compile.call(this, source, path, ...rest).catch(fail);
    return (data) => render!(data).catch(fail);
  };
}

/** The error with its place in the file at `path`, if it is one in `source`. */
export function placedInFile(
  error: TemplateError | undefined,
  source: string,
  path: string | undefined,
): TemplateError | undefined {
  if (!error?.mark || path === undefined || error.templateName !== path) return undefined;
  // A virtual template has no file, and a preprocessor may have changed the text.
  const text = textOfFile(path);
  const shift = text.lastIndexOf(source);
  if (shift < 0) return undefined;

  const part = new TemplateSource(source);
  const { line, column, mark } = error;
  const markStart = shift + part.offsetOf(mark.line, mark.column);
  const start = shift + part.offsetOf(line!, column!);
  return movedError(error, new TemplateSource(text, path).place(start, markStart + mark.length, markStart));
}
