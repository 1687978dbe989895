import type { Template, Token, Twig } from './internals.js';
import { TYPES } from './token-types.js';
import type { Tracker } from './tracker.js';

const EXTENDS = 'Twig.logic.type.extends';
const knownTypes = new WeakMap<Token[], Set<string>>();
const views = new WeakSet<Template>();

/** Starts the tracking of each top-level render, and keeps renders apart. */
export function wrapTemplates(twig: Twig, tracker: Tracker): void {
  const { render } = twig.Template.prototype;
  twig.Template.prototype.render = function (context, params, allowAsync) {
    const outer = params?.isInclude ? tracker.position : undefined;
    const canWait = outer ? outer.carrier.cannotWait === undefined : allowAsync;
    const types = typesIn(this.tokens);
    // A layout, which gets its child's blocks, must stay the object that the child knows.
    const template = canWait && types.has(EXTENDS) && !params?.blocks ? viewForOneRender(twig, this) : this;
    const run = (data: typeof context) => {
      // Twig assigns to the caller's object, and a tag must not.
      const isPlain = data && [Object.prototype, null].includes(Object.getPrototypeOf(data));
      const hasTags = types.has(TYPES.inline) || types.has(TYPES.block);
      return render.call(template, isPlain && hasTags ? { ...data } : data, params, allowAsync);
    };
    return outer ? run(context) : tracker.start(context, Boolean(allowAsync), run);
  };
}

/**
 * A view of a template for one render. Twig keeps a render's layout and blocks on the template itself,
 * so renders that wait at the same time would take one another's.
 */
function viewForOneRender(twig: Twig, template: Template): Template {
  if (views.has(template)) return template;
  let parent: unknown = null;
  const view: Template = Object.create(template, {
    blocks: { value: { defined: {}, imported: {} } },
    parentTemplate: {
      get: () => parent,
      set: (value) => (parent = value instanceof twig.Template ? viewForOneRender(twig, value) : value),
    },
  });
  views.add(view);
  return view;
}

/** The types of the logic tokens in a template, at any depth. */
function typesIn(tokens: Token[] = []): Set<string> {
  if (knownTypes.has(tokens)) return knownTypes.get(tokens)!;
  const types = new Set<string>();
  const collect = ({ token }: Token) => {
    if (token) types.add(token.type);
    token?.output?.forEach(collect);
  };
  tokens.forEach(collect);
  knownTypes.set(tokens, types);
  return types;
}
