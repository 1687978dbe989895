import { Arg, EasyTag, EndTag, html, Tag, type Context, type NodeList } from 'easytag';

const TITLES = { note: 'Note', tip: 'Tip', warning: 'Warning' };

/** `{% callout "warning" title="Frost tonight" %}…{% endcallout %}` */
@Tag('callout', { description: 'Sets a remark apart from the text around it.' })
@EndTag({ dedent: true })
export class Callout extends EasyTag {
  @Arg('kind', { choices: Object.keys(TITLES), default: 'note', description: 'Chooses the colour.' })
  @Arg('title', { type: String, optional: true, description: 'By default the name of the kind.' })
  callout(context: Context, nodelist: NodeList, kind: keyof typeof TITLES, title?: string) {
    const heading = html`<p class="callout-title">${title ?? TITLES[kind]}</p>`;
    return html`<aside class="callout callout-${kind}">${heading}${nodelist.render(context)}</aside>`;
  }
}
