import { expect } from 'chai';
import { loadHost, renderOnHosts } from 'easytag/testing';
import fc from 'fast-check';
import { CLASS_TAGS } from '../../lib/testing/cases/class-tags.js';
import { FUNCTION_TAGS } from '../../lib/testing/cases/function-tags.js';
import { HOST_NAMES } from '../../lib/tools/load-host.js';
import { prepare } from '../../lib/testing/render-on-hosts.js';
import { runs } from '../support/property-runs.js';

// Generated uses of the conformance kit's tags, with only what all hosts mean the same by.
const variable = fc.constantFrom('u', 'w');
const value = fc.oneof(variable, fc.constantFrom('1', '2', '"<"', '"a b"'));
const write = (strings, ...parts) =>
  fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));

const { template } = fc.letrec((tie) => {
  const body = tie('template');
  const leaf = fc.oneof(
    fc.constantFrom('a', '<b>', '{% whose %}', '{% tally %}', '{% alternate 1 2 3 %}'),
    write`{% show ${value} b=${value} %}`,
    write`{% peek "${variable}" %}`,
    write`{% WAIT ${value} %}`,
    write`{{ ${variable} }}`,
  );
  const block = fc.oneof(
    write`{% wrap %}${body}{% endwrap %}`,
    write`{% given ${variable}=${value} %}${body}{% endgiven %}`,
    write`{% given k=1 %}{% keep ${value} as ${variable} %}${body}{% endgiven %}`,
    write`{% given k=1 %}{% wrap as kept %}${body}{% endwrap %}{{ kept }}{% endgiven %}`,
    write`{% repeat 2 %}${body}{% stoprepeat %}`,
    write`{% quoted ${value} %}${body}{% endquoted %}`,
    write`{% discard %}${body}{% enddiscard %}`,
    write`{% group ${value} %}${body}{% member %}${body}{% endmember %}{% endgroup %}`,
    write`{% match ${value} %}{% when ${value} %}${body}{% else %}${body}{% endmatch %}`,
    write`{% panel ${value} %}${body}{% tab ${value} %}${body}{% endpanel %}`,
    write`{% steps %}{% step ${value} %}${body}{% step ${value} %}${body}{% endsteps %}`,
    write`{% for ${variable} in list %}${body}{% endfor %}`,
    write`{% if ${fc.constantFrom('yes', 'no')} %}${body}{% else %}${body}{% endif %}`,
  );
  return {
    template: fc
      .array(fc.oneof({ maxDepth: 3 }, leaf, block, block), { minLength: 1, maxLength: 2 })
      .map((parts) => parts.join('')),
  };
});

const tags = [...CLASS_TAGS, FUNCTION_TAGS];
const data = { u: '&', w: 2, list: [1, '>'], yes: true, no: false };
const hosts = await Promise.all(HOST_NAMES.map((name) => loadHost(name)));

function renderSync(host, text) {
  const { engine } = prepare(host, { tags, template: text.replaceAll('WAIT', 'same') });
  return engine.render('main', data).replaceAll('\n', '');
}

describe('generated templates', () => {
  it('render the same on every host, whether their tags wait or not', async () => {
    await fc.assert(
      fc.asyncProperty(template, async (text) => {
        const expected = renderSync(hosts[0], text);
        for (const host of hosts) {
          const { name, gaps } = host.profile;
          if (!gaps.sync) expect(renderSync(host, text), `${name}, sync`).to.equal(expected);
          if (gaps.async) continue;
          const outputs = await renderOnHosts([host], {
            tags,
            data,
            template: text.replaceAll('WAIT', 'soon'),
          });
          expect(outputs[name], `${name}, async`).to.equal(expected);
        }
      }),
      runs(60),
    );
  });
});
