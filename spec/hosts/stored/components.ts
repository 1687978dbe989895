// The components that the stored pages were compiled with. Their declarations must stay as they are.
import { Component, html } from 'easytag/component';

export class Price extends Component {
  static tagName = 'price';
  static fields = [{ name: 'id', type: Number }];
  static assets = [html`<style>.price{}</style>`];
  load() {
    return Promise.resolve(this.id * 10);
  }
  view() {
    return html`<i>${this.loaded}</i>`;
  }
}

export class Card extends Component {
  static tagName = 'card';
  static fields = ['title'];
  static body = true;
  static slots = ['footer'];
  static assets = [html`<style>.card{}</style>`];
  view() {
    return html`<p>${this.title}|${this.body}|${this.footer}</p>`;
  }
}
