// What a component's body gives it: text, slots and children. The same checks run at compile time and at render.
import { TemplateRenderError } from '../errors/errors.js';
import { showValue } from '../errors/failure.js';
import { didYouMean } from '../errors/nearest.js';
import type { Call } from '../run/call.js';
import type { Carrier } from '../run/carrier.js';
import type { Mistake, TagDefinition, TagUse } from '../tag/definition.js';
import { WORD } from '../tag/names.js';

/** What has been given to a component so far. */
export interface Contents {
  readonly definition: TagDefinition;
  /** The HTML of each slot, in the definition's order. */
  readonly slots: (string | undefined)[];
  readonly children: readonly object[][];
  /** The assets of the components that printed nothing in the body. */
  assets: string;
  /** Whether a `defer` stands between here and the component, which so can't be given anything. */
  readonly isBeyondEdge?: boolean;
}

/** The contents of the nearest component whose body is rendering. The content of an `into` belongs to none. */
export function contentsAround({ outer }: Pick<Call, 'outer'>): Contents | undefined {
  for (let link: Carrier | undefined = outer; link; link = link.outer) {
    if (link.edge) return link.edge.contents as Contents | undefined;
    const contents = link.call?.contents as Contents | null | undefined;
    if (contents !== undefined) return contents ?? undefined;
  }
  return undefined;
}

/** Whether a body or a slot has nothing to print. A comment counts, since mail programs and scripts read some. */
export function isBlank(html: string): boolean {
  let at = 0;
  while (at < html.length && isSpace(html.charCodeAt(at))) at++;
  return at === html.length;
}

function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13) || code === 0xfeff;
}

/** The offset of the first thing that is neither white space nor a comment, which may stand between children. */
export function findText(html: string): number {
  for (let at = 0; at < html.length; at++) {
    const code = html.charCodeAt(at);
    if (isSpace(code)) continue;
    const end = code === 60 && html.startsWith('<!--', at) ? html.indexOf('-->', at + 2) : -1;
    if (end < 0) return at;
    at = end + 2;
  }
  return -1;
}

/** What a body that has rendered lacks, or has too much of. */
export function findProblem(
  definition: TagDefinition,
  text: string | undefined,
  given: Pick<Contents, 'slots' | 'children'>,
): Mistake | undefined {
  const { name: tag, component: parts } = definition as Required<TagDefinition>;
  if (text !== undefined && parts.body === undefined) return strayText(definition, text);
  for (let index = 0; index < parts.slots.length; index++) {
    const { name, required } = parts.slots[index]!;
    if (!required || given.slots[index] !== undefined) continue;
    return {
      reason: `'${tag}' needs the slot '${name}'. Fill it with into "${name}".`,
      code: 'missing-slot',
    };
  }
  for (let index = 0; index < parts.children.length; index++) {
    const { min, max, tags } = parts.children[index]!;
    const count = given.children[index]?.length ?? 0;
    if (count >= min && count <= max) continue;
    const limit = count < min ? `needs at least ${min}` : `takes at most ${max}`;
    const code = count < min ? 'missing-child' : 'too-many-children';
    return { reason: `'${tag}' ${limit} ${listNames(tags())}, and has ${count}.`, code };
  }
  return undefined;
}

/** The mistakes that a body's source shows for certain, whatever the host's own tags in it may do. */
export function checkBody(this: TagDefinition, { plan, opening, bodyStart }: TagUse): Mistake | undefined {
  const parts = this.component!;
  const { source, span } = plan.sections[0];
  const delimiter = opening.trimStart()[0]!;
  // In a block such as Liquid's `liquid`, tags have no delimiters, and so look like text.
  const firstTag = WORD.test(delimiter) ? 0 : firstOf(source, [delimiter, '{', '<!--', '\\']);
  // In a Markdown quotation each line starts with `>`.
  const at = findText(source.slice(0, firstTag).replace(/\n[ \t>]+/g, (start) => ' '.repeat(start.length)));
  if (at >= 0 && parts.body === undefined) {
    const text = source.slice(at, firstTag).trimEnd();
    const mark = span?.dedent ? undefined : { start: bodyStart + at, length: text.length };
    return { ...strayText(this, text), mark };
  }
  return firstTag < source.length ? undefined : findProblem(this, undefined, { slots: [], children: [] });
}

export function unknownSlot({ name: tag, component }: TagDefinition, name: string): Mistake {
  const names = component!.slots.map((slot) => slot.name);
  const hint = didYouMean(name, names) || (names[0] ? ` It has '${names.join("', '")}'.` : ' It has none.');
  return { reason: `'${tag}' has no slot '${name}'.${hint}`, code: 'unknown-slot' };
}

export function listNames(tags: readonly { name: string }[]): string {
  return `'${tags.map(({ name }) => name).join("' or '")}'`;
}

/** The call gives it a place. */
export function renderError({ reason, code }: Mistake): Error {
  return new TemplateRenderError(reason, { code });
}

function strayText({ name: tag, component, file }: TagDefinition, text: string): Mistake {
  const { slots, children } = component!;
  const places = [
    ...children.map(({ tags }) => listNames(tags())),
    ...slots.map(({ name }) => `into "${name}"`),
  ];
  const advice = places[0] ? `Put it inside ${places.join(' or ')}, or give` : 'Give';
  const body = file ? `a body by printing {{ body }} in ${file}` : 'a @Body()';
  const reason = `'${tag}' has no body, so ${showValue(text.trim())} would be lost. ${advice} the component ${body}.`;
  return { reason, code: 'stray-text' };
}

function firstOf(text: string, marks: readonly string[]): number {
  return Math.min(text.length, ...marks.map((mark) => text.indexOf(mark)).filter((at) => at >= 0));
}
