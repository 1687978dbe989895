import { expect } from 'chai';
import { EasyTag } from 'easytag';
import { findTemplateError } from 'easytag/adapter';
import { loadHost } from '../../lib/tools/load-host.js';

class Card extends EasyTag {
  static tagName = 'card';
  static endTag = true;
  static intermediateTags = ['actions'];
  card(context, nodelist) {}
  actions(context, nodelist) {}
}

async function errorOn(host, template) {
  const engine = (await loadHost(host)).create({ tags: [Card], load: () => template });
  return findTemplateError(await (async () => engine.compile('page'))().catch((error) => error));
}

describe('a section that is written with an end tag of its own', () => {
  const percent = ['{% card %}{% actions %}\n{% endactions %}{% endcard %}', '{% actions %}', 'endcard'];
  const cases = {
    builtin: percent,
    nunjucks: percent,
    liquid: percent,
    twig: percent,
    vento: ['{{ card }}{{ actions }}\n{{ /actions }}{{ /card }}', '{{ actions }}', '{{ /card }}'],
  };
  for (const [host, [template, start, end]] of Object.entries(cases)) {
    it(`is explained on ${host}`, async () => {
      expect(await errorOn(host, template)).to.include({
        code: 'stray-end-tag',
        line: 2,
        reason: `'actions' is a section of 'card', so it has no end tag. It starts at ${start}, and runs to the next section or to '${end}'.`,
      });
    });
  }
});
