import { Arg, attrs, Body, Children, Component, html, Tag } from 'easytag/component';
import type { Context, Markup } from 'easytag/component';

@Tag('tab', { description: 'One panel of a set of tabs.' })
class Tab extends Component {
  @Arg({ type: String, description: 'The text on the tab.' }) label!: string;
  @Arg({ flag: true, description: 'Shows this panel at first, and not the first one.' }) selected = false;
  @Body() body?: Markup;
}

/** `{% tabs %}{% tab "npm" %}…{% endtab %}{% tab "pnpm" selected %}…{% endtab %}{% endtabs %}` */
@Tag('tabs', { description: 'Shows one of several panels at a time, with radio buttons and no script.' })
export class Tabs extends Component {
  @Children(Tab, { min: 1 }) tabs!: Tab[];

  view({ renderContext }: Context) {
    // Each set of tabs on a page needs a radio group of its own.
    const group = Number(renderContext.get(Tabs) ?? 0) + 1;
    renderContext.set(Tabs, group);

    const shown = this.tabs.find((tab) => tab.selected) ?? this.tabs[0];
    const panels = this.tabs.map((tab) => {
      const radio = html`<input type="radio" name="tabs-${group}"${attrs({ checked: tab === shown })}>`;
      return html`<label class="tab">${radio}${tab.label}</label><div class="tab-panel">${tab.body}</div>`;
    });
    return html`<div class="tabs">${panels}</div>`;
  }
}
