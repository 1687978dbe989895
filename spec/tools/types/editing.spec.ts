import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { openProject } from '../../../lib/tools/project/project.js';
import { TypeChecker } from '../../../lib/tools/types/checker.js';
import { completeNames, explainName } from '../../../lib/tools/types/editing.js';
import { write } from '../../node/temporary-folder.js';
import { SOURCES } from './project.js';

const DATA = 'issue issues user key site';
const USER = 'name email greet';
const COMMENT = 'author body replies at';

/** For each engine, what is offered at `‸`. */
const OFFERS = {
  builtin: {
    '{{ ‸ }}': DATA,
    '{{ is‸': DATA,
    '<p>{{ user.‸</p>{{ key }}': `${USER} items keys values`,
    '{{ user.gr‸eet.text }}': `${USER} items keys values`,
    '{% for c in issue.comments %}{% if c %}{{ c.at.‸': 'year month day isoformat hour minute second',
    '{% for c in issue.comments %}{{ ‸ }}{% endfor %}': `c forloop ${DATA}`,
    '{% for c in issue.comments.0.at.y‸': 'year month day isoformat hour minute second',
    '{% avatar user=‸ %}': DATA,
    '{{ key|default:‸ }}': DATA,
    '{{ key|‸ }}': '',
    '{{ key|de‸': '',
    '{% avatar "a ‸" %}': '',
    '{% av‸ %}': '',
    '{# ‸ #}': '',
    '{{ key }} ‸': '',
  },
  nunjucks: {
    '{{ user.‸ }}': USER,
    '{{ user.greet().‸': 'text',
    '{% set c = issue.comments[0] %}{% if key and c.‸ %}{% endif %}': COMMENT,
    '{% block a %}{% for c in issue.comments %}{{ range(1, c.‸': COMMENT,
    '{{ ) }}{% for c in issue.comments %}{% nope %}{{ c.‸ }}{% endfor %}': COMMENT,
    '{% thread issue.comments %}{{ ‸': `count ${DATA}`,
  },
  liquid: {
    '{{ issues.‸ }}': 'length size first last',
    '{% for c in issue.comments %}{{ c.author.‸': `${USER} size`,
    '{% liquid\nassign u = user\necho u.‸\n%}': `${USER} size`,
  },
  handlebars: {
    '{{#each issue.comments}}{{‸': COMMENT,
    '{{#each issue.comments}}{{author.‸}}{{/each}}': USER,
    '{{#each issue.comments}}{{#if ../user.‸': USER,
    '{{#ea‸': '',
    '{{> ‸}}': '',
  },
};

const HEADS = {
  builtin: '{# @data ./model.ts#Page #}',
  nunjucks: '{# @data ./model.ts#Page #}',
  liquid: '{% # @data ./model.ts#Page %}',
  handlebars: '{{! @data ./model.ts#Page }}',
};

for (const [engine, offers] of Object.entries(OFFERS)) {
  describe(`names in the editor, on ${engine}`, function () {
    this.timeout(60_000);
    let home, folder, project, checker;
    before(async () => {
      home = process.cwd();
      process.chdir((folder = realpathSync(mkdtempSync(join(tmpdir(), 'easytag-')))));
      write(SOURCES);
      project = await openProject({ engine, tags: ['tags.ts'] });
      checker = new TypeChecker(project, { others: () => [] });
    });
    after(() => {
      process.chdir(home);
      rmSync(folder, { recursive: true });
    });

    function at(marked: string) {
      const text = `${HEADS[engine]}\n${marked}`;
      const file = { path: 'a.html', name: 'a.html', directories: ['.'] };
      return [{ file, content: text.replace('‸', '') }, text.indexOf('‸')] as const;
    }

    for (const [marked, labels] of Object.entries(offers)) {
      it(`offers ${labels || 'nothing'} at ${JSON.stringify(marked)}`, () => {
        const [input, offset] = at(marked);
        const found = completeNames(checker, input, project.languageOf('a.html', ''), offset);
        expect(found?.items.map(({ label }) => label).join(' ') ?? '').to.equal(labels);
      });
    }

    it('explains a field, and finds its declaration', () => {
      const { markdown, place } = explainName(checker, ...at('{{ user.na‸me }}'))!;
      expect(markdown).to.equal('```ts\nname: string\n```\n\nAs it is shown.');
      expect(place!.text.slice(place!.offset)).to.match(/^name: string/);
      expect(explainName(checker, ...at('{{ us‸er.name }}'))!.type).to.equal('User | undefined');
    });
  });
}
