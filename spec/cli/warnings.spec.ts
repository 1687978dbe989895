import { expect } from 'chai';
import { inTemporaryFolder, write, type Files } from '../node/temporary-folder.js';
import { easytag, TAGS } from './easytag.js';

async function warningsOf(files: Files, flags = '') {
  write(files);
  const { errors, warnings = [] } = JSON.parse((await easytag(`check . --format json ${flags}`)).stdout);
  expect(errors).to.eql([]);
  return warnings.map(({ file, line, message }) => `${file}:${line} ${message}`);
}

describe("check's warnings", () => {
  inTemporaryFolder();

  it('change the exit code only under --strict', async () => {
    write({ 'a.html': '{% extends "bsae.html" %}', 'base.html': '' });
    expect(await easytag('check .')).to.eql({
      code: 0,
      stdout: [
        "a.html:1:1: warning: There is no template 'bsae.html'. Did you mean 'base.html'?",
        '  1 | {% extends "bsae.html" %}',
        '    |             ^^^^^^^^^\n\n',
      ].join('\n'),
      stderr: 'Checked 2 templates: no errors, 1 warning.\n',
    });
    expect((await easytag('check . --strict')).code).to.equal(1);
  });

  // The first line names a template that is missing, and the second has only names that are fine.
  const naming = {
    builtin: [
      '{% include "prat.html" %}',
      '{% include "./part.html" with a=1 %}{% include name %}{# {% include "x" %} #}',
    ],
    nunjucks: [
      '{% from "prat" import a %}',
      '{% include "x" ignore missing %}{% include "x" + a %}{% import "part" as p %}',
    ],
    liquid: [
      "{% render 'prat', a: 1 %}",
      '{% include "{{ a }}.html" %}{% raw %}{% include "x" %}{% endraw %}',
    ],
    twig: [
      '{% embed "prat" %}{% endembed %}',
      '{% include "@ui/x" %}{% include "x" ~ a %}{% include "part.html" with a %}',
    ],
    handlebars: [
      '{{> prat a=1}}',
      '{{#*inline "x"}}{{/inline}}{{> x}}{{> (a)}}{{> @partial-block}}{{#> y}}{{/y}}',
    ],
    vento: ['{{ import { a } from "prat" }}', '{{ include "./part.html" { a: 1 } }}{{ include `x${a}` }}'],
    edge: ["@!component('prat', {})", "@includeIf(a, 'part')\n@include('ui::x')\n@@include('x')"],
  };
  for (const [engine, lines] of Object.entries(naming)) {
    it(`name a template that is missing on ${engine}`, async () => {
      const [warning, ...others] = await warningsOf(
        { 'a.html': lines.join('\n'), 'part.html': '' },
        `-e ${engine}`,
      );
      expect(warning).to.match(
        /^a\.html:1 There is no template 'prat(\.html)?'\. Did you mean 'part(\.html)?'\?$/,
      );
      expect(others).to.eql([]);
    });
  }

  it('name a block that no ancestor has', async () => {
    const block = (name, body = '') => `{% block ${name} %}${body}{% endblock %}`;
    const files = {
      'base.html': block('content') + block('title'),
      'shop.html': `{% extends "base.html" %}${block('content', block('aside'))}`,
      'item.html': `{% extends "shop.html" %}${block('title', block('new'))}${block('aside')}\n${block('contnet')}`,
      'unknown.html': `{% extends layout %}${block('any')}`,
      'under-unknown.html': `{% extends "unknown.html" %}${block('other')}`,
      'circle.html': `{% extends "circle.html" %}${block('any')}`,
    };
    expect(await warningsOf(files)).to.eql([
      "item.html:2 'shop.html' has no block 'contnet', so this one is never printed. Did you mean 'content'?",
    ]);
  });

  it('point out braces in a quoted argument', async () => {
    const files = {
      'tags.ts': TAGS,
      'a.njk': '{% later "Hi {{ name }}" %}{% later "{ a }" %}{{ "{{ a }}" }}',
    };
    expect(await warningsOf(files, '-t tags.ts -e nunjucks')).to.eql([
      "a.njk:1 {{ name }} is inside quotes, so 'later' gets it as it is written. Pass the value with no quotes and no braces.",
    ]);
  });
});
