// The pages of the speed benchmark, as each host spells them. Each has 200 rows.
import { cardRow, eachRow, table, TABLE_ROW } from './fixtures.js';

const eachBlock = (body) => `{{#each rows as |r|}}${body}{{/each}}`;
const eachOf = (body) => `{{ for r of rows }}${body}{{ /for }}`;
const eachLine = (body) => `@each(r in rows)~\n${body}\n@end`;
const inPercent = (page) => ({ builtin: page, nunjucks: page, liquid: page, twig: page });

export const TABLES = {
  ...inPercent(eachRow(TABLE_ROW)),
  handlebars: eachBlock(table('{{#if r.on}}yes{{else}}no{{/if}}')),
  vento: eachOf(table('{{ if r.on }}yes{{ else }}no{{ /if }}')),
  edge: eachLine(table('\n@if(r.on)\nyes\n@else\nno\n@end\n')),
};

export const TAG_CALLS = {
  ...inPercent(eachRow(cardRow())),
  liquid: eachRow(cardRow(': ')),
  handlebars: eachBlock('{{#card title=r.name}}{{r.owner.mail}}{{else footer}}{{r.id}}{{/card}}'),
  vento: eachOf('{{ card title=r.name }}{{ r.owner.mail }}{{ footer }}{{ r.id }}{{ /card }}'),
  edge: eachLine('@card(title = r.name)~\n{{ r.owner.mail }}\n@footer~\n{{ r.id }}\n@end'),
};

export const NATIVE_TAG_CALLS = {
  ...TAG_CALLS,
  handlebars: TAG_CALLS.handlebars.replace('else footer', 'else'),
};

export const COMPONENTS = {
  ...inPercent(
    eachRow('{% card r.name %}{{ r.owner.mail }}{% into "footer" %}{{ r.id }}{% endinto %}{% endcard %}'),
  ),
  handlebars: eachBlock('{{#card r.name}}{{r.owner.mail}}{{#into "footer"}}{{r.id}}{{/into}}{{/card}}'),
  edge: eachLine('@card(r.name)~\n{{ r.owner.mail }}\n@into("footer")~\n{{ r.id }}\n@end\n@end'),
};

const card = (title, body, footer) => `<div><h3>${title}</h3>${body}<footer>${footer}</footer></div>`;

/** The same card as each host's own component, with what that is called there. */
export const NATIVE_COMPONENTS = {
  nunjucks: [
    'a macro with call',
    {
      page:
        `{% macro card(title, footer) %}${card('{{ title }}', '{{ caller() }}', '{{ footer | safe }}')}{% endmacro %}` +
        eachRow(
          '{% set footer %}{{ r.id }}{% endset %}{% call card(r.name, footer) %}{{ r.owner.mail }}{% endcall %}',
        ),
    },
  ],
  liquid: [
    'render',
    {
      card: card('{{ title }}', '{{ body | raw }}', '{{ footer | raw }}'),
      page: eachRow(
        '{% capture body %}{{ r.owner.mail }}{% endcapture %}{% capture footer %}{{ r.id }}{% endcapture %}' +
          '{% render "card", title: r.name, body: body, footer: footer %}',
      ),
    },
  ],
  handlebars: [
    'a partial block',
    {
      card: card('{{title}}', '{{> @partial-block}}', '{{> footer}}'),
      page: '{{#each rows}}{{#> card title=name}}{{owner.mail}}{{#*inline "footer"}}{{id}}{{/inline}}{{/card}}{{/each}}',
    },
  ],
  edge: [
    'a component',
    {
      card: card('{{ title }}', '{{{ $slots.main() }}}', '{{{ $slots.footer() }}}'),
      page: eachLine(
        '@component("card", { title: r.name })~\n{{ r.owner.mail }}\n@slot("footer")~\n{{ r.id }}\n@end\n@end',
      ),
    },
  ],
};
