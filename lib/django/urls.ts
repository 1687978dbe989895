import { Library, Markup, TemplateRenderError, type Context } from '../index.js';
import { callOf } from '../run/handler-context.js';
import { hookContext } from './active-language.js';
import { hookResult, type DjangoOptions } from './options.js';

/** The tag `url`. */
export function urlTag(options: DjangoOptions): Library {
  function reverse(context: Context, name: string, args: unknown[], kwargs: Record<string, unknown>) {
    if (!options.url) {
      const reason = `'url' needs the hook 'url' to find '${name}'. Give it to djangoTags: { url(name, { args, kwargs }) { … } }`;
      throw new TemplateRenderError(reason, { code: 'missing-hook' });
    }
    // A hook would write a missing variable into the URL as `undefined`.
    if ([...args, ...Object.values(kwargs)].includes(undefined)) return undefined;
    const details = {
      ...hookContext(options, context),
      args: args.map(plain),
      kwargs: Object.fromEntries(Object.entries(kwargs).map(([key, value]) => [key, plain(value)])),
    };
    return hookResult('url', options.url(name, details));
  }

  return new Library().simpleTag(
    (context, viewName, kwargs, ...args) => {
      const name = String(viewName ?? '');
      const url = reverse(context, name, args, kwargs);
      // As in Django, `as` is the way to ask whether a route exists.
      if (url === undefined && callOf(context)!.site.prints) throw noRoute(name, args, kwargs);
      return url ?? '';
    },
    {
      name: 'url',
      description: 'The URL of a named route.',
      takesContext: true,
      args: [
        // Every keyword is the route's, and none of those has a hyphen.
        'view-name',
        { name: 'kwargs', keywords: true },
        { name: 'args', rest: true },
      ],
    },
  );
}

function plain(value: unknown): unknown {
  return value instanceof Markup ? value.html : value;
}

function noRoute(name: string, args: unknown[], kwargs: Record<string, unknown>): Error {
  const given = [...args.map((value, index) => [`${index + 1}`, value]), ...Object.entries(kwargs)];
  const missing = given.find(([, value]) => value === undefined);
  const reason = missing
    ? `There is no URL for '${name}', since its argument ${missing[0]} is a missing variable.`
    : `The hook 'url' has no route '${name}'${given.length > 0 ? ' with these arguments' : ''}.`;
  return new TemplateRenderError(reason, { code: 'no-reverse-match' });
}

/** The library `static`. */
export function staticLibrary(options: DjangoOptions): Library {
  const { static: hook = '/static/', media = '/' } = options;

  function fileUrl(context: Context, path: string): string {
    if (typeof hook === 'string') {
      const parts = path.replace(/^[/\\]+/, '').split(/[/\\]/);
      return hook.replace(/\/?$/, '/') + parts.map(encodeURIComponent).join('/');
    }
    const url = hookResult('static', hook(path, hookContext(options, context)));
    if (url !== undefined) return url;
    throw new TemplateRenderError(`The hook 'static' has no URL for '${path}'.`, {
      code: 'no-reverse-match',
    });
  }

  return new Library()
    .simpleTag((context, path) => fileUrl(context, String(path ?? '')), {
      name: 'static',
      description: 'The URL of a static file.',
      takesContext: true,
      args: ['path'],
    })
    .simpleTag((context) => fileUrl(context, ''), { name: 'get_static_prefix', takesContext: true, args: [] })
    .simpleTag(() => media, { name: 'get_media_prefix', args: [] });
}
