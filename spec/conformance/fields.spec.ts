import { expect } from 'chai';
import { Arg, As, attrs, EasyTag, EndTag, html, Intermediate, Tag } from 'easytag';
import { findTemplateError } from 'easytag/adapter';
import { renderOnHosts } from 'easytag/testing';
import { HOST_NAMES } from '../../lib/tools/load-host.js';
import { failure } from '../support/render.js';

@Tag('callout')
@EndTag()
class Callout extends EasyTag {
  @Arg({ choices: ['note', 'tip'] }) kind = 'note';
  @Arg({ type: String, optional: true }) title;

  callout(context, nodelist) {
    return html`${this.kind}:${this.title}(${nodelist.render(context)})`;
  }

  @Intermediate({ args: [{ name: 'level', type: Number }] })
  more(context, nodelist, depth) {
    return html`${this.kind}${depth + 1}(${nodelist.render(context)})`;
  }
}

@Tag('numbered')
class Numbered extends Callout {
  @Arg({ type: Number }) number;

  override render(context) {
    return html`${this.number + 1}. ${super.render(context)}`;
  }
}

@Tag('chips')
@As()
class Chips extends EasyTag {
  @Arg({ rest: true }) labels = ['none'];
  @Arg('view', { named: true }) mode;
  @Arg({ keywords: true }) attributes;

  chips() {
    return html`<p${attrs(this.attributes)}>${this.mode}:${this.labels.join('+')}</p>`;
  }
}

@Tag('trail')
class Trail extends EasyTag {
  @Arg() steps = [];

  trail() {
    return this.steps.push('step');
  }
}

const tags = [Callout, Numbered, Chips, Trail];

const RESULTS = [
  ['binds fields in their order', '{% callout "tip" name %}a{% endcallout %}', 'tip:&lt;b&gt;(a)'],
  ['binds fields by keyword', '{% callout title=7 %}a{% endcallout %}', 'note:7(a)'],
  ['keeps an initializer for a missing variable', '{% callout missing %}a{% endcallout %}', 'note:(a)'],
  [
    'shows fields to a section',
    '{% callout "tip" %}a{% more level="2" %}b{% endcallout %}',
    'tip:(a)tip3(b)',
  ],
  [
    'gives each call its own fields',
    '{% callout "tip" %}{% callout %}a{% endcallout %}{% more 0 %}{% endcallout %}',
    'tip:(note:(a))tip1()',
  ],
  ['runs an initializer for each call', '{% trail %}{% trail %}', '11'],
  ['sets fields before render', '{% numbered "1" kind="tip" %}a{% endnumbered %}', '2. tip:(a)'],
  ['fills rest and keywords', '{% chips "a" "b" view="row" id="c" %}', '<p id="c">row:a+b</p>'],
  ['keeps the initializer of an empty rest', '{% chips view="row" %}', '<p>row:none</p>'],
  ['assigns with as', '{% chips view="row" as chipped %}[{{ chipped }}]', '[<p>row:none</p>]'],
];

const ERRORS = [
  ['a literal outside the choices', '{% callout "tap" %}{% endcallout %}', "Did you mean 'tip'?"],
  ['a variable of the wrong type', '{% numbered name %}{% endnumbered %}', 'must be a number'],
  ['a missing field', '{% numbered %}{% endnumbered %}', "needs the argument 'number'"],
  ['a missing keyword', '{% chips "a" %}', "needs the argument 'view', as the keyword view=…"],
  [
    'an inherited optional field by position',
    '{% numbered 1 "tip" %}{% endnumbered %}',
    "Give 'kind' as a keyword.",
  ],
  [
    "a section's bad argument",
    '{% callout %}{% more "x" %}{% endcallout %}',
    "'level' of 'more' must be a number",
  ],
];

for (const host of HOST_NAMES) {
  describe(`arguments as fields on ${host}`, () => {
    const render = async (template) =>
      (await renderOnHosts([host], { tags, template, data: { name: '<b>' } }))[host];

    for (const [behaviour, template, result] of RESULTS) {
      it(behaviour, async () => expect(await render(template)).to.equal(result));
    }

    for (const [mistake, template, message] of ERRORS) {
      it(`refuses ${mistake}`, async () => {
        const error = findTemplateError(await failure(() => render(template)));
        expect(error.message).to.include(message);
        expect(error.templateName).to.equal('main');
      });
    }
  });
}
