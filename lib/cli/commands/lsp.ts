import { isChild } from '../../tools/project/reloader.js';
import { UsageError } from '../../tools/project/usage-error.js';
import type { Options } from '../options.js';

export async function lsp(paths: string[], options: Options): Promise<never> {
  if (!options.stdio || paths.length > 0) {
    throw new UsageError("'lsp' talks to an editor on standard input and output: easytag lsp --stdio");
  }
  // The other commands needn't load the protocol.
  if (isChild()) await (await import('../../lsp/project-process.js')).serveProject(options);
  else (await import('../../lsp/server.js')).serveEditor(options);
  return new Promise(() => {});
}
