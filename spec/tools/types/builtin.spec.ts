import { expect } from 'chai';
import { checkCases, pages, SOURCES } from './project.js';

const data = (type: string) => `{# @data ../model.ts#${type} #}`;
const PAGE = data('Page');

describe('typed templates on the built-in engine', () => {
  const django = `import { djangoTags } from 'easytag/django';
    export const { builtins, libraries: { i18n } } = djangoTags();
    export { Attempt } from 'easytag/component';`;
  const found = checkCases(
    'views --tags tags.ts --tags django.mjs',
    { ...SOURCES, 'django.mjs': django },
    {
      ...pages(PAGE, '.html', {
        'finds a wrong member and a wrong name, once each':
          '{{ issue.«titel».x }} {{ «isue».title }} {{ issue.title }}',
        'follows loops': `{% for c in issue.comments reversed %}{{ c.«auther».name }}{{ c.author.name }}
          {{ forloop.counter }}{{ forloop.«index» }}{{ forloop.parentloop.last }}{% empty %}{{ «c» }}{% endfor %}{{ «c» }}`,
        'follows with':
          '{% with a=issue.assignee %}{{ a.«nmae» }}{% endwith %}{% with user as u %}{{ u.«x» }}{% endwith %}',
        'reads conditions and the arguments of filters':
          '{% if issue.«a» and not user.«b» %}{% elif key in issue.«c» %}{{ key|default:issue.«d» }}{% else %}{% endif %}',
        'reads the other tags': `{% firstof issue.«a» key as f %}{{ f.x }}{% cycle issue.«b» key as row silent %}{% cycle row %}
          {% filter cut:issue.«c» %}{{ issue.«d» }}{% endfilter %}{% now "Y" as year %}{{ year }}
          {% ifchanged issue.«e» %}{% endifchanged %}{% widthratio issue.«f» 1 1 %}{% spaceless %}{{ «g» }}{% endspaceless %}`,
        'follows regroup': `{% regroup issues by «stat» as groups %}{% regroup issues by state as gs %}
          {% for g in gs %}{{ g.grouper }}{% for i in g.list %}{{ i.«x» }}{% endfor %}{% endfor %}{% for a, b in gs %}{{ b.0 }}{% endfor %}`,
        "follows Django's tags": `{% translate issue.«a» as t %}{{ t }}{% url "x" issue.«b» as link %}{{ link }}{{ «nope» }}{{ csrf_token }}
          {% blocktranslate with who=user.«d» count n=issue.«c» asvar said %}{{ who }}{{ «e» }}{% plural %}{{ n }}{% endblocktranslate %}{{ said }}`,
        'reads lists, objects and keys in brackets':
          '{% for u in [user, issue.actor] %}{{ [issue.«a»] }}{{ u.«b» }}{% endfor %}{{ issue["«c»"] }}{{ issues[0].«d» }}{{ issues[«e»] }}',
        'passes over comments and verbatim text':
          '{# {{ a }} #}{% comment %}{{ b }}{% endcomment %}{% verbatim %}{{ c }}{% endverbatim %}',
        'knows Globals and the constants':
          '{{ site.name }}{{ site.«title» }}{% if user == None or True %}{% endif %}',
        'ignores null and undefined': '{{ user.name }}{{ issue.assignee.email.upper }}',
        'takes a member of any alternative, and never narrows':
          '{{ issue.actor.name }}{% if issue.actor.name %}{{ issue.actor.version }}{% endif %}{{ issue.actor.«age» }}',
        'takes unknown, filters, computed keys and results of tags for any':
          '{{ issue.extra.a.b }}{{ issue.loose.a }}{% with c=issues|first_of %}{{ c.a }}{% endwith %}{{ issue[key].a }}{% version issue.actor as v %}{{ v.a }}',
        'takes any key that fits an index signature':
          '{{ issue.labels.bug.colour }}{{ issue.labels.bug.«color» }}{{ issue.data.data_x.version }}{{ issue.data.«x» }}',
        'calls functions and waits':
          '{{ user.greet.text }}{{ user.greet.«txt» }}{{ issue.later.name }}{{ issue.later.«then» }}',
        'reads Maps, Sets, tuples and indexes': `{{ issue.watchers.ann.name }}{{ issue.watchers.ann.«x» }}{{ issue.watchers.size }}
          {% for u in issue.votes %}{{ u.name }}{{ u.«x» }}{% endfor %}{{ issue.range.1.version }}{{ issue.range.0.«version» }}{{ issues.0.id }}{{ issues.length }}`,
        'has items, keys and values': `{% for k, u in issue.watchers.items %}{{ k.upper }}{{ u.name }}{{ u.«x» }}{% endfor %}
          {% for k in issue.watchers %}{{ k.«name» }}{% endfor %}{% for v in user.values %}{% endfor %}{% for k in user.keys %}{{ k.title }}{% endfor %}`,
        "has Python's members of strings and dates, and none of JavaScript's methods":
          '{{ key.split.0.upper }}{{ key.length }}{{ issue.comments.0.at.year }}{{ key.«toUpperCase» }}{{ issues.«join» }}',
        "checks an argument against its class's field": `{% avatar user %}{% avatar issue.actor %}{% avatar «issue» %}{% avatar "«ann»" %}
          {% avatar user tone=key %}{% avatar user tone="«hot»" %}{% avatar user tone=«issue.state» %}{% avatar issue.later %}`,
        'lets through what a conversion or a choice might accept':
          '{% avatar user size=key mode=key wide=issues %}{% avatar user size=«issues» mode=issue.state %}{% avatar user mode=«issue.id» %}',
        'checks a literal that is an argument': `{% avatar user links=[{ href: key }, { href: "a", text: user.email }] %}
          {% avatar user «links»=[{ href: key }, { text: key }] %}{% avatar user «links»=[{ href: key, txet: key }] %}{% avatar user links=[] %}`,
        'checks a spread': '{% avatar ...{ user: user } %}{% avatar ...«issue» %}{% avatar ...issue.extra %}',
        "checks a handler's and a function's parameters":
          '{% thread «issues» %}{% signed «user» %}{% endthread %}{% thread issue.comments %}{% signed issue.actor %}{% endthread %}{% version «user» %}',
        'knows the variables that a tag gives': `{% thread issue.comments %}{{ count.a }}{{ «cuont» }}{% endthread %}{{ «count» }}
          {% profile %}{{ owner.name }}{{ owner.«x» }}{{ «y» }}{% endprofile %}{% clock %}{{ today }}{% box %}{{ «z» }}{% endbox %}`,
        "lets a tag whose code doesn't show them give any name":
          '{% opaque "user" %}{{ hidden.a }}{{ user.a }}{{ issue.«a» }}{% endopaque %}',
        'lets a tag that hands its context on assign any name':
          '{{ «member» }}{% login "admin" %}{{ member.a }}{{ issue.«a» }}',
        'follows attempt': '{% attempt %}{{ issue.«a» }}{{ «b» }}{% rescue %}{{ key }}{% endattempt %}',
        'follows defer': '{% defer %}{{ issue.«a» }}{{ «b» }}{% meanwhile %}{{ «c» }}{% enddefer %}',
        'goes on after a bad argument': '{% avatar user «sise»=1 %}{{ issue.«a» }}',
      }),
      'walks a layout with the data of its pages, and their blocks with its variables': {
        'views/a.html': `${PAGE}{% extends "base.html" %}{{ unused }}{% block row %}{{ each.id }}{{ each.«x» }}{% endblock %}
          {% block title %}{{ block.super }}{{ «nope» }}{% endblock %}{% block side %}{% endblock %}`,
        'views/base.html': `{{ local.a }}{{ issue.«titel» }}{% for each in issues %}{% block row %}{% endblock %}{% endfor %}
          {% block title %}{{ user.«x» }}{% endblock %}{% block side %}{{ user.never }}{% endblock %}`,
      },
      'reports a place in an include only if it is wrong for all pages': {
        'views/b1.html': `${PAGE}{% include "part.html" with who=user %}`,
        'views/b2.html': `${data('Other')}{% include "part.html" %}`,
        'views/part.html':
          '{{ issue.title }}{{ issue.version }}{{ issue.«neither» }}{{ who.«x» }}{{ bot.«x» }}{{ optional }}',
      },
      'keeps the data from an include with only': {
        'views/c.html': `${PAGE}{% include "only.html" with a=user only %}`,
        'views/only.html': '{{ a.«x» }}{{ issue.x }}{{ site.«x» }}',
      },
      'follows an include of itself': {
        'views/d.html': `${PAGE}{% for c in issue.comments %}{% include "tree.html" %}{% endfor %}`,
        'views/tree.html': '{{ c.«x» }}{% for c in c.replies %}{% include "tree.html" %}{% endfor %}',
      },
      'checks what a typed include is given': {
        'views/e.html': `${PAGE}{% include "row.html" with comment=issue.comments.0 %}{% include "row.html" %}
          {% include "«row.html»" with comment=user %}{% include "«row.html»" only %}`,
        'views/row.html': `${data('Row')}{{ comment.body }}{{ «issue» }}{{ forloop.last }}`,
      },
      "gives a page's blocks the data of a typed layout": {
        'views/f.html': `${data('Row')}{% extends "typed.html" %}{% block a %}{{ bot.version }}{{ bot.«x» }}{% endblock %}`,
        'views/typed.html': `${data('Other')}{{ bot.version }}{% block a %}{% endblock %}`,
      },
      'takes any name in a block of a layout that is computed': {
        'views/g.html': `${PAGE}{% extends key %}{% block a %}{{ theirs }}{{ issue.«x» }}{% endblock %}`,
      },
      'leaves a template with no type alone': {
        'views/h.html': '{{ a.b }}{% avatar 1 %}{# @data is prose #}',
      },
      'has no names for an empty type': { 'views/i.html': `${data('Empty')}{{ «a» }}` },
      'reports a module or a type that is missing, and nothing after it': {
        'views/j1.html': '{# @data «../modle.ts»#Page #}{{ a }}',
        'views/j2.html': '{# @data ../model.ts#«Paeg» #}{{ a }}',
        'views/j3.html': '{# «@data ../model.ts» #}{{ a }}',
        'views/j4.html': `${PAGE}{# «@data ../model.ts#Row» #}`,
        'views/j5.html': '{# @data ../tags.ts#«library» #}',
      },
      'reads a file with a byte-order mark and CRLF, and other spellings of the comment': {
        'views/k1.html': '\ufeff{#@data ../model#Page#}{{ «a» }}\r\n\r\n{{ issue.«b» }}',
        'views/k2.html':
          '{% comment %}\r\n  The page.\r\n  @data ../model.js#Page\r\n{% endcomment %}{{ «a» }}',
        'views/k3.html': 'Write {% verbatim %}{# @data ../nope.ts#Page #}{% endverbatim %}',
      },
      'takes a class for the data of its template': {
        'views/l.html': '{# @data ../tags.ts#Avatar #}{{ user.name }}{{ user.«x» }}',
      },
    },
  );

  const messages = [
    "'Comment' has no 'auther'. Did you mean 'author'?",
    "'Page' has no 'isue'. Did you mean 'issue'?",
    "'User | Bot' has no 'age'.",
    "'Issue' has no 'titel'. Did you mean 'title'? (with the data of views/a.html)",
    "'toUpperCase' is a method of JavaScript's own, which this engine hides from templates.",
    "The argument 'user' of 'avatar' must be 'User', not 'Issue'. It has no 'name'.",
    "The argument 'size' of 'avatar' must be 'number', not 'readonly Issue[]'.",
    "'avatar' needs the argument 'user', which 'Issue' doesn't have.",
    "'row.html' needs 'comment', of 'Row'.",
    "There is no module '../modle.ts'.",
    "'../model.ts' exports no type 'Paeg'. Did you mean 'Page'?",
  ];
  it('names the type, and suggests a near miss', () => {
    expect(found.map(({ message }) => message)).to.include.members(messages);
  });
});
