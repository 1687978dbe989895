import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Hoist } from 'easytag/component';
import { djangoTags } from 'easytag/django';
import { expressEngine, expressMiddleware } from 'easytag/node';
import express, { type Express, type Request, type Router } from 'express';
import { shopTags } from './components.js';
import { csrf } from './csrf.js';
import { LANGUAGES, translate } from './messages.js';
import type { Product, Store } from './store.js';

const ROUTES: Record<string, (...args: readonly unknown[]) => string> = {
  products: () => '/',
  order: (id) => `/order/${encodeURIComponent(String(id))}`,
};

const django = djangoTags({
  url: (name, { args, language }) => ROUTES[name] && `/${language}${ROUTES[name](...args)}`,
  language: ({ services }) => services.language,
  languages: LANGUAGES,
  translate,
});

export function createShop(store: Store): Express {
  const app = express();
  app.engine(
    'html',
    expressEngine({
      builtins: [...django.builtins, shopTags, Hoist],
      libraries: django.libraries,
      services: { store },
      servicesFor: ({ language }) => ({ language: language as string }),
      parallel: true,
    }),
  );
  app.set('views', fileURLToPath(new URL('views', import.meta.url)));

  app.get('/static/htmx.js', (request, response) => {
    response.sendFile(createRequire(import.meta.url).resolve('htmx.org/dist/htmx.min.js'), {
      dotfiles: 'allow',
    });
  });
  app.use('/static', express.static(fileURLToPath(new URL('static', import.meta.url))));
  app.use(expressMiddleware(), express.urlencoded(), csrf);
  app.get('/', (request, response) => response.redirect(`/${request.acceptsLanguages('en', 'de') || 'en'}/`));
  for (const [language] of LANGUAGES) app.use(`/${language}`, pages(store, language));
  return app;
}

function pages(store: Store, language: string): Router {
  const router = express.Router();
  router.use((request, response, next) => {
    Object.assign(response.locals, { request, language });
    response.vary('HX-Request');
    next();
  });
  router.param('id', (request, response, next, id: string) => {
    response.locals.product = store.find(id);
    next(response.locals.product ? undefined : 'route');
  });

  router.get('/', (request, response) => {
    response.render(view(request, 'products.html', 'list'), { products: store.list(request.query.sort) });
  });
  router.get('/order/:id', (request, response) => response.render('order.html', { form: { packs: 1 } }));
  router.post('/order/:id', (request, response) => {
    const form = { email: String(request.body.email ?? ''), packs: String(request.body.packs ?? '') };
    const errors = placeOrder(store, response.locals.product, form);
    const result = errors ? { form, errors } : { ordered: Number(form.packs) };
    response.status(errors ? 422 : 200).render(view(request, 'order.html', 'form'), result);
  });
  return router;
}

/** htmx gets one block, and a browser with no scripts the whole page. */
function view(request: Request, page: string, block: string): string {
  return request.get('HX-Request') ? `${page}#${block}` : page;
}

/** Gives the form's errors, or takes the packs out of the stock. */
function placeOrder(store: Store, product: Product, form: { email: string; packs: string }) {
  const errors: { email?: string; packs?: string } = {};
  if (!/^[^\s@]+@[^\s@]+$/.test(form.email)) errors.email = 'Enter an email address.';
  if (!/^[1-9]\d*$/.test(form.packs)) errors.packs = 'Enter a whole number, 1 or more.';
  if (errors.email || errors.packs) return errors;
  return store.take(product.id, Number(form.packs)) ? undefined : { packs: "We don't have that many." };
}
