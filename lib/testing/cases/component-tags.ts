// The components that the cases use. No host reserves their names.
import { Component, Hoist, html, type LoadContext, type Markup } from '../../component/index.js';
import { Template } from '../../engine/template.js';

class Crate extends Component {
  static override tagName = 'crate';
  static override as = true;
  static override fields = ['label'];
  static override body = true;
  static override slots = ['lid'];
  label: unknown = '-';
  body: Markup | string = 'empty';
  lid?: Markup;
  override view() {
    return html`${this.label}(${this.body}|${this.lid})`;
  }
}

class Jar extends Component {
  static override tagName = 'jar';
  static override assets = [html`<jar>`];
  static override fields = ['label'];
  static override body = true;
  label: unknown;
  body?: Markup;
}

class Tin extends Component {
  static override tagName = 'tin';
  static override fields = ['label'];
  label: unknown;
  override view() {
    return html`tin ${this.label}`;
  }
}

class Shelf extends Component {
  static override tagName = 'shelf';
  static override assets = [html`<shelf>`];
  static override children = { goods: { type: [Jar, Tin], min: 1, max: 4 } };
  static override slots = ['sign'];
  goods!: (Jar | Tin)[];
  sign?: Markup;
  override scope() {
    return { aisle: 7 };
  }
  override view() {
    const goods = this.goods.map((each) =>
      each instanceof Jar ? html`[${each.label}:${each.body}]` : html`[${each.markup}]`,
    );
    return html`${this.sign}${goods}`;
  }
}

class Sprig extends Component {
  static override tagName = 'sprig';
  static override fields = ['label'];
  static override children = { sprigs: () => Sprig };
  label: unknown;
  sprigs!: Sprig[];
  override view() {
    return html`${this.label}(${this.sprigs.map(({ markup }) => markup)})`;
  }
}

/** Its template is one of the host's. */
class Hamper extends Component {
  static override tagName = 'hamper';
  static override template = 'hamper';
  static override fields = [{ name: 'label', optional: true }];
  static override body = true;
  static override slots = ['lid'];
  static override children = { jars: Jar };
}

class Parcel extends Component {
  static override tagName = 'parcel';
  static override template = new Template('{{ to }}:{{ user }}:{% if note %}{{ note }}{% endif %}');
  static override fields = ['to'];
  static override slots = [{ name: 'note', required: true }];
}

/** Prints how many loads of its render had started by the time that its own ended. */
class Stock extends Component {
  static override tagName = 'stock';
  static override as = true;
  static override fields = ['id'];
  static override body = true;
  id: unknown;
  body?: Markup;
  override async load({ services }: LoadContext) {
    const { started } = services as { started: unknown[] };
    if (this.id === 'lost') throw new Error('Not in stock');
    started.push(this.id);
    await new Promise((resolve) => setTimeout(resolve));
    return { next: `${String(this.id)}+`, started: started.length };
  }
  override scope() {
    return { next: this.loaded.next };
  }
  override view() {
    return html`${this.id}/${this.loaded.started}(${this.body})`;
  }
}

export const COMPONENTS = [Crate, Shelf, Sprig, Hamper, Parcel, Stock, Hoist];
