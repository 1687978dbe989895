import { Arg, EasyTag, EndTag, html, Intermediate, Tag } from 'easytag';
import type { Context, NodeList, Output, Rendering } from 'easytag';

/** `{% card "Title" href=url %}…{% header %}…{% footer %}…{% endcard %}` */
@Tag('card', { description: 'A box with a body and two slots. A slot that is absent or blank falls back.' })
@EndTag()
export class Card extends EasyTag {
  private readonly slots: { header?: Output; body?: Output; footer?: Output } = {};

  @Arg('title', { type: String, optional: true, description: 'The heading, if no header is given.' })
  @Arg('href', { type: String, optional: true, description: 'A page to link to, if no footer is given.' })
  card(context: Context, nodelist: NodeList, title?: string, href?: string) {
    this.slots.header = title && html`<h3>${title}</h3>`;
    this.slots.footer = href && html`<a href="${href}">Read more</a>`;
    this.slots.body = nodelist.render(context);
  }

  @Intermediate({ max: 1, description: 'Replaces the heading.' })
  header(context: Context, nodelist: NodeList) {
    this.slots.header = unlessBlank(nodelist.render(context), this.slots.header);
  }

  @Intermediate({ max: 1, description: 'Replaces the link.' })
  footer(context: Context, nodelist: NodeList) {
    this.slots.footer = unlessBlank(nodelist.render(context), this.slots.footer);
  }

  endcard() {
    const parts = (['header', 'body', 'footer'] as const).map((name) =>
      html`${this.slots[name]}`.transform(
        (slot) => slot.html && html`<div class="card-${name}">${slot}</div>`,
      ),
    );
    return html`<article class="card">${parts}</article>`;
  }
}

function unlessBlank(content: Rendering, fallback: Output): Rendering {
  return content.transform((markup) => (markup.html.trim() ? markup : fallback));
}
