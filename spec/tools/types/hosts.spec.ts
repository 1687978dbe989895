import { expect } from 'chai';
import { easytag } from '../../cli/easytag.js';
import { inTemporaryFolder, write } from '../../node/temporary-folder.js';
import { checkCases, pages, SOURCES } from './project.js';

describe('typed templates on Nunjucks', () => {
  const PAGE = '{#- @data ../model.ts#Page -#}';
  checkCases('views --tags tags.ts --engine nunjucks', SOURCES, {
    ...pages(PAGE, '.njk', {
      'finds wrong members and names':
        '{{ issue.«titel» }}{{ «isue».title }}{{ issue["«a»"] }}{{ issues[0].«b» }}{{ issues[«c»].d }}',
      'follows loops': `{% for c in issue.comments %}{{ c.«a» }}{{ loop.index }}{{ loop.«counter» }}{% else %}{{ «c» }}{% endfor %}
        {% for k, v in issue.labels %}{{ k.trim() }}{{ v.«b» }}{% endfor %}{% for k, u in issue.watchers %}{{ u.«c» }}{% endfor %}
        {% asyncEach i in issues %}{{ i.«d» }}{% endeach %}{% for n in range(3) %}{{ n.a }}{% endfor %}`,
      'calls only with brackets, and waits for nothing':
        '{{ user.greet().text }}{{ user.greet().«a» }}{{ user.greet.«text» }}{{ issue.later.«name» }}{{ key.toUpperCase().length }}{{ issue.watchers.get("a").«b» }}{{ issue.«items» }}',
      'follows an assignment': `{% set who = issue.assignee or user %}{{ who.«a» }}{% set one = user if issue.«b» else issue.actor %}{{ one.version }}
        {% set text %}{{ issue.«c» }}{% endset %}{{ text.a }}`,
      'takes a name that is assigned twice for any': `{% set a = user %}{% if key %}{% set a = issue %}{% endif %}{{ a.id }}{{ a.x }}
        {% set key = issue %}{{ key.id }}{% for i in issues %}{{ previous.id }}{% set previous = i %}{% endfor %}`,
      'takes a list that grows for any':
        '{% set all = [user] %}{% set _ = all.push(issue) %}{% for a in all %}{{ a.id }}{% endfor %}',
      "takes a macro's parameters and a filter's result for any": `{% macro row(issue, n=key.«a») %}{{ issue.a }}{{ caller() }}{{ user.«b» }}{% endmacro %}
        {% call(x) row(1, n=user.«c») %}{{ x.a }}{{ «y» }}{% endcall %}{{ (issues | first).a }}{{ key | replace(«d», "") }}`,
      'reads operators, tests and the other tags': `{{ issue.«a» + 1 ~ -issue.«b» }}{% if user is defined and 4 is divisibleby(«c») and 1 < «d» %}{% endif %}
        {% switch issue.«e» %}{% case «f» %}{{ «g» }}{% default %}{{ «h» }}{% endswitch %}{% filter trim %}{{ «i» }}{% endfilter %}{{ { k: «j» }.k }}{{ r/a/.test(key) }}`,
      'knows what is imported':
        '{% import "macros.njk" as m %}{% from "macros.njk" import a, b as c %}{{ m.a() }}{{ a() }}{{ c() }}{{ «b»() }}',
      'places what follows a raw block': '{% raw %}{{ a }}{% endraw %}{{ issue.«b» }}',
      'checks tags': `{% avatar «issue» %}{% avatar user links=[{ href: key }] size=issue.id + 1 %}{% avatar issue.later %}
        {% thread issue.comments %}{{ count }}{{ «a» }}{% endthread %}{% version issue.actor as v %}{{ v.a }}`,
    }),
    'assumes nothing of a name that an include may get from elsewhere': {
      'views/b.njk': `${PAGE}{% include "guest.njk" %}{{ key if key != undefined }}`,
      'views/guest.njk':
        '{% if not who %}{% set who = user %}{% endif %}{{ who.a }}{{ (local or user).a }}{{ (user or none).«a» }}',
    },
    'follows layouts and includes': {
      'views/macros.njk': '{% macro a() %}{{ issue.x }}{% endmacro %}',
      'views/a.njk': `${PAGE}{% extends "base.njk" %}{% set who = user %}{% block main %}{{ super() }}{{ lang }}{{ «b» }}{% include "part.njk" %}{% endblock %}`,
      'views/base.njk':
        '{% set lang = "en" %}{{ who.«a» }}{{ local }}{% block main %}{{ issue.«a» }}{% endblock %}',
      'views/part.njk': '\ufeff{{ issue.«a» }}\r\n{{ issue.«b» }}{% set issue = 1 %}',
    },
  });
});

