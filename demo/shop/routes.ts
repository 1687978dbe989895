import express, { type NextFunction, type Request, type Response, type Router } from 'express';
import { csrf, ExpiredForm } from './csrf.js';
import { newForm, placeOrder, readForm, type OrderErrors, type OrderForm } from './order-form.js';
import type { ConfirmationPage, OrderPage, ProductsPage } from './pages.js';
import type { Product, Store } from './store.js';

const HOUR = 60 * 60 * 1000;

/** The pages, which are mounted under each language. */
export function routes(store: Store): Router {
  /** Forms that were sent and are no order yet, by their key. An app with sessions would keep them there. */
  const drafts = new Map<string, { form: OrderForm; errors?: OrderErrors }>();
  const router = express.Router();
  router.use(express.urlencoded(), csrf);
  router.param('id', (request, response, next, id: string) => {
    response.locals.product = store.find(id);
    next(response.locals.product ? undefined : { status: 404 });
  });

  router.get('/', (request, response) => {
    const sort = request.query.sort === 'price' ? 'price' : 'name';
    const page = { products: store.list(sort), sort } satisfies ProductsPage;
    if (request.get('HX-Request')) response.render('products.html#list', page);
    else response.stream('products.html', page);
  });

  router.get('/order/:id', (request, response) => {
    const { form, errors } = drafts.get(String(request.query.draft)) ?? { form: newForm() };
    response.render('order.html', { product: response.locals.product, form, errors } satisfies OrderPage);
  });

  router.post('/order/:id', (request, response) => {
    const form = readForm(request.body);
    const confirmation = `/${response.locals.language}/confirmation/${form.key}`;
    if (store.findOrder(form.key)) return goTo(request, response, `${confirmation}?repeated`);
    if (request.body.language) return showAgain(request, response, form, drafts.get(form.key)?.errors);

    const errors = placeOrder(store, response.locals.product, form);
    if (errors) return showAgain(request, response, form, errors);
    drafts.delete(form.key);
    // Chrome keeps even a `no-store` page for Back, with its old stock, until a cookie changes.
    response.cookie('shop_ordered', Date.now(), { httpOnly: true, sameSite: 'lax' });
    goTo(request, response, confirmation);
  });

  router.use('/order/:id', (error: unknown, request: Request, response: Response, next: NextFunction) => {
    if (!(error instanceof ExpiredForm)) return next(error);
    const errors = { form: 'The form had expired. Please send it again.' };
    showAgain(request, response, readForm(request.body), errors);
  });

  router.get('/confirmation/:key', (request, response, next) => {
    const order = store.findOrder(request.params.key);
    if (!order) return next();
    const repeated = 'repeated' in request.query;
    response.render('confirmation.html', { order, repeated } satisfies ConfirmationPage);
  });

  /** htmx gets the form alone, unless the language changes. Others get it from an address that is safe to reload. */
  function showAgain(request: Request, response: Response, form: OrderForm, errors?: OrderErrors) {
    const product: Product = response.locals.product;
    drafts.set(form.key, { form, errors });
    setTimeout(() => drafts.delete(form.key), HOUR).unref();
    if (request.get('HX-Request') && !request.body?.language) {
      response.status(422).render('order.html#form', { product, form, errors } satisfies OrderPage);
    } else goTo(request, response, `/${response.locals.language}/order/${product.id}?draft=${form.key}`);
  }

  return router;
}

function goTo(request: Request, response: Response, url: string) {
  if (request.get('HX-Request')) response.set('HX-Redirect', url).end();
  else response.redirect(303, url);
}
