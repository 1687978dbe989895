import { Arg, attrs, EasyTag, EndTag, html, Tag, type Context, type NodeList } from 'easytag';

/** `{% button "primary" href="/join" data-plan=plan.id %}Join{% endbutton %}` */
@Tag('button', { description: 'A button, or with href a link that looks like one.' })
@EndTag()
export class Button extends EasyTag {
  @Arg('variant', { choices: ['plain', 'primary', 'danger'], default: 'plain', description: 'The look.' })
  @Arg('disabled', { flag: true, description: 'Nothing happens on a click.' })
  @Arg('attributes', { keywords: true, description: 'Go to the element. A class is added to its own.' })
  button(
    context: Context,
    nodelist: NodeList,
    variant: string,
    disabled: boolean,
    { href, class: classes, ...attributes }: Record<string, unknown>,
  ) {
    const shared = { class: ['button', `button-${variant}`, classes], ...attributes };
    const label = nodelist.render(context);
    // A link can't be disabled.
    if (href && !disabled) return html`<a${attrs({ href, ...shared })}>${label}</a>`;
    return html`<button${attrs({ type: 'button', ...shared, disabled })}>${label}</button>`;
  }
}
