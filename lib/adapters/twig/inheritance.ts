import type { Template, Twig } from './internals.js';

const views = new WeakSet<Template>();

/**
 * A view of a template for one render. Twig keeps a render's layout and blocks on the template itself,
 * so renders that wait at the same time would take one another's.
 */
export function viewForOneRender(twig: Twig, template: Template): Template {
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
