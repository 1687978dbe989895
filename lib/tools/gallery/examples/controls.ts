// The controls of an example. They change the first use of its component.
import { bindArguments, wordsOf } from '../../../compile/bind.js';
import type { ArgumentToken } from '../../../compile/parser.js';
import { profile } from '../../../engine/profile.js';
import { argumentsOf } from '../../../engine/syntax/declared-tags.js';
import type { SourceToken } from '../../../engine/syntax/token.js';
import { TemplateSource } from '../../../errors/source.js';
import { TemplateError } from '../../../index.js';
import { isMarkup } from '../../../markup/rendering.js';
import { defaultOf } from '../../../tag/defaults.js';
import { isPositional, type Parameter, type TagDefinition } from '../../../tag/definition.js';
import { WORD } from '../../../tag/names.js';
import { toJson, type ExampleData } from './example-data.js';
import { tokensOf, type Tags } from './examples-file.js';

/** By argument, the text of its control, as the address holds it. */
export type Values = Readonly<Record<string, string>>;

export interface Control {
  readonly name: string;
  readonly kind: 'text' | 'number' | 'checkbox' | 'select' | 'json';
  readonly choices: readonly string[] | undefined;
  readonly required: boolean;
  /** The text that stands for what the example gives. */
  readonly initial: string;
  /** What holds while it is empty. */
  readonly placeholder: string;
  readonly description: string | undefined;
}

