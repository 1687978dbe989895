// Three components of the GOV.UK Design System, held to what the package's own macros print.
import { join } from 'node:path';
import { expect } from 'chai';
import { Arg, attrs, Body, Children, Component, html, Slot, Tag } from 'easytag/component';
import { renderOnHosts } from 'easytag/testing';
import nunjucks from 'nunjucks';
import { parseFragment } from 'parse5';
import { HOST_NAMES } from '../../lib/tools/load-host.js';

@Tag('accordion_item')
class AccordionItem extends Component {
  @Arg({ type: String }) heading;
  @Arg({ flag: true }) expanded;
  @Slot() summary;
  @Body() body;
}

@Tag('accordion')
class Accordion extends Component {
  @Arg({ type: String }) id;
  @Arg({ type: Number }) level = 2;
  @Arg({ keywords: true }) rest;
  @Children(AccordionItem, { min: 1 }) items;

  view() {
    const { id, level } = this;
    const sections = this.items.map(({ heading, expanded, summary, body }, index) => {
      const [headingId, summaryId, contentId] = ['heading', 'summary', 'content'].map(
        (part) => `${id}-${part}-${index + 1}`,
      );
      return html`<div${attrs({ class: ['govuk-accordion__section', { 'govuk-accordion__section--expanded': expanded }] })}>
        <div class="govuk-accordion__section-header">
          <h${level} class="govuk-accordion__section-heading">
            <span class="govuk-accordion__section-button" id="${headingId}">${heading}</span>
          </h${level}>
          ${summary && html`<div class="govuk-accordion__section-summary govuk-body" id="${summaryId}">${summary}</div>`}
        </div>
        <div class="govuk-accordion__section-content" id="${contentId}">${body}</div>
      </div>`;
    });
    return html`<div${attrs({ id, class: 'govuk-accordion', 'data-module': 'govuk-accordion' }, this.rest)}>${sections}</div>`;
  }
}

@Tag('tab')
class Tab extends Component {
  @Arg({ type: String }) label;
  @Arg({ type: String }) id;
  @Body() body;
}

@Tag('tabs')
class Tabs extends Component {
  @Arg({ type: String }) title = 'Contents';
  @Arg({ keywords: true }) rest;
  @Children(Tab, { min: 1 }) tabs;

  view() {
    const links = this.tabs.map(
      ({ id, label }, index) =>
        html`<li${attrs({ class: ['govuk-tabs__list-item', { 'govuk-tabs__list-item--selected': index === 0 }] })}>
          <a class="govuk-tabs__tab" href="#${id}">${label}</a>
        </li>`,
    );
    const panels = this.tabs.map(
      ({ id, body }, index) =>
        html`<div${attrs({ id, class: ['govuk-tabs__panel', { 'govuk-tabs__panel--hidden': index > 0 }] })}>${body}</div>`,
    );
    return html`<div${attrs({ class: 'govuk-tabs', 'data-module': 'govuk-tabs' }, this.rest)}>
      <h2 class="govuk-tabs__title">${this.title}</h2>
      <ul class="govuk-tabs__list">${links}</ul>
      ${panels}
    </div>`;
  }
}

@Tag('summary_action')
class Action extends Component {
  @Arg({ type: String }) text;
  @Arg({ type: String }) href;
  @Arg({ type: String, optional: true }) hint;

  view() {
    const hint = this.hint && html`<span class="govuk-visually-hidden"> ${this.hint}</span>`;
    return html`<a class="govuk-link" href="${this.href}">${this.text}${hint}</a>`;
  }
}

@Tag('summary_row')
class Row extends Component {
  @Arg({ type: String }) key;
  @Children(Action) actions;
  @Body() value;
}

@Tag('summary_list')
class SummaryList extends Component {
  @Children(Row) rows;

