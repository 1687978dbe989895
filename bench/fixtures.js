import { Arg, EasyTag, html } from 'easytag';
import { Component } from 'easytag/component';

export const makeRows = (length) =>
  Array.from({ length }, (_, id) => ({
    id,
    name: `Item <${id}> & co`,
    owner: { mail: `user${id}@example.com` },
    on: id % 3 === 0,
  }));

const ROW = '<tr><td>{{ r.id }}</td><td>{{ r.name }}</td><td>{{ r.owner.mail }}</td><td>';
export const table = (condition) => `${ROW}${condition}</td></tr>`;
export const eachRow = (body) => `{% for r in rows %}${body}{% endfor %}`;
export const TABLE_ROW = table('{% if r.on %}yes{% else %}no{% endif %}');
export const cardRow = (equals = '=') =>
  `{% card title${equals}r.name %}{{ r.owner.mail }}{% footer %}{{ r.id }}{% endcard %}`;

export class Card extends EasyTag {
  static tagName = 'card';
  static endTag = true;
  static intermediateTags = ['footer'];
  title;
  card(context, nodelist) {
    return html`<div><h3>${this.title}</h3>${nodelist.render(context)}`;
  }
  footer(context, nodelist) {
    return html`<footer>${nodelist.render(context)}</footer></div>`;
  }
}

// What `@Arg({ type: String }) title` compiles to. The benchmark runs with no compiler.
Arg({ type: String })(Card.prototype, 'title', undefined);

export class CardComponent extends Component {
  static tagName = 'card';
  static fields = ['title'];
  static body = true;
  static slots = ['footer'];
  view() {
    return html`<div><h3>${this.title}</h3>${this.body}<footer>${this.footer}</footer></div>`;
  }
}

/** The same page in Django's syntax and in Nunjucks', which differ in how a filter takes its argument. */
export function pageTemplates(call) {
  return {
    layout: `<html><title>{% block title %}{% endblock %}</title>{% include "menu" %}<main>{% block main %}{% endblock %}</main></html>`,
    menu: `<nav>{% for link in links %}<a href="/{{ link|lower }}">{{ link|upper }}</a>{% endfor %}</nav>`,
    item: `<li>{{ r.name|upper }} {{ r.note|${call('default', '"none"')} }} {{ r.owner.mail|length }} {{ links|${call('join', '"/"')} }}</li>`,
    page: `{% extends "layout" %}{% block title %}{{ title|lower }}{% endblock %}{% block main %}${eachRow('{% include "item" %}')}{% endblock %}`,
  };
}
