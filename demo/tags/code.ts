import { Arg, attrs, EasyTag, EndTag, html, Tag, type Context, type NodeList } from 'easytag';

/** `{% code "django" title="page.html" %}{{ shown as written }}{% endcode %}` */
@Tag('code', { description: 'Shows its body as written, template syntax included.' })
@EndTag({ raw: true, dedent: true })
export class Code extends EasyTag {
  @Arg({ type: String, optional: true, description: 'For a syntax highlighter.' }) language?: string;
  @Arg({ type: String, optional: true, description: 'A caption, such as a file name.' }) title?: string;

  code(context: Context, nodelist: NodeList) {
    const { language, title } = this;
    const text = nodelist.source.replace(/^\s*\n/, '').trimEnd();
    const caption = title && html`<figcaption>${title}</figcaption>`;
    const code = html`<code${attrs({ class: language && `language-${language}` })}>${text}</code>`;
    return html`<figure class="code">${caption}<pre>${code}</pre></figure>`;
  }
}
