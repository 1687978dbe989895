import { setTimeout } from 'node:timers/promises';

export interface Product {
  readonly id: string;
  readonly name: string;
  readonly cents: number;
}

const PRODUCTS: readonly Product[] = [
  { id: 'assam', name: 'Assam', cents: 650 },
  { id: 'darjeeling', name: 'Darjeeling', cents: 1190 },
  { id: 'earl-grey', name: 'Earl Grey', cents: 540 },
  { id: 'oolong', name: 'Oolong', cents: 1420 },
  { id: 'rooibos', name: 'Rooibos', cents: 480 },
  { id: 'sencha', name: 'Sencha', cents: 890 },
];

type Wait = (signal: AbortSignal | undefined) => Promise<unknown>;

/** The shop's data, in memory. To ask for the stock takes 50 ms, as it might with a warehouse's API. */
export class Store {
  private readonly stock = new Map(
    Object.entries({ assam: 12, darjeeling: 1, 'earl-grey': 30, oolong: 0, rooibos: 8, sencha: 5 }),
  );

  constructor(private readonly wait: Wait = (signal) => setTimeout(50, undefined, { signal })) {}

  list(order: unknown): Product[] {
    return PRODUCTS.toSorted((a, b) =>
      order === 'price' ? a.cents - b.cents : a.name.localeCompare(b.name),
    );
  }

  find(id: string): Product | undefined {
    return PRODUCTS.find((product) => product.id === id);
  }

  async stockOf(id: string, signal?: AbortSignal): Promise<number> {
    await this.wait(signal);
    return this.stock.get(id) ?? 0;
  }

  /** Takes packs out of the stock, and tells whether there were enough. */
  take(id: string, packs: number): boolean {
    const left = (this.stock.get(id) ?? 0) - packs;
    if (left >= 0) this.stock.set(id, left);
    return left >= 0;
  }
}
