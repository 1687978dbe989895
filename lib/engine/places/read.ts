// Follows a template's HTML through its branches and loops, and gives each value the escaping of its place.
import { TemplateSyntaxError } from '../../errors/errors.js';
import { HOLE, lost, TEXT, UNKNOWN, valueEnd, withoutMarks, type Place } from '../../markup/context/place.js';
import { closeReference } from '../../markup/context/references.js';
import { placeAfter } from '../../markup/context/scanner.js';
import { unsafeValue } from '../../markup/context/writer.js';
import { pastLimit } from '../limits.js';
import type { Body, Node } from '../render/body.js';
import { display, printing } from '../render/display.js';
import { IN_TEXT, START, type Flow, type Spot } from '../render/flow.js';
import { Sequence, type RenderPart } from '../render/sequence.js';
import { CheckedValue, distrusting } from './attribute.js';
import { strayEnd } from './compare.js';
import { FirstValues, printerAt, problemAmong } from './print.js';

/** The places that the HTML may be in, whichever branches were taken. */
type Places = readonly Place[];

/** A body as it renders from certain places. */
export interface Reading {
  readonly from: string;
  readonly sequence: Sequence;
  ends: Places;
  /** Makes the error for the first value that can't be made safe. It counts only where autoescape is on. */
  problem: (() => Error) | undefined;
}

/** What the bodies of one block or template share while they are read. */
interface Whole {
  readonly entry: Spot;
  /** The variables that need more than escaping as text. */
  readonly costly: Set<Node>;
}

