// Runs the example of docs/types.md with the packed package, whose types a project's own then refer to.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { bareProject, checkout, prepared } from './consumer.js';

const [readme, manual] = ['README.md', 'docs/types.md'].map((page) =>
  readFileSync(join(checkout, page), 'utf8'),
);
const errorIn = (page: string) => /^\$ easytag check views\n([^]*?)^```/m.exec(page)![1];
const files = Object.fromEntries(
  [...manual.matchAll(/^```\w+ file=(\S+)\n([^]*?)^```$/gm)].map(([, name, text]) => [
    `typed/${name}`,
    text!,
  ]),
);

describe('typed templates, with the packed package', () => {
  const project = prepared(bareProject);

  it("prints the manual's error, and reads Globals and a class as tsc does", () => {
    project().write({
      ...files,
      'typed/tsconfig.json':
        '{ "compilerOptions": { "module": "nodenext", "strict": true, "noEmit": true, "types": [] } }',
      'typed/src/tags.ts': `import type { Globals } from 'easytag';
        import { Arg, Component, renderComponent, Tag } from 'easytag/component';
        @Tag('badge')
        export class Badge extends Component {
          static override template = 'badge.html';
          @Arg() user: Globals['user'];
          override async load() { return { score: 1 }; }
        }
        // @ts-expect-error A user has a name.
        export const wrong = () => renderComponent(Badge, { user: {} });`,
      'typed/views/badge.html': '{# @data ../src/tags.ts#Badge #}{{ user.name }}{{ loaded.score }}',
      'typed/views/right.html': '{# @data ../src/pages.ts#Detail #}{% badge user %}',
      'typed/views/wrong.html': '{# @data ../src/pages.ts#Detail #}{% badge issue %}',
    });
    expect(project().tool('tsc', '-p', 'typed')).to.equal('');
    const args = ['check', 'typed/views', '--tags', 'typed/src/tags.ts'];
    const { stdout, stderr } = project().spawn('node_modules/.bin/easytag', args);
    expect(stdout + stderr)
      .to.include(errorIn(manual))
      .and.include(errorIn(readme))
      .and.include("wrong.html:1:44: The argument 'user' of 'badge' must be")
      .and.include('Checked 4 templates: 2 errors.');
  });
});
