import { randomUUID } from 'node:crypto';
import type { Product, Store } from './store.js';

export interface OrderForm {
  /** Names the order before it is placed, so that a form that is sent twice orders once. */
  key: string;
  email: string;
  packs: string;
}

export interface OrderErrors {
  form?: string;
  email?: string;
  packs?: string;
}

const WORD = /^[\p{L}\p{N}!#$%&'*+/=?^_`{|}~-]+$/u;
const DOMAIN = /^([\p{L}\p{N}]+(-+[\p{L}\p{N}]+)*\.)+\p{L}[\p{L}\p{N}-]*[\p{L}\p{N}]$/u;

export function newForm(): OrderForm {
  return { key: randomUUID(), email: '', packs: '1' };
}

export function readForm({ key, email = '', packs = '' }: Record<string, unknown> = {}): OrderForm {
  return {
    key: /^[\w-]{36}$/.test(String(key)) ? String(key) : randomUUID(),
    email: String(email).trim(),
    packs: String(packs).trim(),
  };
}

/** Places the order, or gives the form's errors. */
export function placeOrder(store: Store, product: Product, form: OrderForm): OrderErrors | undefined {
  const errors: OrderErrors = {};
  if (!isEmail(form.email)) errors.email = 'Enter an email address.';
  if (!/^[1-9]\d*$/.test(form.packs)) errors.packs = 'Enter a whole number, 1 or more.';
  if (errors.email || errors.packs) return errors;

  const result = store.place(form.key, { product, email: form.email, packs: Number(form.packs) });
  if (result === 'too many') return { packs: "We don't have that many." };
  if (result === 'sold out') return { form: 'This tea has just sold out, so nothing was ordered.' };
}

function isEmail(text: string): boolean {
  const [name = '', domain = '', ...more] = text.split('@');
  if (more.length > 0 || text.length > 254) return false;
  return name.split('.').every((word) => WORD.test(word)) && DOMAIN.test(domain);
}
