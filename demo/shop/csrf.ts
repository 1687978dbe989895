import { randomUUID } from 'node:crypto';
import type { RequestHandler } from 'express';

/** A form must repeat the token of the visitor's cookie, which no other site can read. */
export const csrf: RequestHandler = (request, response, next) => {
  const known = /(?:^|; )shop_csrf=([\w-]+)/.exec(request.get('cookie') ?? '')?.[1];
  if (request.method === 'POST' && (!known || request.body?.csrfmiddlewaretoken !== known)) {
    response.status(403).type('text').send('The form has expired. Load the page again.');
    return;
  }
  response.locals.csrf_token = known ?? randomUUID();
  if (!known) response.cookie('shop_csrf', response.locals.csrf_token, { httpOnly: true, sameSite: 'lax' });
  next();
};
