// The variables that a tag gives a template, as far as its code shows. That code is at hand for a pack too.
import jsTokens from 'js-tokens';
import { djangoTags } from '../../django/index.js';
import { builtInTags } from '../../engine/tags/index.js';
import { collect } from '../../library/contents.js';
import type { TagDefinition } from '../../tag/definition.js';
import { remember } from '../../tag/remember.js';

/** Some names, and maybe more: those that are `computed`. */
export interface Names {
  readonly literal: string[];
  computed: boolean;
}

export interface TagVariables {
  /** What `nodelist.render` gives a body. A component's `scope` is not among it. */
  readonly body: Names;
  /** What `context.set` assigns. */
  readonly assigned: Names;
  /** Whether code that can't be read gets the context, and so may assign any name. */
  lendsContext: boolean;
}

const USUAL_NAMES = ['context', 'ctx'];
/** The last two are what `attrs` and `parent` call in a component's file. */
const ASSIGNS_NOTHING = /^(if|render|renderComponent|callOf|attributesAt|findParent)$/;

const known = new WeakMap<TagDefinition, TagVariables>();

export function variablesOf(definition: TagDefinition): TagVariables {
  return remember(known, definition, () => readVariables(definition));
}

function readVariables({
  name,
  opening,
  sections,
  end,
  component,
  takesContent,
  fn,
  tagClass,
}: TagDefinition): TagVariables {
  const variables: TagVariables = {
    body: { literal: [], computed: false },
    assigned: { literal: [], computed: false },
    lendsContext: false,
  };
  const handlers =
    fn || component ? [] : [opening, ...sections.values()].map(({ handler }) => tokensOf(handler));
  if (end && !end.raw && !takesContent) for (const tokens of handlers) findScopes(tokens, variables.body);

  const methods = fn ? [fn] : methodsOf(tagClass.prototype as object);
  const starts: unknown[] = [opening, ...sections.values(), end].map((section) => section?.handler);
  for (const method of methods) {
    const tokens = tokensOf(method);
    findAssignments(tokens, variables.assigned);
    const contexts = starts.includes(method) ? [firstParameter(tokens), ...USUAL_NAMES] : USUAL_NAMES;
    variables.lendsContext ||= lends(tokens, contexts) && !isDjangos(name);
  }
  return variables;
}

/** The helpers of Django's tags assign nothing. */
function isDjangos(name: string): boolean {
  const { builtins, libraries } = djangoTags();
  return builtInTags.has(name) || collect([...builtins, ...Object.values(libraries)]).tags.has(name);
}

/** The methods of a class and of its ancestors, up to EasyTag's own. */
function methodsOf(prototype: object | null): unknown[] {
  if (!prototype || Object.hasOwn(prototype, 'skipRest')) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(
    ([name]) => name !== 'constructor',
  );
  const methods = own.map(([, { value }]) => value as unknown).filter((value) => typeof value === 'function');
  return [...methods, ...methodsOf(Object.getPrototypeOf(prototype) as object | null)];
}

function tokensOf(code: unknown): string[] {
  const tokens = [...jsTokens(String(code))].filter(
    ({ type }) => !/Comment|WhiteSpace|LineTerminator/.test(type),
  );
  return tokens.map(({ value }) => value);
}

/** Any use of the nodelist other than to render it or to read its source may hand it to code that isn't seen. */
function findScopes(tokens: readonly string[], names: Names): void {
  const start = tokens.indexOf('(');
  const { items, end } = listAt(tokens, start);
  const nodelist = items[1]?.[0];
  const takesAll =
    tokens.includes('arguments') || items.slice(0, 2).some(([first]) => first === '...' || first === '{');
  if (takesAll || tokens.includes('native')) names.computed = true;
  tokens.forEach((token, index) => {
    if (index <= end || token !== nodelist || tokens[index - 1] === '.' || tokens[index + 2] === 'source') {
      return;
    }
    const isRendered = tokens[index + 2] === 'render' && tokens[index + 3] === '(';
    const scope = isRendered ? listAt(tokens, index + 3).items[1] : [];
    if (scope === undefined) return;
    const entries = scope[0] === '{' ? listAt(scope, 0) : undefined;
    if (entries?.end !== scope.length - 1) return void (names.computed = true);
    for (const [key = '', next = ':'] of entries.items) {
      if (key === '...' || key === '[' || ![':', '('].includes(next)) names.computed = true;
      else names.literal.push(unquoted(key));
    }
  });
}

/** The context is a function's first parameter, or goes by its usual name. */
function findAssignments(tokens: readonly string[], names: Names): void {
  const contexts = [firstParameter(tokens), ...USUAL_NAMES];
  tokens.forEach((token, index) => {
    if (token !== 'set' || tokens[index + 1] !== '(' || !contexts.includes(tokens[index - 2])) return;
    const [name = []] = listAt(tokens, index + 1).items;
    if (name.length === 1 && /^["'`]/.test(name[0]!)) names.literal.push(unquoted(name[0]!));
    else names.computed = true;
  });
}

function firstParameter(tokens: readonly string[]): string | undefined {
  return tokens[1] === '=>' ? tokens[0] : tokens[tokens.indexOf('(') + 1];
}

/** Whether the context is an argument of a call, other than of one that renders or of a method that is read too. */
function lends(tokens: readonly string[], contexts: readonly (string | undefined)[]): boolean {
  const parameters = tokens[1] === '=>' ? 0 : tokens.indexOf('(');
  return tokens.some((token, index) => {
    if (token !== '(' || index <= parameters) return false;
    // A compiler writes the call of an import as `(0, module.name)(…)`.
    const callee = tokens[index - (tokens[index - 1] === ')' ? 2 : 1)]!;
    const isOwn = /^(this|super)$/.test(tokens[index - 3] ?? '') && callee[0] !== '#';
    if (isOwn || !/^[#\w$]/.test(callee) || ASSIGNS_NOTHING.test(callee)) return false;
    return listAt(tokens, index).items.some(([first, next]) => !next && contexts.includes(first));
  });
}

/** What stands between the commas in the brackets that open at `start`, and the index of the closing one. */
function listAt(tokens: readonly string[], start: number): { items: string[][]; end: number } {
  const items: string[][] = [[]];
  let end = start + 1;
  for (let depth = 0; end < tokens.length; end++) {
    const token = tokens[end]!;
    if (/^[([{]$/.test(token)) depth++;
    else if (/^[)\]}]$/.test(token) && --depth < 0) break;
    if (token === ',' && depth === 0) items.push([]);
    else items.at(-1)!.push(token);
  }
  return { items: items.filter(({ length }) => length > 0), end };
}

function unquoted(key: string): string {
  return key.replace(/^(["'`])(.*)\1$/s, '$2');
}
