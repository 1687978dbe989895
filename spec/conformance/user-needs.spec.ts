// The kit spells its arguments itself. These are the ways in which people write them on the {% %} hosts.
import { expect } from 'chai';
import { findTemplateError } from 'easytag/adapter';
import { loadHost } from 'easytag/testing';
import { CLASS_TAGS } from '../../lib/testing/cases/class-tags.js';
import { FUNCTION_TAGS } from '../../lib/testing/cases/function-tags.js';
import { failure } from '../support/render.js';

const OUTPUTS = {
  '{% show "x", "y" %} {% show "x" "y" %} {%show "x",b = "y",%}': 'x/y x/y x/y',
  '{% show\t"x"\r\n\tb=v %}': 'x/1',
  '{% wrap/%}{% wrap / %}': '[][]',
  '{% show "é" b="😀" %}': 'é/😀',
};
const MISTAKES = {
  '{% show {{ title }} %}': ['braces-in-argument', 'Write `title`, with no braces'],
  '{% show b={{ title }} %}': ['braces-in-argument', 'Write `title`, with no braces'],
  '{% show “x” %}': ['curly-quote', 'curly quote'],
  '{% show "x"\u00a0"y" %}': ['odd-space', 'no-break space'],
  '{% show b=1 "x" %}': ['positional-after-keyword', 'after a keyword'],
  '{% show "x" %}a{% endshow %}': ['not-a-block', '@EndTag'],
  '{% wrap %}\r\n\r\na': ['unclosed-block', 'endwrap'],
  '{% shwo "x" %}': ['unknown-tag', "Did you mean 'show'?"],
};

for (const name of ['builtin', 'nunjucks', 'liquid', 'twig']) {
  const host = await loadHost(name);
  const render = (source) =>
    host.create({ tags: [...CLASS_TAGS, FUNCTION_TAGS], load: () => source }).render('page', { v: 1 });

  describe(`arguments as people write them, on ${host.profile.name}`, () => {
    for (const [template, output] of Object.entries(OUTPUTS)) {
      it(`renders ${JSON.stringify(template)}`, () => expect(render(template)).to.equal(output));
    }
    for (const [template, [code, message]] of Object.entries(MISTAKES)) {
      it(`explains ${JSON.stringify(template)}`, async () => {
        const error = await failure(() => render(`\ufeffa\r\n\r\n${template}`));
        expect(error.message).to.include(message);
        expect(findTemplateError(error)).to.include({ code, line: 3 });
      });
    }
  });
}
