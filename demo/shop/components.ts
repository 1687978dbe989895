import { Library } from 'easytag';
import {
  Arg,
  attrs,
  Body,
  Component,
  html,
  Slot,
  Tag,
  type LoadContext,
  type Markup,
} from 'easytag/component';
import type { Product, Store } from './store.js';

declare module 'easytag' {
  interface Services {
    store?: Store;
    language?: string;
  }
}

/** `{% product_card product %}…{% endproduct_card %}`. The body is shown while the product is in stock. */
@Tag('product_card')
export class ProductCard extends Component {
  static override template = 'product-card.html';
  static override assets = [html`<link rel="stylesheet" href="/static/product-card.css">`];

  @Arg() product!: Product;
  @Body() body?: Markup;

  override async load({ services, signal }: LoadContext) {
    return { stock: await services.store!.stockOf(this.product.id, signal) };
  }
}

/** `{% field "email" type="email" %}Label{% into "error" %}…{% endinto %}{% endfield %}` */
@Tag('field')
export class Field extends Component {
  static override assets = [html`<link rel="stylesheet" href="/static/field.css">`];

  @Arg({ type: String }) name!: string;
  @Arg({ keywords: true }) rest!: Record<string, unknown>;
  @Body() label?: Markup;
  @Slot() error?: Markup;

  override view() {
    const { name, error } = this;
    const invalid = error ? { 'aria-invalid': 'true', 'aria-describedby': `${name}-error` } : {};
    return html`<p class="field">
      <label for="${name}">${this.label}</label>
      <input${attrs({ id: name, name }, invalid, this.rest)}>
      ${error && html`<span id="${name}-error" role="alert">${error}</span>`}
    </p>`;
  }
}

export const shopTags = new Library()
  .tag(ProductCard)
  .tag(Field)
  .filter(
    'euros',
    (context, cents) =>
      (Number(cents) / 100).toLocaleString(context.services.language, { style: 'currency', currency: 'EUR' }),
    { takesContext: true },
  );
