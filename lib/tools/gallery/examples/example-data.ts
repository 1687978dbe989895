import { Engine } from '../../../engine/index.js';
import { Library } from '../../../index.js';
import { isMarkup } from '../../../markup/rendering.js';
import { camelCase } from '../../../tag/names.js';

/** The variables of one render of an example: its file's, and those that stand for what is not in its text. */
export class ExampleData {
  readonly values: Record<string, unknown>;

  constructor(values: object) {
    this.values = { ...values };
  }

  /** Adds a value under a new name, which it returns. The suffix keeps that clear of each engine's own words. */
  add(hint: string, value: unknown): string {
    const stem = `${camelCase(hint).replace(/^[^a-z]+|\W/gi, '') || 'given'}Value`;
    let name = stem;
    for (let count = 2; Object.hasOwn(this.values, name); count++) name = stem + count;
    this.values[name] = value;
    return name;
  }

  /** What the built-in engine makes of an expression. `undefined` if it needs more, such as a loop's variable. */
  evaluate(expression: string): { value: unknown } | undefined {
    const variables = expression.replace(STRING, '').replace(NOT_A_VARIABLE, ' ').match(NAME) ?? [];
    if (!variables.every((name) => Object.hasOwn(this.values, name))) return undefined;
    let found: { value: unknown } | undefined;
    const library = new Library().simpleTag((value) => void (found = { value }), {
      name: 'take',
      args: ['value'],
    });
    try {
      new Engine({ builtins: [library] }).renderString(`{% take ${expression} %}`, this.values);
    } catch {
      // The example's own render reports it, with its place.
    }
    return found;
  }

  /** The variables that `source` names, as JSON. */
  usedBy(source: string): string | undefined {
    const names = new Set(source.match(NAME));
    const used = Object.entries(this.values).filter(([name]) => names.has(name));
    return used.length > 0 ? toJson(Object.fromEntries(used), 2) : undefined;
  }
}

export const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/gs;
const NAME = /[\p{L}_$][\p{L}\p{M}\p{N}_$]*/gu;
/** A member, a filter, an object's key, a constant or an operator. */
const NOT_A_VARIABLE =
  /[.|]\s*[\p{L}\p{N}_$]+|(?<=[{,]\s*)[\p{L}\p{N}_$-]+\s*:|\b([Tt]rue|[Ff]alse|None|null|and|or|not|in|is)\b/gu;

export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, (_, item: unknown) => (isMarkup(item) ? item.html : item), indent);
}
