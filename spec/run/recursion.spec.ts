import { expect } from 'chai';
import { EasyTag, html, Library } from 'easytag';
import { findTemplateError } from 'easytag/adapter';
import { loadHost } from 'easytag/testing';
import { failure } from '../support/render.js';

/** Its body renders itself twice through `again`, and each failure is caught. */
class Stubborn extends EasyTag {
  static tagName = 'stubborn';
  static endTag = true;
  stubborn(context, nodelist) {
    const once = () => nodelist.render(context, { again });
    const again = () => {
      try {
        return html`${once()}`;
      } catch {
        return once();
      }
    };
    return once();
  }
}
const tags = [Stubborn, new Library().simpleTag(async () => {}, { name: 'pause' })];

// Liquid has no limit of its own that would step in first.
const liquid = await loadHost('liquid');
const engine = liquid.create({ tags, load: (source) => source });

describe('a recursion without end through a function in the scope', () => {
  it('stops in a sync render, though the tag catches errors', async () => {
    const error = await failure(() => engine.render('{% stubborn %}{{ again }}{% endstubborn %}', {}));
    expect(findTemplateError(error)).to.include({ code: 'limit-exceeded' });
  });

  it('stops when the body waits', async () => {
    const error = await failure(() =>
      engine.renderAsync('{% stubborn %}{% pause %}{{ again }}{% endstubborn %}', {}),
    );
    expect(findTemplateError(error)).to.include({ code: 'limit-exceeded' });
  });
});
