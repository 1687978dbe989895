// A later pass finds a load again by its arguments' values, and the load reads them after the template has gone on.
// So they are compared by content, and must not change.
import { TemplateRenderError } from '../errors/errors.js';
import { fromHost, isMarkup } from '../markup/rendering.js';
import type { Site } from '../run/site.js';
import type { Loads } from './loads.js';

/** An object with more parts than this is read at its first use in a pass and at the end, and not at each use. */
const SMALL = 64;

interface Argument {
  readonly site: Site;
  readonly name: string;
}

/** Text that is equal only for the same primitive. */
export function primitiveKey(value: unknown, loads: Loads): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (Object.is(value, -0)) return '-0';
  return typeof value === 'symbol' ? loads.identityOf(value) : String(value);
}

/** The keys of the arguments in one pass. Plain objects, arrays, Dates and `Markup` count by their content. */
export class ArgumentKeys {
  private readonly given = new Map<unknown, Argument & { key: string }>();
  private readonly large = new Map<object, string>();
  /** For each object that counts by its identity, its own primitive fields at its last use. */
  private readonly states = new Map<object, string>();
  private partsRead = 0;
  private cyclesMet = 0;

  constructor(private readonly loads: Loads) {}

  keyOf(value: unknown, argument: Argument, others: Set<object>): string {
    const key = this.read(value, new Map(), others);
    if (Object(value) !== value) return key;
    const changed = (this.given.get(value)?.key ?? key) !== key;
    if (changed || [...others].some((other) => this.hasChanged(other))) throw changedError(argument);
    if (!this.given.has(value)) this.given.set(value, { ...argument, key });
    return key;
  }

  /** Notes the objects that count by identity, as a load has left them. */
  remember(others: Iterable<object>): void {
    for (const other of others) this.states.set(other, this.stateOf(other));
  }

  /** Throws if an argument is no longer what it was. */
  checkUnchanged(): void {
    this.large.clear();
    for (const [value, argument] of this.given) {
      if (this.read(value, new Map(), new Set()) !== argument.key) throw changedError(argument);
    }
  }

  private hasChanged(other: object): boolean {
    return this.states.has(other) && this.states.get(other) !== this.stateOf(other);
  }

  private stateOf(other: object): string {
    if (ArrayBuffer.isView(other)) return '';
    const fields = Object.values(Object.getOwnPropertyDescriptors(other));
    return fields.map(({ value }) => (Object(value) === value ? '' : primitiveKey(value, this.loads))).join();
  }

  private read(given: unknown, seen: Map<object, string>, others: Set<object>): string {
    const { loads } = this;
    const value = fromHost(given) as object;
    this.partsRead++;
    if (Object(value) !== value) return primitiveKey(value, loads);
    if (isMarkup(value)) return `${loads.identityOf(value.constructor)}${JSON.stringify(value.html)}`;
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype === Date.prototype) return `date${(value as Date).getTime()}`;
    if (this.large.has(value)) return this.large.get(value)!;
    if (seen.get(value)?.[0] === '^') this.cyclesMet++;
    if (seen.has(value)) return seen.get(value)!;

    const isPlain = Array.isArray(value) || prototype === Object.prototype || prototype === null;
    const names = isPlain ? Reflect.ownKeys(value) : [];
    const fields = names.map((name) => Object.getOwnPropertyDescriptor(value, name)!);
    if (!isPlain || fields.some((field) => !('value' in field))) {
      return (others.add(value), loads.identityOf(value));
    }

    // This stands for the object where a cycle leads back to it.
    seen.set(value, `^${seen.size}`);
    const { partsRead, cyclesMet } = this;
    const parts = names.map(
      (name, at) => `${primitiveKey(name, loads)}:${this.read(fields[at]!.value, seen, others)}`,
    );
    let key = loads.identityOf(`${Array.isArray(value) ? '[' : '{'}${parts.join()}`);
    if (this.partsRead - partsRead > SMALL) {
      // The key of a part of a cycle depends on the way in, so alone it can't stand for the object elsewhere.
      if (this.cyclesMet > cyclesMet) key += loads.identityOf(value);
      this.large.set(value, key);
    }
    seen.set(value, key);
    return key;
  }
}

function changedError({ site, name }: Argument): Error {
  return new TemplateRenderError(
    `The argument '${name}' of '${site.definition.name}' changes during the render, as a loop's object does, ` +
      'so its load could get the wrong values. Give it the values that it needs from there.',
    { code: 'changing-argument', place: site.place },
  );
}
