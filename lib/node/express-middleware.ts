// What Express doesn't tell a view engine. It takes all after a view's last dot for the extension, so an engine
// never sees `page.html#form`, nor does it see the response. The middleware sends both among the data.

/** No template can read a name that starts with an underscore. */
const KEY = '_easytagRequest';

/** A folder or a file may have a `#` in its name. */
const FRAGMENT = /^(.+)#([^#./\\]+)$/s;

export interface ViewRequest {
  block?: string | undefined;
  signal?: AbortSignal | undefined;
}

type Done = (error: unknown, html?: string) => void;

interface Response {
  render(view: string, data?: object | Done, done?: Done): void;
  send(html?: string): unknown;
  once(event: 'close', listener: () => void): unknown;
  readonly writableEnded: boolean;
  readonly destroyed: boolean;
  readonly req: { next: (error: unknown) => void };
}

/**
 * After this middleware `response.render('page.html#form')` renders one block of a view, and a render stops
 * when its client goes away.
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
    response.render = (view, data, done) => {
      if (typeof data === 'function') [data, done] = [undefined, data as Done];
      const [, page = view, block] = FRAGMENT.exec(view) ?? [];
      let request: ViewRequest | undefined;
      // What a callback gets may be meant for someone else, such as a mail.
      const take = () => (request = { block, signal: done ? undefined : abortedWith(response) });
      render.call(response, page, { ...data, [KEY]: take }, (error, html) => {
        if (!error && block && !request) {
          error = new Error(
            `The engine of '${page}' is not expressEngine, and can't render '#${block}' alone.`,
          );
        }
        if (done) done(error, error ? undefined : html);
        else if (!error) response.send(html);
        else if (error !== request?.signal?.reason) response.req.next(error);
      });
    };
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
