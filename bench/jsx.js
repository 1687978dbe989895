// 200 cards, each with a body, a slot, merged attributes and a button inside: as classes, as files and as JSX.
import { escapeHtml } from '@kitajs/html';
import * as kita from '@kitajs/html/jsx-runtime';
import { attrs, Component, html } from 'easytag/component';
import { componentsFrom, Engine } from 'easytag/engine';
import * as hono from 'hono/jsx/jsx-runtime';

const rows = Array.from({ length: 200 }, (_, id) => ({
  id: `p${id}`,
  name: `Tea & cake ${id}`,
  about: `A pot for ${id} guests`,
  url: `/products/${id}`,
}));

const PAGE =
  '<main>{% for r in rows %}{% card r.name id=r.id %}<p>{{ r.about }}</p>{% into "footer" %}' +
  '{% button r.url class="wide" %}Buy{% endbutton %}{% endinto %}{% endcard %}{% endfor %}</main>';

class Card extends Component {
  static tagName = 'card';
  static fields = [
    { name: 'title', type: String },
    { name: 'rest', keywords: true },
  ];
  static body = true;
  static slots = ['footer'];
  view() {
    return html`<article${attrs({ class: 'card' }, this.rest)}><h2>${this.title}</h2>${this.body}<footer>${this.footer}</footer></article>`;
  }
}

class Button extends Component {
  static tagName = 'button';
  static fields = [
    { name: 'href', type: String },
    { name: 'rest', keywords: true },
  ];
  static body = true;
  view() {
    return html`<a href="${this.href}"${attrs({ class: 'button' }, this.rest)}>${this.body}</a>`;
  }
}

const files = componentsFrom({
  'card.html':
    '{% args title %}{% slots footer %}<article{% attrs attributes class="card" %}><h2>{{ title }}</h2>{{ body }}<footer>{{ footer }}</footer></article>',
  'button.html': '{% args href %}<a href="{{ href }}"{% attrs attributes class="button" %}>{{ body }}</a>',
});

function withComponents(builtins) {
  const page = new Engine({ builtins }).fromString(PAGE);
  return () => page.render({ rows });
}

/** What a compiler makes of the same in JSX. Kita escapes only what it is asked to. */
function inJsx({ jsx, jsxs }, text) {
  const classes = (own, given) => (given ? `${own} ${given}` : own);
  const Card = ({ title, footer, children, class: given, ...rest }) =>
    jsxs('article', {
      class: classes('card', given),
      ...rest,
      children: [jsx('h2', { children: text(title) }), children, jsx('footer', { children: footer })],
    });
  const Button = ({ href, children, class: given, ...rest }) =>
    jsx('a', { href, class: classes('button', given), ...rest, children });
  const card = ({ id, name, about, url }) =>
    jsx(Card, {
      title: name,
      id,
      footer: jsx(Button, { href: url, class: 'wide', children: 'Buy' }),
      children: jsx('p', { children: text(about) }),
    });
  return () => jsx('main', { children: rows.map(card) }).toString();
}

const asClasses = { name: '200 cards as classes', ours: withComponents([Card, Button]) };
const onHono = { peerName: "Hono's JSX", peer: inJsx(hono, (text) => text) };

export const JSX_WORKLOADS = [
  { ...asClasses, ...onHono, must: 1.5, aim: 0.7 },
  { name: '200 cards as files', ours: withComponents([files]), ...onHono, must: 2.5, aim: 0.7 },
  { ...asClasses, peerName: '@kitajs/html', peer: inJsx(kita, escapeHtml), aim: 1.5 },
];
