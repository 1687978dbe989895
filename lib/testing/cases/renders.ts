// What belongs to one render, and what a tag hands to its template.
import {
  EasyTag,
  html,
  Library,
  TemplateDoesNotExist,
  type Context,
  type NodeList,
  type Rendering,
} from '../../index.js';
import type { ConformanceCase } from './case.js';

/** Its second body starts from inside its first, so that both are half rendered at once. */
class Duet extends EasyTag {
  static override tagName = 'duet';
  static override endTag = true;
  static override intermediateTags = ['second'];
  private readonly bodies: NodeList[] = [];
  private other: Rendering | undefined;
  startOther!: () => void;
  duet(_context: Context, nodelist: NodeList) {
    this.bodies.push(nodelist);
  }
  second(_context: Context, nodelist: NodeList) {
    this.bodies.push(nodelist);
  }
  endduet(context: Context) {
    this.startOther = () => void (this.other = this.bodies[1]!.render(context));
    return this.bodies[0]!.render(context).transform((first) => html`${first}|${this.other}`);
  }
}

class Cue extends EasyTag {
  static override tagName = 'cue';
  cue() {
    this.parent(Duet)!.startOther();
  }
}

/** Hands its body on inside an object in an array, to its second section and to a template. */
class Nesting extends EasyTag {
  static override tagName = 'nesting';
  static override endTag = true;
  static override intermediateTags = ['nested'];
  private readonly rows: object[] = [];
  override render(context: Context) {
    return html`${super.render(context)}${context.renderTemplate('rows', { rows: this.rows })}`;
  }
  nesting(context: Context, nodelist: NodeList) {
    this.rows.push({ cell: html`(${nodelist.render(context)})` });
  }
  nested(context: Context, nodelist: NodeList) {
    return nodelist.render(context, { rows: this.rows });
  }
}

class Deferring extends EasyTag {
  static override tagName = 'deferring';
  static override endTag = true;
  deferring(context: Context, nodelist: NodeList): unknown {
    return context.renderTemplate('frame', { parts: { main: () => nodelist.render(context) } });
  }
}

class DeferringLater extends Deferring {
  static override tagName = 'deferring_later';
  override async deferring(context: Context, nodelist: NodeList) {
    await Promise.resolve();
    return super.deferring(context, nodelist);
  }
}

class Optional extends EasyTag {
  static override tagName = 'optional';
  static override args = { optional: [{ name: 'name', type: String }] };
  async optional(context: Context, _nodelist: NodeList, name: string) {
    try {
      return await context.renderTemplate(name);
    } catch (error) {
      if (error instanceof TemplateDoesNotExist) return 'fallback';
      throw error;
    }
  }
}

const library = new Library()
  // Some hosts call a function when they look it up.
  .simpleTag((value) => (typeof value === 'function' ? value() : value), { name: 'invoked', args: ['value'] })
  .simpleTag((context) => context.renderTemplate(new URL('file:///part') as never), {
    name: 'misdirected',
    takesContext: true,
    args: [],
  })
  .simpleTag(({ services }) => (services as { visitor?: string }).visitor, {
    name: 'visitor',
    takesContext: true,
    args: [],
  })
  .simpleBlockTag((context, body) => context.renderTemplate('box', { body }), {
    name: 'boxed',
    takesContext: true,
    args: [],
  })
  .filter('failing', () => {
    throw new Error('Bad value');
  })
  .filter(
    'counted',
    ({ renderContext, services, autoescape }, value) => {
      renderContext.set('tally', Number(renderContext.get('tally') ?? 0) + 1);
      return [
        value,
        renderContext.get('tally'),
        (services as { visitor?: string }).visitor,
        autoescape,
      ].join();
    },
    { takesContext: true },
  );

export const RENDER_TAGS = [Duet, Cue, Nesting, Deferring, DeferringLater, Optional, library];

const servicesFor = (data: Record<string, unknown>): object => ({ visitor: `v${String(data.n)}` });
const rows = '{% for row in rows %}{{ row.cell }}{% endfor %}';

const truthOf = (name: string) => `{% if ${name} %}full{% else %}empty{% endif %}`;

