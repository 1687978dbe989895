import { expect } from 'chai';
import { componentsFrom } from 'easytag/engine';
import { profile } from '../../lib/engine/profile.js';
import { collect } from '../../lib/library/contents.js';
import { complete } from '../../lib/tools/editing/complete.js';
import { hover } from '../../lib/tools/editing/hover.js';
import { markdownReference } from '../../lib/tools/editing/reference.js';
import { vocabularyOf } from '../../lib/tools/editing/vocabulary.js';

const MENU = `{# Links in a row. #}
{% args /** What to link to. */ items: Link[], /** The look. */ kind: "tabs" | "pills" = "tabs" %}`;

describe("what tools show of a component's file", () => {
  const contents = collect([componentsFrom({ 'menu.html': MENU })]);
  const vocabulary = vocabularyOf(contents.tags.values() as never, 'builtin', profile);
  const offered = (text) => JSON.stringify(complete(text, text.length, vocabulary));

  it('is in the reference', () => {
    expect(markdownReference(contents, profile))
      .to.include('Links in a row.')
      .and.include('| `items` | `Link[]` | required | What to link to. |')
      .and.include('| `kind` | `"tabs"` or `"pills"` | `"tabs"` | The look. |');
  });

  it('is in hovers', () => {
    const shown = (offset) => hover('{% menu items=links %}', offset, vocabulary).markdown;
    expect(shown(4)).to.include('Links in a row.');
    expect(shown(10)).to.equal('`items`: `Link[]`, required\n\nWhat to link to.');
  });

  it('is in completion', () => {
    expect(offered('{% menu it')).to.include('Link[]').and.include('What to link to.');
    expect(offered('{% menu links kind="')).to.include('pills');
  });
});
