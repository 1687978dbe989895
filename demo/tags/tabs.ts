import { Arg, attrs, EasyTag, EndTag, html, Intermediate, Tag } from 'easytag';
import type { Context, NodeList, Rendering } from 'easytag';

/**
 * `{% tabs %}{% tab "npm" %}…{% tab "pnpm" selected %}…{% endtabs %}`
 *
 * The tabs are radio buttons, so they work by keyboard and need no script.
 */
@Tag('tabs', { description: 'Shows one of several panels at a time.' })
@EndTag()
export class Tabs extends EasyTag {
  private readonly panels: { label: string; content: Rendering }[] = [];
  private selected = 0;

  tabs(context: Context, nodelist: NodeList) {
    return nodelist.render(context);
  }

  @Intermediate({ min: 1, description: 'A panel.' })
  @Arg('label', { type: String, description: 'The text on the tab.' })
  @Arg('selected', { flag: true, description: 'Shows this panel at first, and not the first one.' })
  tab(context: Context, nodelist: NodeList, label: string, selected: boolean) {
    if (selected) this.selected = this.panels.length;
    this.panels.push({ label, content: nodelist.render(context) });
  }

  endtabs(context: Context) {
    // Each set of tabs on a page needs a radio group of its own.
    const group = Number(context.renderContext.get(Tabs) ?? 0) + 1;
    context.renderContext.set(Tabs, group);

    const panels = this.panels.map(({ label, content }, index) => {
      const radio = attrs({ type: 'radio', name: `tabs-${group}`, checked: index === this.selected });
      return html`<label class="tab"><input${radio}>${label}</label><div class="tab-panel">${content}</div>`;
    });
    return html`<div class="tabs">${panels}</div>`;
  }
}
