import { readFile } from 'node:fs/promises';
import { findTemplateError, TemplateSource } from '../../adapter.js';
import type { TemplateError } from '../../index.js';
import type { TemplateEngine } from './internals.js';

/** The plugin may be added twice, and an error must move once. */
const moved = new WeakSet<TemplateError>();

/** Makes our errors count lines as an editor does. An engine gets a template without its front matter. */
export function correctErrorLines(engine: TemplateEngine): void {
  const { compile } = engine;
  engine.compile = async function (source, path, ...rest) {
    const fail = async (error: unknown): Promise<never> => {
      throw (await placedInFile(findTemplateError(error), source, path)) ?? error;
    };
    const render = await compile.call(this, source, path, ...rest).catch(fail);
    return (data) => render(data).catch(fail);
  };
}

/** The host's wrapper is dropped, as it repeats the message with the wrong line. */
async function placedInFile(
  error: TemplateError | undefined,
  source: string,
  path: string | undefined,
): Promise<TemplateError | undefined> {
  if (!error?.mark || path === undefined || error.templateName !== path || moved.has(error)) return undefined;
  // A virtual template has no file, and a preprocessor may have changed the text.
  const text = await readFile(path, 'utf8').catch(() => '');
  const shift = text.lastIndexOf(source);
  if (shift < 0) return undefined;

  const part = new TemplateSource(source);
  const { reason, code, usage, cause, line, column, mark } = error;
  const markStart = shift + part.offsetOf(mark.line, mark.column);
  const place = new TemplateSource(text, path).place(
    shift + part.offsetOf(line!, column!),
    markStart + mark.length,
    markStart,
  );
  const placed = new (error.constructor as typeof TemplateError)(reason, {
    code,
    usage,
    place,
    ...(cause !== undefined && { cause }),
  });
  moved.add(placed);
  return placed;
}
