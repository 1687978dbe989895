// How `{{ }}` prints a value at a place. The rules are those of `html`, on values as Django shows them.
import { IN_ATTRIBUTE, inCode, problemAt, trustedOnly, writerAt } from '../../markup/context/escapers.js';
import type { Place } from '../../markup/context/place.js';
import { inertJson, keepInString } from '../../markup/context/script.js';
import { textOf, type Writer } from '../../markup/context/writer.js';
import { isRecord } from '../../markup/json.js';
import { isMarkup } from '../../markup/rendering.js';
import { isTrusted } from '../../markup/trust.js';
import { toJson } from '../filters/json-script.js';
import { checkWrittenLength, display } from '../render/display.js';
import type { Spot } from '../render/flow.js';
import type { Scope } from '../render/scope.js';
import { EscapedText, ScriptText } from '../values/escaped.js';
import { isValidDate } from '../values/kinds.js';
import { toDisplay } from '../values/text.js';
import { describe, ruleOf } from './compare.js';

type Print = Spot['print'];

const SPELLS_VALUE = /^(-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?|true|false|null)$/;

/** Why only a trusted value can be printed at these places, or `''`. */
export function problemAmong(places: readonly Place[]): string {
  const first = places[0]!;
  const other = places.find((place) => place !== first && ruleOf(place) !== ruleOf(first));
  if (!other) return problemAt(first);
  return (
    `where its place depends on a branch: it is either ${describe(first)} or ${describe(other)}. ` +
    'Close in each branch what it opens, or move the value into the branches'
  );
}

/** `next` is the HTML that follows. */
export function printerAt(places: readonly Place[], next: () => string): Print {
  if (places.length === 1 && places[0]!.kind === 'value') return inAttribute(places[0]!.quote!);
  const problem = problemAmong(places);
  // Among places with one rule, these ask the most of a value.
  const place =
    places.find(({ begun, kind, open }) => begun || kind === 'tag name' || open === 'name') ??
    places.find(({ kind }) => kind === 'comment') ??
    places.find(({ isStart }) => !isStart) ??
    places[0]!;
  if (!problem && ruleOf(place) === 'text' && place.kind !== 'comment' && !place.begun && !place.isStart) {
    return display;
  }
  const print = problem ? shown(trustedOnly(problem, place)) : placePrinter(place, next);
  const isWatched = places.some(({ kind }) => kind === 'url' || kind === 'named');
  const mayBeName = places.some(({ kind }) => kind === 'tag');
  return (value, scope) => {
    if (!scope.autoescape) return display(value, scope);
    const html = print(value, scope);
    if (isWatched && scope.watch && html !== '' && !isTrusted(value)) scope.watch.isTrusted = false;
    if (mayBeName) scope.attributeName = html;
    return html;
  };
}

/** Variables in a row where a browser drops a first line break. Each is first if those before it were empty. */
export class FirstValues {
  private readonly stillEmpty = new WeakSet<Scope>();
  private count = 0;

  constructor(private readonly printFirst: Print) {}

  next(print: Print): Print {
    const isFirst = this.count++ === 0;
    return (value, scope) => {
      if (!this.stillEmpty.delete(scope) && !isFirst) return print(value, scope);
      const html = this.printFirst(value, scope);
      if (html === '') this.stillEmpty.add(scope);
      return html;
    };
  }
}

function inAttribute(quote: string): Print {
  const write = IN_ATTRIBUTE[quote]!;
  return (value, scope) => (isMarkup(value) && scope.autoescape ? write(value) : display(value, scope));
}

function placePrinter(place: Place, next: () => string): Print {
  const { kind, open } = place;
  if (kind === 'value' || kind === 'url' || kind === 'named') return inAttribute(place.quote!);
  const write = writerAt(place, next());
  const print = shown(write);
  if (kind === 'tag' || kind === 'tag name') {
    return (value, scope) => (value === false || Array.isArray(value) ? write(value) : print(value, scope));
  }
  if (kind !== 'script' && kind !== 'style') return print;
  const printText: Print = (value, scope) => print(value instanceof EscapedText ? value.text : value, scope);
  if (kind === 'style' || open === 'name') return printText;

  const writeCode = inCode(place, textOf);
  if (open) {
    const writeEscaped =
      open[0] === '/' ? writeCode : inCode(place, (value) => keepInString(textOf(value), open));
    return (value, scope) =>
      isTrusted(value) || (open[0] !== '/' && value instanceof ScriptText)
        ? writeEscaped(value)
        : printText(value, scope);
  }
  return (given, scope) => {
    const value = given instanceof EscapedText ? given.text : given;
    if (isMarkup(value)) return SPELLS_VALUE.test(value.html) ? value.html : write(value);
    const isData = typeof value === 'object' ? !value || hasJson(value) : typeof value !== 'string';
    const data = isData ? value : toDisplay(value, scope.run.settings.timeZone);
    if (typeof data === 'string' && SPELLS_VALUE.test(data)) return data;
    return writeCode(inertJson(toJson(data, 0, scope.run.filterEnvironment(true)), place.isJson));
  };
}

/** Other objects, such as a URL or a decimal, stand for their own text. */
function hasJson(value: object): boolean {
  return Array.isArray(value) || isValidDate(value) || isRecord(value);
}

/** Gives a writer each value as the text that `{{ }}` shows for it. */
function shown(write: Writer): Print {
  return (value, scope) => {
    if (isMarkup(value)) return write(value);
    const text = toDisplay(value, scope.run.settings.timeZone);
    checkWrittenLength(text, scope, write);
    return write(text);
  };
}