const MAX_PLACES = 64;
const LOOKAHEAD = 600;
const NAME_FROM_VALUE = /( [^ =\0]*)\0/;
/** A value that is trusted whatever the data, and so may stand anywhere. */
const VOUCHED = /\|\s*safe$|^(trans(late)?\s+)?(_\()?("[^"]*"|'[^']*')\)?$/;

/** Reads a block or a template that is printed at `entry`, and all the bodies inside it. */
export function readBody(body: Body, entry: Spot): Reading {
  return read(body, entry.places, entry.ending, { entry, costly: new Set() });
}

/** `ending` is given within an attribute's value that is checked as a whole. */
function read(body: Body, places: Places, ending: RegExp | undefined, whole: Whole): Reading {
  const { entry } = whole;
  const from = keyOf(places, ending);
  // A loop reads its body until no new place turns up.
  const known = body.readingFor(entry.key);
  if (known?.from === from) return known;
  const reading: Reading = { from, sequence: new Sequence(body.size), ends: places, problem: undefined };
  if (body.isPlain && entry.isText) {
    reading.sequence.addText(body.text);
    for (const { render, token, text } of body.nodes) reading.sequence.parts.push({ render, token, text });
  } else new BodyReader(body, reading, ending, whole).read();
  body.keep(entry.key, reading);
  return reading;
}

class BodyReader {
  private places: Places;
  /** The attribute's value that is being gathered, and its first node. */
  private checked: [CheckedValue, Node] | undefined;
  /** Set while only variables have followed the start of a `pre` or a `textarea`. */
  private firstValues: FirstValues | undefined;

  constructor(
    private readonly body: Body,
    private readonly reading: Reading,
    private readonly outerEnding: RegExp | undefined,
    private readonly whole: Whole,
  ) {
    this.places = reading.ends;
  }

  private get ending(): RegExp | undefined {
    return this.checked?.[0].ending ?? this.outerEnding;
  }

  read(): void {
    const { text, nodes } = this.body;
    this.readText(text, nodes[0]);
    nodes.forEach((node, index) => {
      this.readNode(node);
      this.readText(node.text, nodes[index + 1]);
    });
    this.endValue(undefined);
    this.reading.ends = this.places;
  }

  private readText(whole: string, following: Node | undefined): void {
    const { reading, outerEnding } = this;
    let text = whole;
    if (outerEnding?.test(text)) {
      const reason =
        'What this prints ends the attribute that it stands in. Write the whole attribute in it.';
      reading.problem ??= () => new TemplateSyntaxError(reason, { code: 'unsafe-value' });
    }
    const value = this.checked?.[0];
    const end = value ? valueEnd(HOLE + withoutMarks(text), 1, value.quote) - 1 : -1;
    if (value && end >= 0) {
      value.sequence.addText(this.pass(text.slice(0, end)));
      // With its check, a value that has no quotes is never empty.
      if (!value.quote) this.places = after(this.places, `${HOLE} `);
      this.endValue((text = text.slice(end)));
    }
    text = this.pass(text);
    if (this.checked) {
      this.checked[0].sequence.addText(text);
      if (following && holds(following.flow, this.ending!)) this.endValue(undefined);
    } else if (following && !outerEnding && this.needsCheck(following)) {
      const { length } = this.places[0]!;
      const hasStart = length <= text.length && this.places.every((place) => place.length === length);
      const start = hasStart ? text.length - length : text.length;
      this.checked = [new CheckedValue(this.places, hasStart), following];
      reading.sequence.addText(text.slice(0, start));
      this.checked[0].sequence.addText(text.slice(start));
    } else reading.sequence.addText(text);
  }

  /** Moves past a template's text, and gives the text to print. */
  private pass(text: string): string {
    const before = this.places;
    this.places = after(before, withoutMarks(text));
    // In code, a value that finished a character reference could make a quote of it.
    const isCode = this.places.some(
      ({ kind, quote }) => quote !== undefined && (kind === 'script' || kind === 'style'),
    );
    const closed = isCode ? closeReference(text) : text;
    if (closed !== text) this.places = after(before, withoutMarks(closed));
    return closed;
  }

  private needsCheck(node: Node): boolean {
    if (this.places[0]!.quote === undefined) return false;
    const ending = CheckedValue.endingAt(this.places, () => lookAhead(node));
    return ending !== undefined && node.flow?.kind !== 'nothing' && !holds(node.flow, ending);
  }

  private endValue(following: string | undefined): void {
    if (!this.checked) return;
    const [value, { token }] = this.checked;
    this.reading.sequence.add(value.compile(following), token);
    this.checked = undefined;
  }

  private readNode(node: Node): void {
    const { evaluate, flow, token } = node;
    let render: RenderPart = node.render;
    let print = display;
    if (flow) {
      const placed = this.readTag(node, flow, this.spotOf(node));
      if (placed === IN_TEXT) flow.spots?.delete(this.whole.entry.key);
      else (flow.spots ??= new Map()).set(this.whole.entry.key, placed);
    } else {
      if (this.places !== START.places) print = printerAt(this.places, () => lookAhead(node));
      if (this.places.some(({ isStart, quote }) => isStart && quote === undefined)) {
        this.firstValues = node.text ? undefined : new FirstValues(print);
      }
      if (this.firstValues) print = this.firstValues.next(print);
      if (print !== display) render = printing(evaluate!, print);
      if (print !== display && this.places[0]!.kind !== 'value') this.count(node);
      this.passValue(node);
    }
    if (flow || node.text) this.firstValues = undefined;
    if (this.ending && flow?.kind === 'output') render = distrusting(render);
    if (this.checked) this.checked[0].add(node, render, print);
    else this.reading.sequence.add(render, token);
  }

  /** Such a variable keeps as much memory as a tag. */
  private count(node: Node): void {
    const { limits } = this.body;
    if (this.whole.costly.add(node).size <= limits.compiledTags) return;
    throw new TemplateSyntaxError(...pastLimit(limits, 'compiledTags')).locate(node.token.place);
  }

  private spotOf(node: Node): Spot {
    const { places, ending } = this;
    if (places === START.places && !ending) return IN_TEXT;
    const isText = places.every(({ kind }) => kind === 'text');
    let print: Spot['print'] | undefined;
    return {
      key: keyOf(places, ending),
      places,
      isText,
      ending,
      // Few tags print a value.
      print: (value, scope) => (print ??= printerAt(places, () => lookAhead(node)))(value, scope),
    };
  }

  private passValue({ token }: Node): void {
    if (this.places === START.places) return;
    const problem = problemAmong(this.places);
    if (problem && !VOUCHED.test(token.contents)) {
      const reason = unsafeValue(problem);
      this.reading.problem ??= () =>
        new TemplateSyntaxError(reason, { code: 'unsafe-value', place: token.place });
    }
    this.places = after(this.places, HOLE);
  }

  /** Reads a tag's bodies and moves past it. Gives its spot, which for a template also says where that must end. */
  private readTag(node: Node, flow: Flow, spot: Spot): Spot {
    const { places, ending, whole } = this;
    const { kind, bodies } = flow;
    const note = ({ problem, ends }: Reading) => {
      if (problem && !flow.isRaw) this.reading.problem ??= () => locate(problem(), node);
      return ends;
    };
    const readFrom = (start: Places, body: Body | undefined) =>
      body ? note(read(body, start, ending, whole)) : start;

    if (kind === 'template') {
      const usual = afterOutput(places, node, true);
      const ends = bodies[0] && note(bodies[0].readFrom(spot));
      this.places = ends && strayEnd(ends, usual) ? ends : usual;
      return spot === IN_TEXT && this.places === places ? spot : { ...spot, exits: this.places };
    }
    if (kind === 'branch' || kind === 'branch or nothing') {
      const ends = kind === 'branch' ? [] : [...places];
      for (const body of bodies) ends.push(...readFrom(places, body));
      this.places = union(ends);
      if (node.token.name !== 'if') this.places = forgetName(this.places, places);
    } else if (kind === 'loop') {
      let starts = places;
      let ends: Places;
      for (;;) {
        ends = forgetName(read(bodies[0]!, starts, ending, whole).ends, places);
        const more = union([...starts, ...ends]);
        if (keyOf(more, ending) === keyOf(starts, ending)) break;
        starts = more;
      }
      readFrom(starts, bodies[0]);
      this.places = union([...ends, ...forgetName(readFrom(places, bodies[1]), places)]);
    } else {
      for (const body of bodies) {
        note(flow.isApart ? read(body, START.places, undefined, whole) : read(body, places, ending, whole));
      }
      if (kind === 'value') this.passValue(node);
      else if (kind === 'output') this.places = afterOutput(places, node, false);
    }
    return spot;
  }
}

function locate(error: Error, { token }: Node): Error {
  return error instanceof TemplateSyntaxError ? error.locate(token.place) : error;
}

function keyOf(places: Places, ending: RegExp | undefined): string {
  let key = ending ? ending.source : '';
  if (places !== START.places) for (const { source } of places) key += `\ufffe${source}`;
  return key;
}

function union(places: Places): Places {
  const distinct: Place[] = [];
  for (const place of places) {
    if (place.source === UNKNOWN) return [place];
    if (distinct.some(({ source }) => source === place.source)) continue;
    if (distinct.push(place) > MAX_PLACES) return [lost('after branches that lead to too many places')];
  }
  return distinct.length === 1 && distinct[0] === TEXT ? START.places : distinct;
}

function after(places: Places, html: string): Places {
  if (places.length > 1) return union(places.map((place) => placeAfter(place, html)));
  const place = placeAfter(places[0]!, html);
  return place === TEXT ? START.places : place === places[0] ? places : [place];
}

/** The places after output that can't be foreseen. That of a template may be whole statements. */
function afterOutput(places: Places, node: Node, isTemplate: boolean): Places {
  if (places === START.places) return places;
  return union(
    places.flatMap((place) => {
      const { kind, element, attribute } = place;
      if (kind === 'script' && isTemplate) return [place, placeAfter(place, HOLE)];
      if (kind !== 'tag' && (kind !== 'tag name' || !element)) return placeAfter(place, HOLE);
      // It is taken for whole attributes, unless what follows could make a name of it.
      const gap = kind === 'tag name' ? ' ' : '';
      return placeAfter(place, !attribute && /^[a-z]/i.test(lookAhead(node)) ? ' ' : gap + UNKNOWN);
    }),
  );
}

/** A value in an attribute's name is kept in the scope where it was printed, and is lost with that scope. */
function forgetName(places: Places, starts: Places): Places {
  const hasName = ({ kind, source }: Place) =>
    (kind === 'tag' || kind === 'named') && NAME_FROM_VALUE.test(source);
  if (!places.some(hasName) || starts[0]!.kind === 'named') return places;
  const forget = ({ source }: Place) => placeAfter(TEXT, source.replace(NAME_FROM_VALUE, `$1${UNKNOWN}`));
  return union(places.map((place) => (hasName(place) ? forget(place) : place)));
}

/** Whether the text that a tag prints in place, at any depth, has a match for `pattern`. */
function holds(flow: Flow | undefined, pattern: RegExp): boolean {
  if (!flow || flow.isApart) return false;
  return flow.bodies.some(
    ({ text, nodes }) =>
      pattern.test(text) || nodes.some((node) => pattern.test(node.text) || holds(node.flow, pattern)),
  );
}

/** The HTML that most likely follows a node, with a `HOLE` for each variable. */
function lookAhead({ next, token }: Node): string {
  if (next !== undefined) return next;
  return withoutMarks(token.source.text.slice(token.end, token.end + LOOKAHEAD))
    .replace(/{%\s*(else|elif|empty)\b[^]*?({%\s*end(if|for)|$)/g, '{%')
    .replace(/{%[^]*?%}|{#.*?#}/g, '')
    .replace(/{{[^]*?}}/g, HOLE);
}
