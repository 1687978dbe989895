// The tag classes that the cases use. No host reserves their names.
import {
  EasyTag,
  html,
  markSafe,
  type Context,
  type NodeList,
  type Output,
  type Rendering,
  type TemplateError,
} from '../../index.js';

type Keywords = Record<string, unknown>;

class Wrap extends EasyTag {
  static override tagName = 'wrap';
  static override endTag = true;
  static override as = true;
  wrap(context: Context, nodelist: NodeList) {
    return html`[${nodelist.render(context)}]`;
  }
}

class Given extends EasyTag {
  static override tagName = 'given';
  static override endTag = true;
  static override args = { given: [{ name: 'scope', keywords: true }] };
  given(context: Context, nodelist: NodeList, scope: Keywords) {
    return nodelist.render(context, scope);
  }
}

class Repeat extends EasyTag {
  static override tagName = 'repeat';
  static override endTag = 'stoprepeat';
  static override args = { repeat: [{ name: 'times', type: Number }] };
  repeat(context: Context, nodelist: NodeList, times: number) {
    return Array.from({ length: times }, (_, i) => nodelist.render(context, { i }));
  }
}

class Match extends EasyTag {
  static override tagName = 'match';
  static override endTag = true;
  static override intermediateTags = ['when', { name: 'else', handler: 'otherwise', max: 1, last: true }];
  static override args = { match: ['value'], when: [{ name: 'options', rest: true }] };
  private value: unknown;
  match(_context: Context, _nodelist: NodeList, value: unknown) {
    this.value = value;
  }
  when(context: Context, nodelist: NodeList, ...options: unknown[]) {
    if (!options.includes(this.value)) return;
    this.skipRest();
    return nodelist.render(context);
  }
  otherwise(context: Context, nodelist: NodeList) {
    return nodelist.render(context);
  }
}

class Panel extends EasyTag {
  static override tagName = 'panel';
  static override endTag = true;
  static override as = true;
  static override intermediateTags = ['tab', { name: 'footer', max: 1 }];
  static override args = {
    panel: ['title', { name: 'level', default: 2 }, { name: 'wide', flag: true }],
    tab: ['label'],
  };
  panel(context: Context, nodelist: NodeList, title: unknown, level: unknown, wide: boolean) {
    return html`${title}:${level}${wide && ':wide'}(${nodelist.render(context)})`;
  }
  tab(context: Context, nodelist: NodeList, label: unknown) {
    return html`${label}(${nodelist.render(context)})`;
  }
  footer(context: Context, nodelist: NodeList) {
    return html`footer(${nodelist.render(context)})`;
  }
  endpanel() {
    return `=${this.sections.join('+')}`;
  }
}

/** Overrides `render`, and reads what its handlers stored as soon as they have run. */
class Steps extends EasyTag {
  static override tagName = 'steps';
  static override endTag = true;
  static override intermediateTags = [{ name: 'step', min: 1 }];
  static override args = { step: ['label'] };
  private readonly labels: unknown[] = [];
  override render(context: Context) {
    const bodies = super.render(context);
    return html`${this.labels.join(',')}|${bodies}`;
  }
  steps() {}
  step(context: Context, nodelist: NodeList, label: unknown) {
    this.labels.push(label ?? context.get('fallback'));
    return nodelist.render(context);
  }
}

class Group extends EasyTag {
  static override tagName = 'group';
  static override endTag = true;
  static override args = { group: ['label'] };
  label: unknown;
  readonly members: Rendering[] = [];
  group(context: Context, nodelist: NodeList, label: unknown) {
    this.label = label;
    return nodelist.render(context);
  }
  endgroup() {
    return this.members;
  }
}

class Member extends EasyTag {
  static override tagName = 'member';
  static override endTag = true;
  member(context: Context, nodelist: NodeList) {
    this.parent(Group)?.members.push(html`(${nodelist.render(context)})`);
  }
}

class Whose extends EasyTag {
  static override tagName = 'whose';
  whose() {
    return this.parent(Group)?.label ?? 'nobody';
  }
}

interface Branch {
  kids?: Branch[];
}

/** Renders its body for each node. `descend` renders that body again from within it. */
class Tree extends EasyTag {
  static override tagName = 'tree';
  static override endTag = true;
  static override args = { tree: ['nodes'] };
  private body!: NodeList;
  tree(context: Context, nodelist: NodeList, nodes: Branch[]) {
    this.body = nodelist;
    return this.renderNodes(context, nodes);
  }
  renderNodes(context: Context, nodes: Branch[]) {
    return nodes.map((node) => this.body.render(context, { node }));
  }
}

class Descend extends EasyTag {
  static override tagName = 'descend';
  descend(context: Context) {
    return this.parent(Tree)!.renderNodes(context, (context.get('node') as Branch).kids ?? []);
  }
}

class Alternate extends EasyTag {
  static override tagName = 'alternate';
  static override args = { alternate: [{ name: 'values', rest: true }] };
  alternate(_context: Context, _nodelist: NodeList, ...values: Output[]) {
    return values[this.renderState(() => ({ next: 0 })).next++ % values.length];
  }
}

class Listing extends EasyTag {
  static override tagName = 'listing';
  static override endTag = { raw: true };
  listing(context: Context, nodelist: NodeList) {
    return nodelist.render(context);
  }
}

class Outdent extends EasyTag {
  static override tagName = 'outdent';
  static override endTag = { dedent: true };
  outdent(context: Context, nodelist: NodeList) {
    return nodelist.render(context).transform((body) => markSafe(body.html.trim()));
  }
}

class Source extends EasyTag {
  static override tagName = 'written';
  static override endTag = true;
  written(_context: Context, nodelist: NodeList) {
    return nodelist.source;
  }
}

class Rescue extends EasyTag {
  static override tagName = 'rescue';
  static override endTag = true;
  rescue(context: Context, nodelist: NodeList) {
    try {
      return nodelist.render(context, { rescued: 'inside' });
    } catch {
      return 'saved';
    }
  }
}

class Patient extends EasyTag {
  static override tagName = 'patient';
  static override endTag = true;
  async patient(context: Context, nodelist: NodeList) {
    await Promise.resolve();
    try {
      return html`~${await nodelist.render(context, { rescued: 'inside' })}~`;
    } catch {
      return 'saved';
    }
  }
}

/** Prints what it is told of its body's failure. */
class Diagnose extends EasyTag {
  static override tagName = 'diagnose';
  static override endTag = true;
  async diagnose(context: Context, nodelist: NodeList) {
    try {
      return await nodelist.render(context);
    } catch (error) {
      const { code, cause } = error as TemplateError;
      return `${code}: ${(cause as Error | undefined)?.message};`;
    }
  }
}

/** Renders its body and drops the result. */
class Discard extends EasyTag {
  static override tagName = 'discard';
  static override endTag = true;
  discard(context: Context, nodelist: NodeList) {
    nodelist.render(context);
  }
}

class Echoed extends EasyTag {
  static override tagName = 'echoed';
  static override as = { output: true };
  static override args = { echoed: ['value'] };
  echoed(_context: Context, _nodelist: NodeList, value: Output) {
    return value;
  }
}

export const CLASS_TAGS = [
  ...[Wrap, Given, Repeat, Match, Panel, Steps, Group, Member, Whose, Tree, Descend],
  ...[Alternate, Listing, Outdent, Source, Rescue, Patient, Diagnose, Discard, Echoed],
];
