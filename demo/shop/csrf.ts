import { randomUUID } from 'node:crypto';
import type { RequestHandler } from 'express';

export class ExpiredForm extends Error {
  readonly status = 403;
}

/** A form must repeat the token of the visitor's cookie, which no other site can read. */
export const csrf: RequestHandler = (request, response, next) => {
  const known = /(?:^|; )shop_csrf=([\w-]+)/.exec(request.get('cookie') ?? '')?.[1];
  response.locals.csrf_token = known ?? randomUUID();
  if (!known) response.cookie('shop_csrf', response.locals.csrf_token, { httpOnly: true, sameSite: 'lax' });
  const onlyReads = request.method === 'GET' || request.method === 'HEAD';
  next(onlyReads || (known && request.body?.csrfmiddlewaretoken === known) ? undefined : new ExpiredForm());
};
