// types.spec.ts compiles this in both dialects. A line after `// error:` must fail with that text.
import { Library } from 'easytag';
import {
  Arg,
  Body,
  Children,
  Component,
  html,
  renderComponent,
  Slot,
  Tag,
  type Markup,
} from 'easytag/component';

@Tag('item')
export class Item extends Component {
  @Arg({ type: String }) heading!: string;
  @Body() body?: Markup;
}

@Tag('rule')
export class Rule extends Component {
  @Arg({ type: Number }) width = 1;
}

@Tag('branch')
export class Branch extends Component {
  @Children(() => Branch) branches!: Branch[];
}

@Tag('list')
export class List extends Component {
  static assets = [html`<link rel="stylesheet" href="/list.css">`];
  static template = 'list.html';
  @Children(Item, { min: 1 }) items!: Item[];
  @Children([Item, Rule]) mixed!: (Item | Rule)[];
  @Slot() footer?: Markup;
  @Slot('page-title', { required: true }) title: Markup | string = 'None';

  async load() {
    return { count: this.items.length };
  }

  view() {
    const count: number = this.loaded.count;
    // error: Property 'total' does not exist
    return html`${count}${this.loaded.total}${this.items.map((item) => item.markup)}`;
  }
}

export class Wrong extends Component {
  // error: A body is Markup
  @Body() body?: string;
  // error: A slot is Markup
  @Slot() footer?: number;
  // error: Children are an array of instances
  @Children([Item, Rule]) items!: Item[];
  // error: Children are an array
  @Children(() => Branch) branch!: Branch;
}

class Field extends Component {
  @Arg() name!: string;
  @Arg({ keywords: true }) rest!: Record<string, unknown>;
}

class Plain extends Component {
  static fields = ['title'];
  get upper() {
    return '';
  }
}

renderComponent(Item, { heading: 'A', body: 'Text is escaped.' });
renderComponent(List, { title: html`<b>A</b>`, footer: undefined, items: [{ heading: 'A' }] });
renderComponent(Branch, { branches: [{ branches: [] }] });
renderComponent(Field, { name: 'email', placeholder: 'Any other keyword' });
renderComponent(Plain, { title: 1 });
renderComponent(new Library().get('card'), { title: 1 });
// error: Did you mean to write 'heading'?
renderComponent(Item, { headnig: 'A' });
// error: Type 'string' is not assignable to type 'number'
renderComponent(Rule, { width: 'wide' });
// error: Type 'number' is not assignable to type 'string'
renderComponent(List, { items: [{ heading: 1 }] });
// error: Type 'number' is not assignable to type 'string'
renderComponent(Field, { name: 1 });
// error: 'loaded' does not exist
renderComponent(List, { loaded: { count: 1 } });
