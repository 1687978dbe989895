import { beginPage, endPage, isThenable } from '../../../adapter.js';
import { logicTokens, TYPES, type Template, type Token, type Twig } from '../internals.js';
import { untracked, type Tracker } from './tracker.js';

const EXTENDS = 'Twig.logic.type.extends';
const CANNOT_WAIT = 'Use renderAsync, or allowAsync in the options of renderFile and Express.';
const knownTypes = /* @__PURE__ */ new WeakMap<Token[], Set<string>>();

/** Begins and ends each top-level render, and keeps renders apart. */
export function wrapTemplates(twig: Twig, tracker: Tracker): void {
  const { render } = twig.Template.prototype;
  const View = viewClass(twig);
  twig.Template.prototype.render = function (context, params, allowAsync) {
    const outer = params?.isInclude ? tracker.strand : undefined;
    const canWait = outer ? outer.carrier.cannotWait === undefined : allowAsync;
    const types = typesIn(this.tokens);
    // A layout, which gets its child's blocks, must stay the object that the child knows.
    const view = canWait && types.has(EXTENDS) && !params?.blocks ? View.of(this) : undefined;
    const run = (data: typeof context) => {
      // Twig assigns to the caller's object, and a tag must not.
      const isPlain = data && [Object.prototype, null].includes(Object.getPrototypeOf(data));
      const hasTags = types.has(TYPES.inline) || types.has(TYPES.block);
      const output = render.call(view ?? this, isPlain && hasTags ? { ...data } : data, params, allowAsync);
      const publish = () => view?.publish();
      if (view && isThenable(output)) output.then(publish, publish);
      else publish();
      return output;
    };
    if (outer) return run(context);

    const { carrier, data } = beginPage(context, allowAsync ? undefined : CANNOT_WAIT);
    const end = (output: unknown) => {
      // A page with a layout is a safe string. One that has failed without `rethrow` is nothing.
      const page = endPage(carrier, String(output ?? ''), this.path ?? this.id ?? this.name);
      if (!output) return output === '' ? page : output;
      return typeof output === 'string' ? page : twig.Markup(page);
    };
    const output = untracked(tracker.at({ carrier, inTag: false }, () => run(data)));
    return isThenable(output) ? output.then(end) : end(output);
  };
}

/**
 * Twig keeps a render's layout and blocks on the template itself, so renders that wait at the same time
 * would take one another's. A view is a copy of a template for one render, and so are its layouts.
 */
function viewClass(twig: Twig) {
  return class View extends twig.Template {
    declare private original: Template;
    declare private layout: unknown;

    static of(template: Template): View {
      if (template instanceof View) return template;
      const fresh = { blocks: { defined: {}, imported: {} }, parentTemplate: null, original: template };
      return Object.assign(Object.create(View.prototype) as View, { ...template, ...fresh });
    }

    override get parentTemplate(): unknown {
      return this.layout;
    }

    override set parentTemplate(value: unknown) {
      this.layout = value instanceof twig.Template ? View.of(value) : value;
    }

    /** Leaves on the originals what Twig would have left there, for `getBlocks` and `parentTemplate`. */
    publish(): void {
      const { original, layout, blocks } = this;
      Object.assign(original.blocks.defined, blocks.defined);
      Object.assign(original.blocks.imported, blocks.imported);
      original.parentTemplate = layout instanceof View ? layout.original : layout;
      if (layout instanceof View) layout.publish();
    }
  };
}

/** The types of the logic tokens in a template, at any depth. */
function typesIn(tokens: Token[] = []): Set<string> {
  if (!knownTypes.has(tokens)) knownTypes.set(tokens, new Set(logicTokens(tokens).map(({ type }) => type)));
  return knownTypes.get(tokens)!;
}
