// The example that a component gets from its declaration, when no one has written one.
import { profile } from '../../../engine/profile.js';
import { isPositional, type Parameter, type TagDefinition } from '../../../tag/definition.js';

/** An examples file with one example. `all` are the project's tags, among which a child finds its parent. */
export function sampleFile(component: TagDefinition, all: readonly TagDefinition[]): string {
  const line = [component];
  for (let parent; (parent = parentNeededBy(line[0]!, all)) && !line.includes(parent);) line.unshift(parent);
  return `{% example "Default" %}\n${sampleOf(line[0]!, line.slice(1), [], '').join('\n')}\n{% endexample %}`;
}

/** A child with no view of its own shows only inside its parent. */
function parentNeededBy(child: TagDefinition, all: readonly TagDefinition[]): TagDefinition | undefined {
  const { prototype, template } = child.tagClass as { prototype: object; template?: unknown };
  if ('view' in prototype || template !== undefined) return undefined;
  const takes = ({ name, component }: TagDefinition) =>
    name !== child.name &&
    component?.children.some(({ tags }) => tags().some((tag) => tag.name === child.name));
  return all.find(takes);
}

/** The lines of one use. `wanted` is a child that it must have, that child's child, and so on. */
function sampleOf(
  tag: TagDefinition,
  wanted: readonly TagDefinition[],
  around: readonly string[],
  suffix: string,
): string[] {
  const { name, opening, end, component } = tag;
  const head = { name, endName: end?.name, ...argumentsOf(opening.parameters, suffix) };
  const open = profile.spell({ ...head, role: end ? 'open' : 'inline' });
  if (!end) return [open];
  const close = profile.spell({ ...head, role: 'close' });

  const children = (component?.children ?? []).flatMap(({ tags, min, max }) => {
    const leads = tags().find((child) => child.name === wanted[0]?.name);
    const child = leads ?? tags()[0]!;
    // In a tree, a branch gets no more than it must have, and one that must have itself can't be written.
    const times = around.filter((outer) => outer === name).length;
    const length = times > 1 ? 0 : times > 0 ? min : Math.min(Math.max(min, 2), max);
    const inner = leads ? wanted.slice(1) : [];
    return Array.from({ length }, (_, index) =>
      sampleOf(child, inner, [...around, name], ` ${index + 1}`),
    ).flat();
  });
  const slots = (component?.slots ?? []).map(
    (slot) => `{% into "${slot.name}" %}${wordsOf(slot.name)}{% endinto %}`,
  );
  const body = component?.body === undefined ? '' : wordsOf(name) + suffix;
  const parts = [...children, ...slots];
  if (parts.length === 0) return [open + body + close];
  return [open, ...[body, ...parts].filter(Boolean).map((line) => `  ${line}`), close];
}

function argumentsOf(parameters: readonly Parameter[], suffix: string) {
  const positional: string[] = [];
  const keywords: string[] = [];
  let isInPlace = true;
  for (const parameter of parameters) {
    if (!parameter.required) isInPlace &&= !isPositional(parameter);
    else if (parameter.after) positional.push(parameter.after, valueFor(parameter, suffix));
    else if (isInPlace && isPositional(parameter)) positional.push(valueFor(parameter, suffix));
    else keywords.push(`${parameter.name}=${valueFor(parameter, suffix)}`);
  }
  return { positional, keywords };
}

function valueFor(parameter: Parameter, suffix: string): string {
  const { name, word, type, choices } = parameter;
  if (choices) return JSON.stringify(choices[0]);
  if (word) return name;
  if (type === Number) return '1';
  if (type === Boolean) return 'true';
  const declared = parameter.typeSource ?? '';
  if (/\[\]$|^(Readonly)?Array</.test(declared)) return '[]';
  if (/^\{|^Record</.test(declared)) return '{}';
  return /^(href|url|action)$/.test(name) ? '"#"' : `"${wordsOf(name)}${suffix}"`;
}

/** `productCard` and `product-card` give "Product card". */
function wordsOf(name: string): string {
  const words = name
    .replace(/(?<=\p{Ll})(?=\p{Lu})|[_$-]+/gu, ' ')
    .trim()
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}