describe('typed templates on Liquid', () => {
  const PAGE = '{% # @data ../model.ts#Page %}';
  checkCases('views --tags tags.ts --engine liquid', SOURCES, {
    ...pages(PAGE, '.liquid', {
      'finds wrong members and names':
        '{{ issue.«titel» }}{{ «isue».title }}{{ issue["«a»"] }}{{ issues[0].«b» }}{{ issues[«c»].d }}',
      'follows loops': `{% for c in issue.comments limit: issue.«a» offset: continue reversed %}{{ c.«b» }}{{ forloop.rindex }}{{ forloop.«counter» }}{% else %}{{ «c» }}{% endfor %}
        {% for pair in issue.labels %}{{ pair[0].size }}{{ pair[1].«d» }}{{ pair.last.colour }}{% endfor %}{% for n in (1..issue.«e») %}{{ n }}{% endfor %}
        {% tablerow i in issues cols: 2 %}{{ i.«f» }}{{ tablerowloop.col }}{% endtablerow %}`,
      'calls, waits, and has size, first and last':
        '{{ user.greet.text }}{{ issue.later.name }}{{ issues.size }}{{ key.size }}{{ user.size }}{{ issues.first.id }}{{ issues.last.«a» }}{{ user.«first» }}{{ key.«trim» }}',
      'follows assignments': `{% assign who = user %}{{ who.«a» }}{% assign any = issues | first %}{{ any.a }}{% capture my-text %}{{ «b» }}{% endcapture %}{{ my-text }}
        {% assign twice = user %}{% assign twice = issue %}{{ twice.a }}{% increment n %}{{ n }}`,
      'reads the other tags': `{% if issue.«a» == empty or key contains «b» %}{% elsif «c» %}{% endif %}{% unless «d» == nil %}{% else %}{{ «e» }}{% endunless %}
        {% case issue.«f» %}{% when «g», 1 %}{{ «h» }}{% endcase %}{% cycle «i», 1 %}{{ key | default: «j», allow_false: «k» }}
        {% liquid
          assign u = user
          echo u.«l»
        %}{% raw %}{{ m }}{% endraw %}{% comment %}{{ n }}{% endcomment %}`,
      'checks tags':
        '{% avatar «issue» %}{% avatar user, size: key %}{% profile %}{{ owner.«a» }}{% endprofile %}',
    }),
    'follows render, which sees only what it is given': {
      'views/a.liquid': `${PAGE}{% render "card", who: user %}{% render "card" for issues as each %}{% render "card" with issue.actor %}{{ «inner» }}`,
      'views/card.liquid': '{{ who.«a» }}{{ each.«a» }}{{ card.«a» }}{{ issue.a }}{% assign inner = 1 %}',
    },
    'follows include, whose assignments stay': {
      'views/b.liquid': `${PAGE}{% include "part" %}{{ kept.«a» }}{% include "{{ key }}.liquid" %}{% include «nope» %}`,
      'views/part.liquid': '{{ issue.«a» }}{% assign kept = user %}',
    },
    'follows a layout': {
      'views/c.liquid': `${PAGE}{% layout "base", who: user %}{{ «a» }}{% block side %}{{ block.super }}{{ who.«b» }}{% endblock %}`,
      'views/base.liquid':
        '{{ who.«a» }}{% block %}{% endblock %}{% block side %}{{ issue.«a» }}{% endblock %}',
    },
  });
});

