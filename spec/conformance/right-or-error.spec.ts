import { expect } from 'chai';
import { html, Library, markSafe } from 'easytag';
import { findTemplateError } from 'easytag/adapter';
import { Component } from 'easytag/component';
import { renderOnHosts } from 'easytag/testing';
import { z } from 'zod';
import { HOST_NAMES } from '../../lib/tools/load-host.js';
import { failure } from '../support/render.js';

function readPrice(product) {
  return product.price.toFixed(2);
}

const typed = (name, options) =>
  new Library().simpleTag((v) => html`[${v}]`, { name, args: [{ name: 'v', ...options }] });

class Box extends Component {
  static tagName = 'box';
  static body = true;
  static slots = ['foot'];
  view() {
    return html`[${this.body}|${this.foot}]`;
  }
}

const tags = [
  Box,
  typed('text', { type: String }),
  typed('schema', { type: z.string() }),
  typed('choice', { choices: ['Q&A'] }),
  typed('count', { type: Number }),
  new Library()
    .simpleBlockTag((body) => body, { name: 'keep' })
    .simpleTag(
      (kind) => ({ object: {}, map: new Map(), bare: Object.create(null), function: readPrice })[kind],
      { name: 'give' },
    )
    .simpleTag(() => readPrice({}), { name: 'price' })
    .filter('priced', (product) => readPrice(product)),
];

for (const host of HOST_NAMES) {
  describe(`the right page or an error, on ${host}`, () => {
    const render = async (template, data = {}) =>
      (await renderOnHosts([host], { tags, template, data }))[host];

    it('gives a typed argument the text of Markup, so that it is escaped once', async () => {
      const uses = '{% text t %}{% schema t %}{% choice t %}';
      const expected = '[Q&amp;A]'.repeat(3);
      expect(await render(uses, { t: markSafe('<b>Q&amp;A</b>') })).to.equal(expected);
      expect(await render('{% keep as t %}{{ x }}{% endkeep %}{% text t %}', { x: 'Q&A' })).to.equal(
        '[Q&amp;A]',
      );
    });

    it('refuses a value that it cannot convert exactly', async () => {
      for (const [template, t, message] of [
        ['{% text t %}', markSafe('&hearts;'), "doesn't know &hearts;"],
        ['{% count t %}', '9007199254740993', 'holds exactly'],
      ]) {
        const error = findTemplateError(await failure(() => render(template, { t })));
        expect(error.code).to.equal('bad-argument');
        expect(error.reason).to.include(message);
      }
    });

    it('refuses to print an object or a function', async () => {
      for (const kind of ['object', 'map', 'bare', 'function']) {
        const error = findTemplateError(await failure(() => render(`{% give "${kind}" %}`)));
        expect(error.code, kind).to.equal('not-output');
      }
    });

    it('prints a body and a slot that are only a comment', async () => {
      const template = '{% box %}<!--a-->{% into "foot" %}<!--b-->{% endinto %}{% endbox %}';
      expect(await render(template)).to.equal('[<!--a-->|<!--b-->]');
    });

    it('shows the line that threw in the stack of what comes out', async () => {
      for (const template of [
        '{% price %}',
        '{{ p|priced }}',
        '{% keep %}{% text p|priced %}{% endkeep %}',
      ]) {
        const { stack } = await failure(() => render(template, { p: {} }));
        expect(stack, template).to.match(/^\s+at readPrice /m);
        expect(stack, template).to.include('toFixed');
      }
    });
  });
}
