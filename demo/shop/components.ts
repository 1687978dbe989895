import { Library } from 'easytag';
import { Attempt, type LoadContext } from 'easytag/component';
import { loadComponents } from 'easytag/node';
import { django } from './django.js';
import type { Product, Store } from './store.js';

declare module 'easytag' {
  interface Services {
    store?: Store;
    language?: string;
  }
}

const filters = new Library().filter(
  'euros',
  (context, cents) =>
    (Number(cents) / 100).toLocaleString(context.services.language, { style: 'currency', currency: 'EUR' }),
  { takesContext: true },
);

const files = loadComponents(new URL('components', import.meta.url), {
  builtins: [...django.builtins, filters, Attempt],
  libraries: django.libraries,
  reload: process.env.NODE_ENV !== 'production',
});

// A file needs a class only to load its own data.
class Stock extends files.get('stock') {
  declare product: Product;

  async load({ services, signal }: LoadContext) {
    return { packs: await services.store!.stockOf(this.product.id, signal) };
  }
}

class Delivery extends files.get('delivery') {
  async load({ services, signal }: LoadContext) {
    return { days: await services.store!.deliveryDays(signal) };
  }
}

export const components = files.with([Stock, Delivery]);
