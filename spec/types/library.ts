// types.spec.ts compiles this in both dialects. It must have no error.
import {
  Arg,
  Children,
  Component,
  html,
  oneOf,
  renderComponent,
  Tag,
  type Context,
  type LoadContext,
} from 'easytag/component';
import { componentsFrom, Engine } from 'easytag/engine';

@Tag('user')
export class User extends Component {
  @Arg({ type: String }) uid!: string;
}

const kit = componentsFrom({ 'card.html': '' }).tag(User);

export class Card extends kit.get('card') {
  @Children(User) users!: User[];
  get heading() {
    return String(this.title) + this.uid;
  }
  override async load({ signal }: LoadContext) {
    return { signal, count: 1 };
  }
  override view(context: Context) {
    return html`${super.view(context)}${this.loaded.count + 1}`;
  }
}

export class Admin extends kit.get<typeof User>('user') {}

renderComponent(kit.get('card'), { title: 'Tea' });
export const engine = new Engine({
  builtins: [kit.with([Card]), oneOf('section', [kit.get('card'), User, kit])],
});
