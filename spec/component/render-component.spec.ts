import { expect } from 'chai';
import {
  Arg,
  attrs,
  Body,
  Children,
  Component,
  html,
  Markup,
  renderComponent,
  renderParallel,
  Slot,
  Tag,
} from 'easytag/component';
import { renderOnHosts } from 'easytag/testing';
import { HOST_NAMES } from '../../lib/tools/load-host.js';
import { failure } from '../support/render.js';

@Tag('item')
class Item extends Component {
  @Arg() label;
  @Body() body;
}

@Tag('card')
class Card extends Component {
  static assets = [html`<link>`];
  @Arg('card-title', { type: String }) title;
  @Arg({ type: Number }) level = 2;
  @Arg({ keywords: true }) rest;
  @Body() content;
  @Slot() footer;
  @Children(Item, { max: 2 }) items;
  view() {
    const items = this.items.map(({ label, body }) => html`[${label}${body}]`);
    return html`<p${attrs(this.rest)}>${this.title}:${this.level + 1}:${this.content}:${this.footer}${items}</p>`;
  }
}

@Tag('user')
class User extends Component {
  @Arg() id;
  async load({ services }) {
    return services.find(this.id);
  }
  view() {
    return this.loaded;
  }
}

describe('renderComponent', () => {
  it('takes arguments, the body, slots and children by field, and gives Markup at once', () => {
    const values = {
      title: '<',
      level: '3',
      id: 'a',
      rest: { lang: 'en' },
      content: html`<b></b>`,
      footer: '<',
    };
    const markup = renderComponent(Card, { ...values, items: [{ label: 1, body: '&' }, { label: 2 }] });
    expect(markup).to.be.instanceOf(Markup);
    expect(String(markup)).to.equal('<link><p id="a" lang="en">&lt;:4:<b></b>:&lt;[1&amp;][2]</p>');
  });

  it('waits for a load, with the services', async () => {
    const user = renderComponent(User, { id: 1 }, { services: { find: (id) => `<${id}` } });
    expect(String(await renderComponent(Card, { title: 't', footer: user }))).to.equal(
      '<link><p>t:3::&lt;1</p>',
    );
  });

  it('runs under renderParallel', async () => {
    const options = { servicesFor: ({ id }) => ({ find: () => `user ${id}` }) };
    expect(String(await renderParallel((data) => renderComponent(User, data, options), { id: 1 }))).to.equal(
      'user 1',
    );
  });

  it('is a part of the render whose context it is given, on every host', async () => {
    @Tag('named')
    class Named extends Component {
      static template = 'part';
      @Arg() label;
    }
    @Tag('pair')
    class Pair extends Component {
      view(context) {
        const cards = ['a', 'b'].map((title) => renderComponent(Card, { title }, context));
        return [cards, renderComponent(Named, { label: 'c' }, context)];
      }
    }
    const outputs = await renderOnHosts(HOST_NAMES, {
      tags: [Pair],
      template: '{% pair %}',
      templates: { part: '{{ label }}' },
    });
    expect(new Set(Object.values(outputs))).to.deep.equal(new Set(['<link><p>a:3::</p><p>b:3::</p>c']));
  });

  class Loaderless extends Component {
    static tagName = 'loaderless';
    static template = 'part';
  }
  const mistakes = [
    [Card, {}, 'missing-argument', "'title'"],
    [Card, { title: 't', level: 'x' }, 'bad-argument', 'a number'],
    [Card, { title: 't', items: [1, 2, 3].map((label) => ({ label })) }, 'too-many-children', 'at most 2'],
    [User, { id: 1, di: 1 }, 'unknown-argument', "Did you mean 'id'?"],
    [Card, { title: 't', items: ['a'] }, 'bad-argument', 'as an object'],
    [Item, { label: 1 }, 'stray-child', 'view'],
    [Loaderless, {}, 'template-not-found', 'no loader'],
  ];
  for (const [type, values, code, says] of mistakes) {
    it(`checks as a template would: ${code}`, async () => {
      const error = await failure(() => renderComponent(type, values));
      expect(error.code).to.equal(code);
      expect(error.message).to.include(says);
    });
  }
});
