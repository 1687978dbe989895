import { randomBytes } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { expressAssets, expressEngine, expressMiddleware } from 'easytag/node';
import express, { type ErrorRequestHandler, type Express, type RequestHandler } from 'express';
import { components } from './components.js';
import { engineOptions } from './engine.js';
import { LANGUAGES } from './messages.js';
import type { ErrorPage, EveryPage } from './pages.js';
import { routes } from './routes.js';
import type { Store } from './store.js';

const HTMX = fileURLToPath(import.meta.resolve('htmx.org/dist/htmx.min.js'));

export function createShop(store: Store): Express {
  const app = express();
  app.engine(
    'html',
    expressEngine({ ...engineOptions(store), assetUrl: '/assets/', nonce: ({ nonce }) => nonce as string }),
  );
  app.set('views', fileURLToPath(new URL('views', import.meta.url)));

  app.get('/static/htmx.js', (request, response) => response.sendFile(HTMX, { dotfiles: 'allow' }));
  app.use('/static', express.static(fileURLToPath(new URL('static', import.meta.url))));
  app.use('/assets', expressAssets([components]));

  app.use(expressMiddleware(), everyPage);
  app.get('/', (request, response) => response.redirect(`/${response.locals.language}/`));
  const pages = routes(store);
  for (const [language] of LANGUAGES) app.use(`/${language}`, inLanguage(language), pages);
  app.use((request, response, next) => next({ status: 404 }));
  app.use(errorPage);
  return app;
}

const everyPage: RequestHandler = (request, response, next) => {
  // A streamed part comes with an inline script, which runs because it has this nonce.
  const nonce = (response.locals.nonce = randomBytes(16).toString('base64'));
  response.set('Content-Security-Policy', `default-src 'self' 'nonce-${nonce}'`);
  // The stock changes, so Back must ask for the page again.
  response.set('Cache-Control', 'no-store');
  const language = request.acceptsLanguages(LANGUAGES.map(([code]) => code)) || 'en';
  Object.assign(response.locals, { language, path: '/' } satisfies EveryPage);
  next();
};

function inLanguage(language: string): RequestHandler {
  return (request, response, next) => {
    Object.assign(response.locals, { language, path: request.url } satisfies EveryPage);
    next();
  };
}

const errorPage: ErrorRequestHandler = (error, request, response, next) => {
  if (response.headersSent) return next(error);
  const status = error.status ?? 500;
  if (status >= 500) console.error(error);
  response.status(status).render('error.html', { status } satisfies ErrorPage);
};
