// What Express doesn't tell a view engine. It takes all after a view's last dot for the extension, so an engine
// never sees `page.html#form`, nor does it see the response. The middleware sends both among the data.

import type { ServerResponse } from 'node:http';
import { sendStream } from './send-stream.js';

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace Express {
    interface Response {
      /** Sends a view as a stream. It is there after `expressMiddleware()`. */
      stream(view: string, data?: object): void;
    }
  }
}

/** No template can read a name that starts with an underscore. */
const KEY = '_easytagRequest';

/** A folder or a file may have a `#` in its name. */
const FRAGMENT = /^(.+)#([^#./\\]+)$/s;

export interface ViewRequest {
  block?: string | undefined;
  signal?: AbortSignal | undefined;
  /** Takes the view as a stream, in place of its text. */
  send?: ((stream: ReadableStream<Uint8Array>) => void) | undefined;
}

type Done = (error: unknown, html?: string) => void;

interface Response extends ServerResponse {
  stream(view: string, data?: object): void;
  render(view: string, data?: object | Done, done?: Done): void;
  send(html?: string): unknown;
  readonly req: ServerResponse['req'] & { next: (error: unknown) => void };
}

/**
 * After this middleware `response.render('page.html#form')` renders one block of a view,
 * `response.stream(view, data)` streams a view, and a render stops when its client goes away.
 *
 * @example
 * ```ts
 * app.use(expressMiddleware());
 * app.post('/order', (request, response) => response.render('order.html#form', { errors }));
 * ```
 */
export function expressMiddleware(): (request: unknown, response: object, next: () => void) => void {
  return (_request, given, next) => {
    const response = given as Response;
    const { render } = response;
    const renderView = (view: string, data: object | undefined, done: Done | undefined, streams: boolean) => {
      const [, page = view, block] = FRAGMENT.exec(view) ?? [];
      const { next } = response.req;
      let request: ViewRequest | undefined;
      const fail = (error: unknown) => void (error === request?.signal?.reason || next(error));
      const send: ViewRequest['send'] = (stream) => void sendStream(stream, response).catch(fail);
      // What a callback gets may be meant for someone else, such as a mail.
      const take = () =>
        (request = {
          block,
          signal: done ? undefined : abortedWith(response),
          send: streams && !block ? send : undefined,
        });
      render.call(response, page, { ...data, [KEY]: take }, (error, html) => {
        if (!error && block && !request) {
          error = new Error(
            `The engine of '${page}' is not expressEngine, and can't render '#${block}' alone.`,
          );
        }
        if (done) done(error, error ? undefined : html);
        else if (error) fail(error);
        else if (!request?.send) response.send(html);
      });
    };
    response.render = (view, data, done) =>
      typeof data === 'function'
        ? renderView(view, undefined, data as Done, false)
        : renderView(view, data, done, false);
    response.stream = (view, data) => renderView(view, data, undefined, true);
    next();
  };
}

function abortedWith(response: Response): AbortSignal {
  const controller = new AbortController();
  const abort = () => void (response.writableEnded || controller.abort());
  if (response.destroyed) abort();
  else response.once('close', abort);
  return controller.signal;
}

/** What the middleware has sent. Data from a request holds no function, and so can't pass for it. */
export function viewRequest(data: object): ViewRequest {
  const take: unknown = Reflect.get(data, KEY);
  return typeof take === 'function' ? (take() as ViewRequest) : {};
}
