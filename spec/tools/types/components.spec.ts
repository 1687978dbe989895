import { expect } from 'chai';
import { easytag } from '../../cli/easytag.js';
import { checkCases, SOURCES } from './project.js';

describe("types in components' files", () => {
  const kit = `import { loadComponents } from 'easytag/node';
    import { Avatar } from './tags.ts';
    export const kit = loadComponents('kit', { builtins: [Avatar] });
    export class Counter extends kit.get('tally') {
      static tagName = 'counter';
      get total() { return 1; }
    }
    export class Sum extends kit.get('tally') {
      static tagName = 'sum';
      get owner() { return { name: 'Ada' }; }
    }
    export class Total extends kit.get('tally') {
      static tagName = 'total';
      get owner() { return { age: 36 }; }
    }`;
  const types = '{% types "../model.ts" %}';
  const found = checkCases(
    'kit views --tags kit.ts --engine nunjucks',
    { ...SOURCES, 'kit.ts': kit },
    {
      'checks a file against the types of its arguments': {
        'kit/card.html': `{# A card. #}${types}
          {% args /** Shown as user */ user: User, comments?: Pick<Comment, "body">[], kind: "a" | "b" = "a", sub-title?: string, note?: Markup, free=1 %}
          {% slots foot %}<p{% attrs attributes id=uid title=user.«nmae» class=[kind, { wide: «wide» }] %}>{{ body }}{{ foot }}{{ subTitle.upper }}{{ note }}
          {% for c in comments %}{{ c.body }}{{ c.«author» }}{% endfor %}{{ free.a }}{{ site.name }}{{ csrf_token }}{% include "_part.html" %}</p>`,
        'kit/_part.html': '{{ user.«a» }}{{ other }}',
      },
      'checks what one file gives another': {
        'kit/list/list.html': `{% types "../../model.ts" %}{% args issue: Issue, when: Date %}{% parent "card" as card %}{{ card.user.a }}{{ when.year }}
          {% card issue.assignee comments=issue.comments %}{% endcard %}{% card «issue» kind=«issue.state» %}{% endcard %}`,
      },
      'checks what a page on another host gives a file': {
        'views/a.njk':
          '{# @data ../model.ts#Page #}{% card user comments=«issues» note="a" id=issue %}{% endcard %}',
      },
      'finds a name that a file with no types does not declare': {
        'kit/plain.html':
          '{% args title items %}{{ «titel» }}{{ site.name }}{% for item in items %}{{ forloop.counter }}{{ item.a }}{% endfor %}{{ body }}',
      },
      'knows what a subclass gives a file': {
        'kit/tally.html':
          '{% args n: number %}{{ total }}{{ «totla» }}{{ total.«a» }}{{ owner.name }}{{ owner.age }}{{ owner.«nmae» }}',
      },
      'reports a type or a module that is missing': {
        'kit/bad.html': `${types}{% args a: «Usre»[], b: User[«"age"»], c: User %}{{ a.x }}{{ c.«x» }}`,
        'kit/lost.html': '{% types "«../modle.ts»" %}{% args a: User %}{{ a.x }}',
        'kit/bare.html': '{% args a: «User» %}',
      },
      "checks the tags of the folder's options": {
        'kit/face.html': `${types}{% args bot: Bot %}{% attempt %}{% avatar «bot» %}{{ «a» }}{% endattempt %}`,
      },
      'leaves examples alone': {
        'kit/card.examples.html':
          '{% example "One" %}{% card someone %}{{ text }}{% endcard %}{% endexample %}',
        'views/counter.examples.html':
          '{% example "One" %}{% counter 1 %}{{ text|default:"a" }}{% endexample %}',
      },
    },
  );

  it('says what is missing', () => {
    expect(found.map(({ message }) => message)).to.include.members([
      "This component has no argument or slot 'titel'. Did you mean 'title'?",
      "There is no type 'Usre'. Did you mean 'User'?",
      `There is no type 'User'. Name its module: {% types "../src/model.ts" %}`,
    ]);
  });

  it('only warns in a file with no types', async () => {
    const { code, stdout } = await easytag('check kit/plain.html --tags kit.ts');
    expect([code, stdout.includes('warning')]).to.eql([0, true]);
  });

  it("shows an argument's type, choices and description in the reference", async () => {
    const { stdout } = await easytag('docs --tags kit.ts');
    expect(stdout)
      .to.include('A card.')
      .and.include('| `user` | `User` | required | Shown as user |')
      .and.include('| `kind` | `"a"` or `"b"` | `"a"` |');
  });
});
