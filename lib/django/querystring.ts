import { Library, Markup, TemplateRenderError, type Context } from '../index.js';

/** As in Django's `QueryDict`, the values of a key stay together, at the place of the first. */
type Query = Map<string, string[]>;

/** Where the requests of Django, Express, Node and `fetch` keep their query. */
interface Request {
  GET?: unknown;
  originalUrl?: unknown;
  url?: unknown;
}

/** The tag `querystring`. */
export function querystringTag(): Library {
  return new Library().simpleTag(
    (context, given, changes) => {
      const query = toQuery(given ?? requestQuery(context));
      const wasEmpty = query.size === 0;
      for (const [key, value] of Object.entries(changes)) {
        if (value === null) query.delete(key);
        else query.set(key, toValues(value));
      }
      // An empty link would lead to the same page with its query, so a query that is emptied is `?`.
      return wasEmpty && query.size === 0 ? '' : `?${encode(query)}`;
    },
    {
      name: 'querystring',
      description: "The request's query, with keys set or, by None, removed.",
      takesContext: true,
      args: [
        { name: 'query_dict', optional: true },
        { name: 'changes', keywords: true },
      ],
    },
  );
}

function requestQuery(context: Context): unknown {
  const request = context.get('request') as Request | null | undefined;
  const url = request?.originalUrl ?? request?.url;
  const query =
    request?.GET ?? (url === undefined ? undefined : (/^[^?#]*(\?[^#]*)?/.exec(String(url))![1] ?? ''));
  if (query !== undefined) return query;
  throw new TemplateRenderError(
    "'querystring' needs the variable 'request', with a url, or a query as its first argument. " +
      "A tag's template sees 'request' only if the option 'shared' lists it.",
    { code: 'missing-request' },
  );
}

function toQuery(source: unknown): Query {
  const entries =
    typeof source !== 'object' || source instanceof Markup
      ? new URLSearchParams(String(source))
      : Symbol.iterator in source!
        ? (source as Iterable<[unknown, unknown]>)
        : Object.entries(source!);
  const query: Query = new Map();
  for (const [key, value] of entries) {
    const values = query.get(String(key)) ?? [];
    for (const text of toValues(value)) values.push(text);
    query.set(String(key), values);
  }
  return query;
}

function toValues(value: unknown): string[] {
  const isList =
    typeof value === 'object' && value !== null && !(value instanceof Markup) && Symbol.iterator in value;
  return isList ? Array.from(value as Iterable<unknown>, toText) : [toText(value)];
}

function toText(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (value instanceof Date) return value.toISOString();
  if (value === null) return 'None';
  if (
    typeof value === 'object' &&
    (value.toString ?? Object.prototype.toString) === Object.prototype.toString
  ) {
    throw new TypeError("A query's value can't be an object. Give one of its members.");
  }
  return String(value ?? '');
}

function encode(query: Query): string {
  const pairs = [...query].flatMap(([key, values]) => values.map((value) => [key, value]));
  // Python's `urlencode` differs from the web's in these two characters.
  return new URLSearchParams(pairs).toString().replaceAll('*', '%2A').replaceAll('%7E', '~');
}