export const RENDER_CASES: readonly ConformanceCase[] = [
  {
    name: 'changes nothing for a template with no tags, nor what the engine shows of it afterwards',
    template: '{% for x in xs %}{{ x }}{% endfor %}{% include "part" %}',
    layout: '<head></head>[content]',
    templates: { part: '{{ v }}' },
    data: { xs: ['<', 1], v: '&' },
    unchanged: true,
  },
  {
    name: 'takes an empty body for the empty string, in a variable, a scope and a template',
    template:
      `{% quoted "" as body %}{% endquoted %}${truthOf('body')}` +
      `{% given inner=safe %}${truthOf('inner')}{% endgiven %}{% boxed %}{% endboxed %}`,
    templates: { box: truthOf('body') },
    like: truthOf('text').repeat(3),
    data: { text: '' },
    safeData: { safe: '' },
    needs: ['renderTemplate'],
  },
  {
    name: "shares variables with a tag's template, at any depth",
    template: '{% given user="scoped" %}{% embedded "outer" %}{% endgiven %}',
    templates: {
      outer: '{{ user }},{% peek "secret" %};{% embedded "inner" %}',
      inner: '{{ user }},{% peek "secret" %}',
    },
    data: { user: 'Ada', secret: 's' },
    shared: ['user', 'absent'],
    needs: ['renderTemplate'],
    output: 'Ada,nothing;Ada,nothing',
  },
  {
    name: "lets a key of a tag's data hide a shared variable",
    template: '{% embedded "part" user="Own" %},{% embedded "part" user=absent %}',
    templates: { part: '{% if user %}{{ user }}{% else %}hidden{% endif %}' },
    data: { user: 'Ada' },
    shared: ['user'],
    needs: ['renderTemplate'],
    output: 'Own,hidden',
  },
  {
    name: "gives an inclusion tag's template the CSRF token",
    template: '{% badge "b" %}',
    templates: { badge: '{{ label }}:{{ csrf_token }}' },
    data: { csrf_token: 'T' },
    needs: ['renderTemplate'],
    output: 'b:T',
  },
  {
    name: 'gives each render its own services',
    template: '{% visitor %},{% include "part" %},{% embedded "part" %}',
    templates: { part: '{% visitor %}' },
    servicesFor,
    concurrent: 3,
    needs: ['renderTemplate'],
    output: 'v{n},v{n},v{n}',
  },
  {
    name: 'gives a filter the context',
    template: '{{ v|counted }};{% tally %};{% wrap %}{% include "part" %}{% endwrap %};{% same v|counted %}',
    templates: { part: '{{ v|counted }}' },
    data: { v: 'x' },
    servicesFor,
    concurrent: 3,
    needs: ['filters'],
    output: 'x,1,v{n},true;2;[x,3,v{n},true];x,4,v{n},true',
  },
  {
    name: 'gives a filter the context in a template with no tags',
    template: '{{ v|counted }};{{ v|counted }}',
    data: { v: 'x' },
    servicesFor,
    concurrent: 3,
    needs: ['filters'],
    output: 'x,1,v{n},true;x,2,v{n},true',
  },
  {
    name: 'places the failure of a filter',
    template: 'a\nb\n{{ v|failing }}',
    data: { v: 1 },
    needs: ['filters'],
    error: { at: 'render', code: 'handler-failed', says: ["'failing'"], cause: 'Bad value', line: 3 },
  },
  {
    name: 'reports a missing template',
    template: 'a\n{%! embedded "nowhere" %}',
    needs: ['renderTemplate'],
    error: { at: 'render', code: 'template-not-found', says: ["'nowhere'"] },
  },
  {
    name: 'lets a tag fall back from a missing template',
    template: '{% optional "nowhere" %},{% optional "part" %},{% optional "nowhere" %}',
    templates: { part: 'found' },
    needs: ['renderTemplate', 'async'],
    output: 'fallback,found,fallback',
  },
  {
    name: 'says what renderTemplate takes',
    template: '{%! misdirected %}',
    error: { at: 'render', code: 'bad-template', says: ['a URL'] },
  },
  {
    name: "settles the renderings inside a scope and a template's data",
    template: `{% nesting %}{% later "<" %}{% nested %}${rows}{% endnesting %}`,
    templates: { rows },
    needs: ['renderTemplate', 'async'],
    output: '(&lt;)(&lt;)',
  },
  ...['deferring', 'deferring_later'].map((tag): ConformanceCase => ({
    name: `renders a body that a function in a template's data asks for, in '${tag}'`,
    template: `{% ${tag} %}{{ v }}{% end${tag} %}`,
    templates: { frame: '{% soon 1 %}{% invoked parts.main %}{% later 2 %}{% invoked parts.main %}' },
    data: { v: 'b' },
    needs: ['renderTemplate', 'async'],
    output: '1b2b',
  })),
  {
    name: 'keeps two bodies apart that overlap',
    template:
      '{% duet %}{% group "a" %}{% for x in xs %}{% later x %}{% endfor %}{% cue %}{% later 1 %}{% include "part" %}{% endgroup %}' +
      '{% second %}{% group "b" %}{% for x in ys %}{% later x %}{% include "part" %}{{ x }}{% endfor %}{% endgroup %}{% endduet %}',
    templates: { part: '{% whose %}' },
    data: { xs: ['x'], ys: ['y', 'z'] },
    needs: ['async'],
    output: 'x1a|ybyzbz',
  },
];
