import type { Context, NodeList, Rendering } from '../index.js';
import { Markup } from '../index.js';
import { hookResult, type DjangoOptions, type HookContext } from './options.js';

/** What tags and filters both have of a render. */
export type RenderView = Pick<Context, 'services' | 'renderContext'>;

/** Its key in `renderContext`, which unlike a variable reaches filters, tags' templates and `include … only`. */
const OVERRIDE = Symbol.for('easytag.django.language');

export function hookContext(
  { language }: DjangoOptions,
  { services, renderContext }: RenderView,
): HookContext {
  const active =
    (renderContext.get(OVERRIDE) as string | undefined) ||
    (typeof language === 'function' ? hookResult('language', language({ services })) : language);
  return { services, language: active || 'en-us' };
}

/** Renders a body in another language. A render runs in order even where it waits, so nothing else sees it. */
export function renderInLanguage(language: string | undefined, body: NodeList, context: Context): Rendering {
  const { renderContext } = context;
  const outer = renderContext.get(OVERRIDE);
  const restore = () => void renderContext.set(OVERRIDE, outer);
  renderContext.set(OVERRIDE, language);
  try {
    const rendering = body.render(context);
    if (rendering instanceof Markup) return (restore(), rendering);
    // A tag around this one may catch a failure, and a body that lacks a load is not transformed.
    rendering.then(restore, restore);
    return rendering;
  } catch (error) {
    restore();
    throw error;
  }
}

/** What to give `Intl` for a language. English follows it, or one that `Intl` lacks would get the system's. */
export function localesFor(language: string): [locale: string, fallback: string] {
  try {
    return [Intl.getCanonicalLocales(language.replaceAll('_', '-'))[0]!, 'en'];
  } catch (cause) {
    throw new RangeError(`'${language}' is no language code.`, { cause });
  }
}
