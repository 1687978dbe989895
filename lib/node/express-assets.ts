import type { Installable } from '../library/library.js';
import { assetFiles } from '../page/asset-files.js';

interface Request {
  readonly method?: string | undefined;
  readonly url?: string | undefined;
}

interface Response {
  writeHead(status: number, headers: Record<string, string | number>): unknown;
  end(text: string): unknown;
}

/**
 * Serves the CSS and scripts of components' files. Mount it at `assetUrl`; any other name there gets a 404.
 *
 * @example
 * ```ts
 * app.engine('html', expressEngine({ builtins: [kit], assetUrl: '/assets/' }));
 * app.use('/assets', expressAssets([kit]));
 * ```
 */
export function expressAssets(tags: readonly Installable[]): (request: Request, response: Response) => void {
  let files = assetFiles(tags);
  return ({ method, url = '' }, response) => {
    const name = method === 'GET' || method === 'HEAD' ? url.split('?', 1)[0]!.slice(1) : '';
    // With `reload`, an edited file has a new name.
    if (!files.has(name)) files = assetFiles(tags);
    const file = files.get(name);
    const text = file?.text ?? 'Not Found';
    response.writeHead(file ? 200 : 404, {
      'Content-Type': file?.type ?? 'text/plain; charset=utf-8',
      'Content-Length': Buffer.byteLength(text),
      // During a deployment another server may know the name already, so a 404 must not be kept.
      'Cache-Control': file ? 'public, max-age=31536000, immutable' : 'no-store',
      'X-Content-Type-Options': 'nosniff',
    });
    response.end(text);
  };
}
