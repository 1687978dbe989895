// The data of each view. A view names its type with `@data`, and `easytag check` holds it to that.
import type { OrderErrors, OrderForm } from './order-form.js';
import type { Order, Product } from './store.js';

/** What is in `response.locals`. */
export interface EveryPage {
  language: string;
  /** The page's address, without its language. */
  path: string;
}

export interface ProductsPage {
  products: Product[];
  sort: 'name' | 'price';
}

export interface OrderPage {
  product: Product;
  form: OrderForm;
  errors?: OrderErrors;
}

export interface ConfirmationPage {
  order: Order;
  /** Whether the form was sent again after it had been taken. */
  repeated: boolean;
}

export interface ErrorPage {
  status: number;
}
