import { setTimeout } from 'node:timers/promises';

export interface Product {
  readonly id: string;
  readonly name: string;
  readonly cents: number;
}

export interface Order {
  readonly product: Product;
  readonly email: string;
  readonly packs: number;
}

const PRODUCTS: readonly Product[] = [
  { id: 'assam', name: 'Assam', cents: 650 },
  { id: 'darjeeling', name: 'Darjeeling', cents: 1190 },
  { id: 'earl-grey', name: 'Earl Grey', cents: 540 },
  { id: 'matcha', name: 'Matcha', cents: 1850 },
  { id: 'oolong', name: 'Oolong', cents: 1420 },
  { id: 'rooibos', name: 'Rooibos', cents: 480 },
  { id: 'sencha', name: 'Sencha', cents: 890 },
];

const STOCK = { assam: 12, darjeeling: 1, 'earl-grey': 30, matcha: 4, oolong: 0, rooibos: 8, sencha: 5 };

/** The shop's data, in memory. Some answers take time, as they might from a warehouse's API. */
export class Store {
  private readonly stock = new Map(Object.entries(STOCK));
  private readonly orders = new Map<string, Order>();

  list(sort: 'name' | 'price'): Product[] {
    return PRODUCTS.toSorted((a, b) => (sort === 'price' ? a.cents - b.cents : a.name.localeCompare(b.name)));
  }

  find(id: string): Product | undefined {
    return PRODUCTS.find((product) => product.id === id);
  }

  /** It fails for Matcha, so that you can see a page with a part that fails. */
  async stockOf(id: string, signal?: AbortSignal): Promise<number> {
    await setTimeout(50, undefined, { signal });
    if (id === 'matcha') {
      throw new Error('The warehouse has no count for Matcha. The demo does that on purpose.');
    }
    return this.stock.get(id) ?? 0;
  }

  /** It is slow, so that you can see a part that follows its page. */
  deliveryDays(signal?: AbortSignal): Promise<number> {
    return setTimeout(800, 2, { signal });
  }

  findOrder(key: string): Order | undefined {
    return this.orders.get(key);
  }

  /** Takes the packs out of the stock, if there are enough. */
  place(key: string, order: Order): 'placed' | 'too many' | 'sold out' {
    const left = this.stock.get(order.product.id) ?? 0;
    if (order.packs > left) return left > 0 ? 'too many' : 'sold out';
    this.stock.set(order.product.id, left - order.packs);
    this.orders.set(key, order);
    return 'placed';
  }
}