describe('typed templates on Handlebars', () => {
  const PAGE = '{{!-- @data ../model.ts#Page --}}';
  const found = checkCases('views --tags tags.ts --engine handlebars', SOURCES, {
    ...pages(PAGE, '.hbs', {
      'finds wrong members and names':
        '{{issue.«titel»}}{{{«isue».title}}}{{issue/«a»}}{{issues.[0].«b»}}{{this.«c»}}{{user.greet.text}}{{site.name}}',
      'takes a bare name in each and with for a member': `{{#each issue.comments}}{{body}}{{«key»}}{{../key}}{{../«a»}}{{@root.user.«b»}}{{@index}}{{this.author.name}}
        {{#with author}}{{name}}{{../body}}{{../../key}}{{«body»}}{{/with}}{{else}}{{key}}{{/each}}{{#each issue.labels}}{{colour}}{{@key}}{{«c»}}{{/each}}`,
      'counts a level for a context of the same type':
        '{{#each issue.comments}}{{#each replies}}{{../body}}{{../«key»}}{{#with this}}{{../../key}}{{../../«a»}}{{/with}}{{/each}}{{/each}}',
      'follows block parameters':
        '{{#each issues as |i n|}}{{#each comments}}{{i.«a»}}{{n}}{{/each}}{{/each}}{{#with user as |u|}}{{u.«b»}}{{/with}}',
      'keeps the context in if and unless':
        '{{#each issues}}{{#if «a»}}{{title}}{{../key}}{{else if «b»}}{{«c»}}{{/if}}{{#unless locked}}{{id}}{{/unless}}{{/each}}',
      'follows a block over data':
        '{{#issues}}{{title}}{{«a»}}{{#locked}}{{title}}{{../key}}{{/locked}}{{/issues}}{{#user}}{{name}}{{/user}}{{^user}}{{key}}{{/user}}',
      "takes a helper's result and its context for any":
        '{{format issue.«a» b=(lookup issue «c»)}}{{#each (sort issues)}}{{d}}{{/each}}{{#custom user as |u|}}{{e}}{{u.f}}{{../g}}{{@root.«h»}}{{/custom}}',
      'checks tags, also as subexpressions': `{{avatar «issue»}}{{#if (version «user»)}}{{/if}}{{version issue.actor as v}}{{v.a}}{{avatar (first_of issue.«b»)}}
        {{#thread issue.comments}}{{count}}{{#each issues}}{{count}}{{v}}{{«a»}}{{/each}}{{else signed «user»}}{{/thread}}`,
      'takes a raw block for a helper': '{{{{raw}}}}{{a}}{{{{/raw}}}}',
      'follows an inline partial':
        '{{#*inline "line"}}{{body}}{{«a»}}{{/inline}}{{#each issue.comments}}{{> line}}{{/each}}',
    }),
    'follows partials with the context that they get': {
      'views/a.hbs': `${PAGE}{{> part}}{{> person user size=key}}{{#each issues}}{{> item}}{{/each}}`,
      'views/part.hbs': '{{issue.«a»}}{{local}}',
      'views/person.hbs': '{{name}}{{«a»}}{{size}}{{this.size.«b»}}{{@root.key}}{{../c}}',
      'views/item.hbs': '{{title}}{{«key»}}',
    },
    'follows a partial block': {
      'views/b.hbs': `${PAGE}{{#> frame}}{{#*inline "side"}}{{name}}{{«a»}}{{/inline}}{{key}}{{«b»}}{{/frame}}`,
      'views/frame.hbs': '{{issue.«a»}}{{> @partial-block}}{{#with user}}{{> side}}{{/with}}',
    },
    'reads the tree that Handlebars has compiled, as it does for the last file': {
      'views/z.hbs': `${PAGE}{{> z/part}}{{"«a»"}}{{#with @root}}{{avatar «issue»}}{{/with}}`,
      'views/z/part.hbs': '{{user.«a»}}',
    },
    'checks the context of a typed partial': {
      'views/c.hbs': `${PAGE}{{#each issue.comments}}{{> row comment=this}}{{> «row»}}{{/each}}`,
      'views/row.hbs': '{{! @data ../model.ts#Row }}{{comment.body}}',
    },
  });

  it('says how to reach a name of an outer context', () => {
    expect(found.map(({ message }) => message)).to.include("'Comment' has no 'key'. Write ../key.");
  });
});

describe('@data on the other hosts', () => {
  inTemporaryFolder();
  const comments = {
    twig: '{# @data a.ts#A #}',
    vento: '{{# @data a.ts#A #}}',
    edge: '{{-- @data a.ts#A --}}',
    markdown: '---\na: 1\n---\n<!-- @data a.ts#A -->',
  };
  for (const [engine, comment] of Object.entries(comments)) {
    it(`is an error on ${engine}`, async () => {
      write({ 'a.html': comment });
      const { code, stdout } = await easytag(`check a.html --engine ${engine}`);
      expect(code).to.equal(1);
      expect(stdout).to.include('Typed templates are not supported on');
    });
  }
});
