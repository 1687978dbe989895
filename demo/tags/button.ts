import { Arg, attrs, Body, Component, html, Tag, type Markup } from 'easytag/component';

/** `{% button "primary" href="/join" data-plan=plan.id %}Join{% endbutton %}` */
@Tag('button', { description: 'A button, or with href a link that looks like one.' })
export class Button extends Component {
  @Arg({ choices: ['plain', 'primary', 'danger'], description: 'The look.' }) variant = 'plain';
  @Arg({ type: String, optional: true, named: true, description: 'Where the link goes.' }) href?: string;
  @Arg({ flag: true, description: 'Nothing happens on a click.' }) disabled = false;
  @Arg({ keywords: true, description: 'Go to the element.' }) attributes!: Record<string, unknown>;
  @Body() label?: Markup;

  view() {
    const { href, disabled, attributes, label } = this;
    const look = { class: `button button-${this.variant}` };
    // A link can't be disabled.
    if (href && !disabled) return html`<a${attrs({ href }, look, attributes)}>${label}</a>`;
    return html`<button${attrs({ type: 'button' }, look, attributes, { disabled })}>${label}</button>`;
  }
}