/** A string that every engine reads alike between double quotes. */
const PLAIN_TEXT = /^[^"\\{}\p{C}]*$/u;

export class Controls {
  readonly list: readonly Control[] = [];
  private readonly use: Use | undefined;

  constructor(
    private readonly text: string,
    private readonly tag: TagDefinition,
    tags: Tags,
    data: ExampleData,
  ) {
    const use = (this.use = findUse(text, tag, tags));
    if (use) this.list = tag.opening.parameters.map((each) => controlOf(each, givenValue(each, use, data)));
  }

  /**
   * The example's text with the values in it, each as a variable that it adds to `data`. A text that is only
   * shown, and never rendered, may have the plain ones as `literals`.
   */
  apply(values: Values, data: ExampleData, literals = false): string {
    const { use, tag, text } = this;
    const changed = this.list.filter(
      ({ name, initial }) => Object.hasOwn(values, name) && values[name] !== initial,
    );
    if (!use || changed.length === 0) return text;
    const given = new Map(use.given);
    for (const control of changed) {
      const parameter = tag.opening.parameters.find(({ name }) => name === control.name)!;
      const spell = (value: unknown) => {
        if (parameter.word) return spellWord(value, control);
        const isPlain = typeof value === 'string' ? PLAIN_TEXT.test(value) : typeof value !== 'object';
        return literals && isPlain ? JSON.stringify(value) : data.add(control.name, value);
      };
      given.set(
        parameter,
        argumentsFor(parameter, readValue(control, parameter, values[control.name]!), spell),
      );
    }
    const written = `{% ${[tag.name, ...inOrder(tag, given), ...use.ending].join(' ')} %}`;
    return text.slice(0, use.token.start) + written + text.slice(use.token.end);
  }
}

type Argument = Pick<ArgumentToken, 'key' | 'spread' | 'text'>;

interface Use {
  readonly token: SourceToken;
  /** The arguments that go to each parameter. Spreads go to none. */
  readonly given: ReadonlyMap<Parameter | undefined, readonly Argument[]>;
  /** `as` with its name, and the slash of a block that closes itself. */
  readonly ending: readonly string[];
}

/** `undefined` if there is no use, or a wrong one, which the render reports. */
function findUse(text: string, { name, opening, as }: TagDefinition, tags: Tags): Use | undefined {
  const token = [...tokensOf(new TemplateSource(text), tags)].find((each) => each.name === name);
  if (!token) return undefined;
  try {
    const written = argumentsOf(token, wordsOf(opening));
    const slash = written.at(-1)?.text === '/' ? [written.pop()!.text] : [];
    const site = {
      profile,
      isComponent: false,
      compile: () => 0,
      fail: (reason: string) => new TemplateError(reason),
    };
    const { arguments: plans } = bindArguments(opening, as, written, site);
    const at = written.findIndex(({ key, text }) => key === undefined && text === 'as');
    const introduces = (word: Argument) =>
      !word.key && opening.parameters.some(({ after }) => after === word.text);
    const target = at < 0 || introduces(written[at]!) ? [] : written.splice(at, 2).map(({ text }) => text);
    // What is left has one plan each, in order.
    const given = new Map<Parameter | undefined, Argument[]>();
    for (const [index, argument] of written.filter((each) => !introduces(each)).entries()) {
      const parameter = opening.parameters.find((each) => each.name === plans[index]!.to);
      given.set(parameter, [...(given.get(parameter) ?? []), argument]);
    }
    return { token, given, ending: [...target, ...slash] };
  } catch (error) {
    if (error instanceof TemplateError) return undefined;
    throw error;
  }
}

function givenValue(parameter: Parameter, { given }: Use, data: ExampleData): unknown {
  const valueOf = ({ key, text }: Argument) => {
    if (parameter.kind === 'flag' && key === undefined) return true;
    const value = parameter.word && WORD.test(text) ? text : data.evaluate(text)?.value;
    return isMarkup(value) ? value.html : value;
  };
  const own = given.get(parameter);
  if (!own) {
    const spreads = (given.get(undefined) ?? []).map(({ text }) => data.evaluate(text)?.value);
    return (Object.assign({}, ...spreads) as Record<string, unknown>)[parameter.name];
  }
  if (parameter.kind === 'rest') return own.map(valueOf);
  return parameter.kind === 'keywords'
    ? Object.fromEntries(own.map((each) => [each.key, valueOf(each)]))
    : valueOf(own[0]!);
}

function controlOf(parameter: Parameter, given: unknown): Control {
  const { name, required, choices, description } = parameter;
  const fallback = defaultOf(parameter) ?? undefined;
  const kind = kindOf(parameter, given ?? fallback);
  const textOf = (value: unknown) =>
    value === undefined || value === null ? '' : kind === 'json' ? toJson(value, 2) : String(value);
  const shape = { rest: '["…"]', keywords: '{ "name": "value" }' }[parameter.kind as string];
  const initial = kind === 'checkbox' ? String(Boolean(given ?? fallback)) : textOf(given);
  const placeholder = shape ?? textOf(fallback);
  return { name, kind, choices: choices?.map(String), required, initial, placeholder, description };
}

/** An argument that declares no plain type is judged by the value that it has. */
function kindOf({ kind, type, typeSource, choices }: Parameter, value: unknown): Control['kind'] {
  if (kind === 'rest' || kind === 'keywords') return 'json';
  if (choices) return 'select';
  if (kind === 'flag' || type === Boolean) return 'checkbox';
  if (type === Number) return 'number';
  if (type === String || kind === 'word') return 'text';
  if (value === undefined) {
    return /\[\]$|^\{|^(Array|ReadonlyArray|Record)</.test(typeSource ?? '') ? 'json' : 'text';
  }
  return (
    ({ string: 'text', number: 'number', boolean: 'checkbox' } as const)[typeof value as 'string'] ?? 'json'
  );
}

/** The value for a control's text, or `undefined` to leave the argument out. */
function readValue(control: Control, { kind, choices }: Parameter, text: string): unknown {
  if (control.kind === 'checkbox') return text === 'true';
  if (text === '') return control.required && control.kind === 'text' ? '' : undefined;
  // A wrong choice or number is handed on as it is, for the component to refuse.
  if (control.kind === 'select') return choices!.find((choice) => String(choice) === text) ?? text;
  if (control.kind === 'number') return Number.isFinite(Number(text)) ? Number(text) : text;
  if (control.kind === 'text') return text;
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw refusal(control, 'JSON');
  }
  if (kind === 'rest' && !Array.isArray(value)) throw refusal(control, 'a JSON list');
  if (kind === 'keywords' && (Object(value) !== value || Array.isArray(value))) {
    throw refusal(control, 'a JSON object');
  }
  return value;
}

/** A bare word can't come from a variable. In quotes, one word is nothing but itself. */
function spellWord(value: unknown, control: Control): string {
  if (typeof value === 'string' && WORD.test(value)) return `"${value}"`;
  throw refusal(control, 'one word');
}

function refusal({ name }: Control, wanted: string): TemplateError {
  return new TemplateError(`The control '${name}' takes ${wanted}.`, { code: 'bad-argument' });
}

function argumentsFor(parameter: Parameter, value: unknown, spell: (value: unknown) => string): Argument[] {
  const { kind, name, after } = parameter;
  if (value === undefined) return [];
  if (kind === 'rest') return (value as unknown[]).map((item) => ({ text: spell(item) }));
  if (kind === 'keywords') return [{ spread: true, text: spell(value) }];
  if (kind === 'flag' && value) return [{ text: name }];
  return [{ key: after ? undefined : name, text: spell(value) }];
}

/** Writes the arguments. One keeps its place only while those before it have theirs. */
function inOrder({ opening: { parameters } }: TagDefinition, given: Use['given']): string[] {
  const hasRest = parameters.some((parameter) => parameter.kind === 'rest' && given.get(parameter)?.length);
  const positional: string[] = [];
  const flags: string[] = [];
  const keywords = (given.get(undefined) ?? []).map(({ text }) => `...${text}`);
  let isInPlace = true;
  for (const parameter of parameters) {
    const own = given.get(parameter) ?? [];
    if (isPositional(parameter)) {
      isInPlace &&= hasRest || (own.length > 0 && (own[0]!.key === undefined || parameter.required));
      if (isInPlace) positional.push(own[0]?.text ?? 'None');
      else keywords.push(...own.map(({ text }) => `${parameter.name}=${text}`));
      continue;
    }
    for (const { key, spread, text } of own) {
      if (key !== undefined || spread) keywords.push(spread ? `...${text}` : `${key}=${text}`);
      else if (parameter.kind === 'flag') flags.push(text);
      else positional.push(parameter.after ? `${parameter.after} ${text}` : text);
    }
  }
  return [...positional, ...keywords, ...flags];
}
