import { Arg, attrs, EasyTag, EndTag, html, Tag, type Context, type NodeList } from 'easytag';

/** `{% code "django" title="page.html" %}{{ shown as written }}{% endcode %}` */
@Tag('code', { description: 'Shows its body as written, template syntax included.' })
@EndTag({ raw: true, dedent: true })
export class Code extends EasyTag {
  @Arg('language', { type: String, optional: true, description: 'For a syntax highlighter.' })
  @Arg('title', { type: String, optional: true, description: 'A caption, such as the name of a file.' })
  code(context: Context, nodelist: NodeList, language?: string, title?: string) {
    const text = nodelist.source.replace(/^\s*\n/, '').trimEnd();
    const caption = title && html`<figcaption>${title}</figcaption>`;
    const code = html`<code${attrs({ class: language && `language-${language}` })}>${text}</code>`;
    return html`<figure class="code">${caption}<pre>${code}</pre></figure>`;
  }
}
