export const ENGINES = ['builtin', 'nunjucks', 'liquid', 'handlebars', 'twig', 'vento', 'edge', 'markdown'];

export const example = (title, text) =>
  `{% example "${title}" %}\n${text.replace(/^/gm, '  ')}\n{% endexample %}\n`;

/** A small project with a folder of components. */
export const KIT = {
  'package.json': '{ "name": "tea-kit", "type": "module", "easytag": { "tags": "tags.js" } }',
  'tags.js': `import { loadComponents } from 'easytag/node';
    export default loadComponents(new URL('kit', import.meta.url));`,
  'kit/button.html': `{# A link that looks like a button. #}
{% args
  /** Where it leads. */ href?: string,
  kind: "primary" | "plain" = "primary",
  wide: boolean = false,
  size?: number
%}
<a{% attrs attributes href=href class=["button", kind, { wide: wide }] data-size=size %}>{{ body }}</a>`,
  'kit/button.css': '.button { color: rgb(0, 80, 0) }',
  'kit/button.examples.html':
    example('Wide', '{% button href="/next" wide %}Go on{% endbutton %}') +
    example('Plain', '{% button %}Save{% endbutton %}'),
  'kit/field.html': '{% args label %}<label for="{{ uid }}">{{ label }}</label> <input id="{{ uid }}">',
  'kit/menu.html': '{% args items %}<ul>{% for item in items %}<li>{{ item.text }}</li>{% endfor %}</ul>',
  'kit/menu.examples.html':
    example('From data', '{% menu dishes %}') +
    example(
      'From a literal',
      '{% menu items=[{ text: "Soup", tags: { hot: True }}, dishes.0] %}{% menu [{ text: "Nuts", tags: { hot: False }}] %}',
    ),
  'kit/menu.examples.json': '{ "dishes": [{ "text": "Tea & cake" }, { "text": "Pie" }] }',
};
