import { Arg, Body, Component, EndTag, html, Tag, type Markup } from 'easytag/component';

/** `{% callout "warning" title="Frost tonight" %}…{% endcallout %}` */
@Tag('callout', { description: 'Sets a remark apart from the text around it.' })
@EndTag({ dedent: true })
export class Callout extends Component {
  @Arg({ choices: ['note', 'tip', 'warning'], description: 'The colour.' }) kind = 'note';
  @Arg({ type: String, optional: true, description: 'Its heading.' }) title?: string;
  @Body() body?: Markup;

  view() {
    const { kind, body, title = kind.charAt(0).toUpperCase() + kind.slice(1) } = this;
    return html`<aside class="callout callout-${kind}"><p class="callout-title">${title}</p>${body}</aside>`;
  }
}
