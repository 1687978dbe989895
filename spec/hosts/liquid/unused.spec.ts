// A template that uses no tag and no filter behaves as it does without EasyTag.
import { expect } from 'chai';
import { Library } from 'easytag';
import fc from 'fast-check';
import { Liquid } from 'liquidjs';
import { runs } from '../../support/property-runs.js';
import { engineWith } from './engine.js';

const filters = new Library().filter('title', (text) => `${text}!`);

// A filter, tags, a section, and a name that starts with a tag's.
const name = fc.constantFrom('title', 'wrap', 'code', 'more', 'wrapper', 'v');
const leaf = name.chain((word) =>
  fc.constantFrom(
    `{{ ${word} }}`,
    ` {{- ${word}.size | default: "<d>" -}} `,
    `{{ ${word} | default: v, allow_false: true | raw }}`,
    `{% assign ${word} = v | append: "{% code" %}`,
    `{% increment ${word} %}{% cycle ${word}, 2 %}`,
    `{% render "part", ${word}: v %}{% include "part" %}`,
    `{% liquid\n echo ${word}\n # code\n%}`,
    `{% raw %}{% ${word} %}{% endraw %}`,
    `{% comment %}{% ${word} %}{% endcomment %}`,
    `{{ rows | where_exp: "${word}", "${word}.v" | size }}`,
    '{% codeblock %}',
    '\n.wrap{code:0}\n',
    '{% break %}',
    '{% render "nowhere" %}',
    '{{ v | failing }}',
  ),
);
const { template } = fc.letrec((tie) => ({
  template: fc.array(fc.oneof({ maxDepth: 2 }, leaf, tie('block')), { maxLength: 3 }).map((a) => a.join('')),
  block: fc
    .tuple(name, tie('template'), tie('template'))
    .chain(([word, a, b]) =>
      fc.constantFrom(
        `{% if ${word} %}${a}{% else %}${b}{% endif %}`,
        `{% for ${word} in rows %}${a}{% endfor %}`,
        `{% capture ${word} %}${a}{% endcapture %}${b}`,
        `{% case ${word} %}{% when v %}${a}{% else %}${b}{% endcase %}`,
        `{% layout "frame" %}{% block ${word} %}${a}{% endblock %}`,
        `{% unless ${word} %}${a}`,
      ),
    ),
}));
const value = fc.constantFrom(undefined, null, false, 0, '', '<i>', ['<'], { html: '<' }, () => '<f>');
const data = fc.record({ title: value, wrap: value, code: value, wrapper: value, v: value });
const options = fc.subarray([
  ['outputEscape', 'escape'],
  ...['jsTruthy', 'strictVariables', 'keepOutputType', 'catchAllErrors', 'trimTagRight', 'cache'].map(
    (key) => [key, true],
  ),
]);
const templates = { part: '{{ title }}{{ wrap }}', frame: '({% block wrap %}{% endblock %})' };

async function outcomes(liquid, source, values) {
  liquid.registerTag('codeblock', { render: () => 'own' });
  liquid.registerFilter('failing', () => {
    throw Object.assign(new Error('Bad'), { status: 404 });
  });
  const outcome = async (render) => {
    const context = { ...values, rows: [{ v: 1 }, {}] };
    try {
      return { output: await liquid[render](source, context), context };
    } catch ({ name, message, status }) {
      return { name, message, status };
    }
  };
  return [await outcome('parseAndRenderSync'), await outcome('parseAndRender')];
}

describe('a Liquid template with no tags', () => {
  it('gives the same output or error as before install, and leaves the same data', () => {
    const property = fc.asyncProperty(template, data, options, async (source, values, entries) => {
      const given = { templates, ...Object.fromEntries(entries) };
      const expected = await outcomes(new Liquid(given), source, values);
      expect(await outcomes(engineWith(given, [filters]), source, values)).to.deep.equal(expected);
    });
    return fc.assert(property, runs(150));
  });
});
