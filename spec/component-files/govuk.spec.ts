// Twelve components of the GOV.UK Design System as files, held to every fixture that the package has for them.
import { createRequire } from 'node:module';
import { expect } from 'chai';
import { markSafe } from 'easytag';
import { loadComponents } from 'easytag/node';
import { parseFragment } from 'parse5';
import { MAIN_TEMPLATE, prepare } from '../../lib/testing/render-on-hosts.js';
import { HOST_NAMES, loadHost } from '../../lib/tools/load-host.js';

const NAMES = [
  ...['accordion', 'button', 'details', 'error-message', 'fieldset', 'hint', 'input', 'label'],
  ...['phase-banner', 'radios', 'tag', 'textarea'],
];
const require = createRequire(import.meta.url);
const kit = loadComponents(new URL('govuk', import.meta.url)).prefixed('gov_');

/** A fixture's options as a call gives them: HTML is Markup, and attributes are keywords. */
function keywordsOf(options) {
  if (Array.isArray(options)) return options.map(keywordsOf);
  if (typeof options !== 'object' || options === null) return options;
  const { attributes, classes, ...others } = options;
  const entries = Object.entries(others).map(([key, value]) => [
    key,
    /html$/i.test(key) && value ? markSafe(value as string) : keywordsOf(value),
  ]);
  return { ...Object.fromEntries(entries), ...(classes && { class: classes }), ...attributes };
}

/** The elements, attributes and text of some HTML, without its indentation or the order of attributes and classes. */
function outlineOf(node) {
  if (typeof node === 'string') return parseFragment(node).childNodes.flatMap(outlineOf);
  if (!node.tagName) return node.value.trim() ? [node.value.trim().replace(/\s+/g, ' ')] : [];
  const attributes = node.attrs.map(
    ({ name, value }) => `${name}=${name === 'class' ? value.split(' ').sort() : value}`,
  );
  return [`<${node.tagName} ${attributes.sort().join(' ')}>`, ...node.childNodes.flatMap(outlineOf), '</>'];
}

for (const hostName of HOST_NAMES) {
  describe(`GOV.UK's components as files, on ${hostName}`, () => {
    for (const name of NAMES) {
      const { fixtures } = require(`govuk-frontend/dist/govuk/components/${name}/fixtures.json`);
      it(`match the ${fixtures.length} fixtures of ${name}`, async () => {
        const tag = `gov_${name.replace('-', '_')}`;
        const template = `{% ${tag} ...options %}${name === 'fieldset' ? `{% end${tag} %}` : ''}`;
        const { engine } = prepare(await loadHost(hostName), { tags: [kit], template });
        for (const { name: title, options, html } of fixtures) {
          const output = await (engine.renderAsync ?? engine.render).call(engine, MAIN_TEMPLATE, {
            options: keywordsOf(options),
          });
          expect(outlineOf(output), title).to.deep.equal(outlineOf(html));
        }
      });
    }
  });
}