  view() {
    const hasActions = this.rows.some(({ actions }) => actions.length > 0);
    const rows = this.rows.map(({ key, value, actions }) => {
      const items = actions.map(
        ({ markup }) => html`<li class="govuk-summary-list__actions-list-item">${markup}</li>`,
      );
      const links =
        actions.length > 1
          ? html`<ul class="govuk-summary-list__actions-list">${items}</ul>`
          : actions[0]?.markup;
      return html`<div${attrs({ class: ['govuk-summary-list__row', { 'govuk-summary-list__row--no-actions': hasActions && !links }] })}>
        <dt class="govuk-summary-list__key">${key}</dt>
        <dd class="govuk-summary-list__value">${value}</dd>
        ${links && html`<dd class="govuk-summary-list__actions">${links}</dd>`}
      </div>`;
    });
    return html`<dl class="govuk-summary-list">${rows}</dl>`;
  }
}

const macros = new nunjucks.Environment(
  new nunjucks.FileSystemLoader(join(import.meta.dirname, '../../node_modules/govuk-frontend/dist/govuk')),
);

/** The elements, attributes and text of some HTML, without its indentation or the order of its attributes. */
function treeOf(node) {
  if (typeof node === 'string') return parseFragment(node).childNodes.flatMap(treeOf);
  if (!node.tagName) return node.value.trim() ? [node.value.trim()] : [];
  const attributes = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
  return [{ name: node.tagName, attributes, children: node.childNodes.flatMap(treeOf) }];
}

const topics = [
  { id: 'tea', title: 'Tea & <milk>', text: 'Hot', note: 'Since 1660', open: true },
  { id: 'jam', title: '"Jam"', text: 'Sweet', open: false },
  { id: 'oats', title: 'Oats', text: 'Slow', open: false },
];
const change = { text: 'Change', href: '/edit?a=1&b=2', visuallyHiddenText: 'the <name>' };
const answers = [
  { key: 'Name & title', value: 'Ada', actions: [change] },
  { key: 'Town', value: 'York', actions: [change, { text: 'Remove', href: '/remove' }] },
  { key: 'Number', value: '7', actions: [] },
];

const CASES = {
  accordion: {
    macro: 'govukAccordion',
    template: `{% accordion "food" level=3 class="wide" data-area="shop" %}
      {% for topic in topics %}
        {% accordion_item topic.title expanded=topic.open %}
          {% if topic.note %}{% into "summary" %}{{ topic.note }}{% endinto %}{% endif %}
          <p class="govuk-body">{{ topic.text }}</p>
        {% endaccordion_item %}
      {% endfor %}
    {% endaccordion %}`,
    params: {
      id: 'food',
      headingLevel: 3,
      classes: 'wide',
      attributes: { 'data-area': 'shop' },
      items: topics.map(({ title, text, note, open }) => ({
        heading: { text: title },
        summary: { text: note },
        content: { text },
        expanded: open,
      })),
    },
  },
  tabs: {
    macro: 'govukTabs',
    template: `{% tabs id="food" %}
      {% for topic in topics %}
        {% tab topic.title topic.id %}<p class="govuk-body">{{ topic.text }}</p>{% endtab %}
      {% endfor %}
    {% endtabs %}`,
    params: {
      id: 'food',
      items: topics.map(({ id, title, text }) => ({ id, label: title, panel: { text } })),
    },
  },
  'summary-list': {
    macro: 'govukSummaryList',
    template: `{% summary_list %}
      {% for answer in answers %}
        {% summary_row answer.key %}
          {{ answer.value }}
          {% for action in answer.actions %}{% summary_action action.text action.href action.visuallyHiddenText %}{% endfor %}
        {% endsummary_row %}
      {% endfor %}
    {% endsummary_list %}`,
    params: {
      rows: answers.map(({ key, value, actions }) => ({
        key: { text: key },
        value: { text: value },
        actions: actions.length > 0 && { items: actions },
      })),
    },
  },
};

for (const [name, { macro, template, params }] of Object.entries(CASES)) {
  describe(`the GOV.UK ${name}, with its items from a loop`, () => {
    for (const host of HOST_NAMES) {
      it(`matches the macro on ${host}`, async () => {
        const expected = macros.renderString(
          `{% from "components/${name}/macro.njk" import ${macro} %}{{ ${macro}(params) }}`,
          { params },
        );
        const sample = { tags: [Accordion, Tabs, SummaryList], template, data: { topics, answers } };
        const actual = (await renderOnHosts([host], sample))[host];
        expect(treeOf(actual)).to.deep.equal(treeOf(expected)).and.have.length(1);
      });
    }
  });
}
