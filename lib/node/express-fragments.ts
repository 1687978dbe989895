// Express takes all that follows a view's last dot for its extension, so an engine never sees `page.html#form`.
// The middleware takes the block's name off, and sends it to the engine among the data.

/** No template can read a name that starts with an underscore. */
export const FRAGMENT_KEY = '_easytagFragment';

/** A folder or a file may have a `#` in its name. */
const FRAGMENT = /^(.+)#([^#./\\]+)$/s;

type Done = (error: unknown, html?: string) => void;

interface Response {
  render(view: string, data?: object | Done, done?: Done): void;
  send(html?: string): unknown;
  req: { next: (error: unknown) => void };
}

/**
 * Middleware after which `response.render('page.html#form')` renders one block of a view.
 *
 * @example
 * ```ts
 * app.use(expressFragments());
 * app.post('/order', (request, response) => response.render('order.html#form', { errors }));
 * ```
 */
export function expressFragments(): (request: unknown, response: object, next: () => void) => void {
  return (_request, given, next) => {
    const response = given as Response;
    const { render } = response;
    response.render = (view, data, done) => {
      const [, page, block] = FRAGMENT.exec(view) ?? [];
      if (!page) return render.call(response, view, data, done);
      if (typeof data === 'function') [data, done] = [undefined, data as Done];
      const finish: Done =
        done ?? ((error, html) => (error ? response.req.next(error) : response.send(html)));
      let isTaken = false;
      const take = () => ((isTaken = true), block);
      render.call(response, page, { ...data, [FRAGMENT_KEY]: take }, (error, html) => {
        if (error || isTaken) finish(error, html);
        else {
          finish(
            new Error(`The engine of '${page}' is not expressEngine, and can't render '#${block}' alone.`),
          );
        }
      });
    };
    next();
  };
}

/** The block that a render's data asks for. Data from a request holds no function, and so can't ask. */
export function takeFragment(take: unknown): string | undefined {
  return typeof take === 'function' ? (take() as string) : undefined;
}
