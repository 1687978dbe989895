// types.spec.ts compiles this in both dialects. A line after `// error:` must fail with that text.
import { Arg, Body, Children, Component, html, Slot, Tag, type Markup } from 'easytag/component';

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
