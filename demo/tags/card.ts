import { Arg, Body, Component, html, Slot, Tag, type Markup, type Output } from 'easytag/component';

/** `{% card "Title" href=url %}…{% into "footer" %}…{% endinto %}{% endcard %}` */
@Tag('card', { description: 'A box with a body and two slots. A slot that is absent or blank falls back.' })
export class Card extends Component {
  @Arg({ type: String, optional: true, description: 'The heading.' }) title?: string;
  @Arg({ type: String, optional: true, description: 'A page to link to.' }) href?: string;
  @Body() body?: Markup;
  @Slot({ description: 'Replaces the heading.' }) header?: Markup;
  @Slot({ description: 'Replaces the link.' }) footer?: Markup;

  view() {
    const header = this.header ?? (this.title && html`<h3>${this.title}</h3>`);
    const footer = this.footer ?? (this.href && html`<a href="${this.href}">Read more</a>`);
    const part = (name: string, content: Output) =>
      content && html`<div class="card-${name}">${content}</div>`;
    const parts = [part('header', header), part('body', this.body), part('footer', footer)];
    return html`<article class="card">${parts}</article>`;
  }
}
