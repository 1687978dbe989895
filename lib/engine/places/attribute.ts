// Some attributes can be judged only when their whole value is there: a URL, one with no quotes, and one whose name is a value.
import { ATTRIBUTE_NAME } from '../../markup/attrs.js';
import { HOLE, isDescription, type Place } from '../../markup/context/place.js';
import { INVALID_URL, runsCode } from '../../markup/context/url.js';
import { refuse } from '../../markup/context/writer.js';
import { isHandler, isTrusted } from '../../markup/trust.js';
import { whereRead } from '../../run/carrier.js';
import type { Node } from '../render/body.js';
import { printing } from '../render/display.js';
import type { Spot } from '../render/flow.js';
import type { Scope } from '../render/scope.js';
import { Sequence, type RenderPart } from '../render/sequence.js';
import { isWaiting } from '../render/waiting.js';

const ENDINGS: Record<string, RegExp> = { '"': /"/, "'": /'/, '': /[\t\n\f\r >"']/ };

/** As much of an attribute's value as one body holds. That is all of it, unless a branch holds one of its quotes. */
export class CheckedValue {
  readonly sequence = new Sequence();
  readonly quote: string;
  readonly ending: RegExp;
  /** Set if its only node is a variable. */
  private lone: [Node, Spot['print']] | undefined;

  /** `hasStart` says whether it starts where the attribute's value does. */
  constructor(
    private readonly places: readonly Place[],
    private readonly hasStart: boolean,
  ) {
    this.quote = places[0]!.quote!;
    this.ending = ENDINGS[this.quote]!;
  }

  /** What would end the value that `places` are in, if it needs a check. */
  static endingAt(places: readonly Place[], next: () => string): RegExp | undefined {
    const { quote } = places[0]!;
    if (quote === undefined || places.some((place) => place.quote !== quote)) return undefined;
    const isChecked = (place: Place) =>
      place.kind === 'named' ||
      (place.kind === 'url' && (place.attribute !== 'content' || !isDescription(place, next())));
    return quote === '' || places.some(isChecked) ? ENDINGS[quote] : undefined;
  }

  add(node: Node, render: RenderPart, print: Spot['print']): void {
    this.lone = this.sequence.parts.length === 0 && node.evaluate ? [node, print] : undefined;
    this.sequence.add(render, node.token);
  }

  /** `after` is the text that follows the value. There is none if the value goes on in another body. */
  compile(after: string | undefined): RenderPart {
    const { sequence, lone, places } = this;
    const finish = this.finisher(after);
    const isGuarded = places.some(({ kind }) => kind === 'url' || kind === 'named');
    // `href="{{ url }}"` is common, and needs no scope of its own.
    if (lone && !sequence.text && !sequence.parts[0]!.text) {
      const [{ evaluate }, print] = lone;
      return printing(evaluate!, (value, scope) => {
        const html = print(value, scope);
        return scope.autoescape ? finish(html, !isGuarded || html === '' || isTrusted(value), scope) : html;
      });
    }
    return (outer, carrier) => {
      const scope = outer.child();
      const watch = (scope.watch = { isTrusted: true });
      scope.transparent = true;
      const end = (html: string) =>
        outer.autoescape || !watch.isTrusted ? finish(html, watch.isTrusted, outer) : html;
      const html = sequence.render(scope, whereRead(carrier));
      return isWaiting(html) ? html.then(end) : end(html);
    };
  }

  private finisher(after: string | undefined) {
    const { hasStart, quote } = this;
    const goesOn = after === undefined;
    const guarded = this.places.filter(({ kind }) => kind === 'url' || kind === 'named');
    const named = guarded.find(({ kind }) => kind === 'named');

    function isUnsafe(html: string, scope: Scope): boolean {
      for (const place of guarded) {
        const name = place.kind === 'named' ? nameOf(place, scope) : place.attribute;
        if (place.kind === 'named' && (name === 'srcdoc' || isHandler(name))) {
          refuse(
            `in the attribute "${name}", which runs code. If it is your own, pass it through markSafe or |safe`,
          );
        }
        if (runsCode(hasStart ? html : place.open + html, name, place.element, goesOn)) return true;
      }
      return false;
    }

    return (written: string, isTrusted: boolean, scope: Scope): string => {
      if (named) nameOf(named, scope);
      if (quote) return !isTrusted && isUnsafe(written, scope) ? INVALID_URL : written;
      // A tag may bring its own quotes. Those of a value have been escaped.
      const quoted = hasStart && !goesOn ? /^(?:"([^"]*)"|'([^']*)')$/.exec(written) : null;
      if (!isTrusted && isUnsafe(quoted ? written.slice(1, -1) : written, scope)) {
        return after?.[0] === '/' ? `"${INVALID_URL}"` : INVALID_URL;
      }
      if (quoted || (/^[^\t\n\f\r >"'`=<]+$/.test(written) && after?.[0] !== '/')) return written;
      if (hasStart && !goesOn) return `"${written.replaceAll('"', '&quot;')}"`;
      if (hasStart && written === '') {
        refuse('in an attribute with no quotes, if it is empty. Put quotes around it');
      }
      return written.replace(/[\t\n\f\r >"'`=<]/g, (found) => `&#${found.charCodeAt(0)};`);
    };
  }
}

/** The name of an attribute, of which the latest value in the tag was a part. That value may have been whole attributes. */
function nameOf({ attribute }: Place, scope: Scope): string {
  const whole = attribute.replace(HOLE, () => scope.attributeName ?? '');
  const name = whole
    .split(/[\t\n\f\r "']/)
    .at(-1)!
    .toLowerCase();
  return ATTRIBUTE_NAME.test(name) ? name : refuse('in an attribute whose name is empty');
}

/** What a tag prints may be a user's text. */
export function distrusting(render: RenderPart): RenderPart {
  return (scope, carrier) => {
    const note = (html: string) => {
      if (html !== '' && scope.autoescape && scope.watch) scope.watch.isTrusted = false;
      return html;
    };
    const html = render(scope, carrier);
    return isWaiting(html) ? html.then(note) : note(html);
  };
}
