import type { Host } from '../../run/host.js';
import { attributesFor } from '../../markup/attrs.js';
import { ATTRIBUTES, whenSettled, type Attributes } from '../../markup/context/writer.js';
import { isMarkup, toRendering, type Rendering } from '../../markup/rendering.js';
import { callOf } from '../../run/handler-context.js';
import type { Carrier } from '../../run/carrier.js';
import type { Context, Variables } from '../../tag/context.js';
import type { Evaluate } from '../expressions/operand.js';
import { withoutLiteral } from '../values/literal.js';
import type { Body } from './body.js';
import { display } from './display.js';
import type { Flow } from './flow.js';
import { programOf, renderIncluded } from './program.js';
import type { Scope } from './scope.js';

/** A body that a hand-written tag holds. It goes through the core as a template that sees the tag's scope. */
export class HeldBody {
  constructor(
    readonly body: Body,
    /** Whether the data is a scope of its own, in which assignments stay. */
    readonly scoped: boolean,
  ) {}
}

/** The engine's side of the host contract, for one use of a tag. */
export class TagHost implements Host<Scope> {
  constructor(
    private readonly expressions: readonly Evaluate[],
    private readonly bodies: readonly Body[],
    readonly flow: Flow,
  ) {}

  evaluate(scope: Scope, index: number, carrier: Carrier): unknown {
    return withoutLiteral(this.expressions[index]!(scope, carrier));
  }

  renderBody(scope: Scope, index: number, variables: Variables | undefined, carrier: Carrier) {
    return renderForTag(this.bodies[index]!, scope, variables, carrier);
  }

  renderTemplate(scope: Scope, template: string | object, data: Variables, carrier: Carrier) {
    if (template instanceof HeldBody) {
      return renderForTag(template.body, scope, template.scoped ? data : undefined, carrier);
    }
    const program = typeof template === 'string' ? scope.run.load(template) : programOf(template)!;
    return renderIncluded(program, scope.isolated(data), carrier);
  }

  isTemplate(template: object): boolean {
    return template instanceof HeldBody || programOf(template) !== undefined;
  }

  get(scope: Scope, name: string): unknown {
    return withoutLiteral(scope.get(name));
  }

  set(scope: Scope, name: string, value: unknown): void {
    scope.set(name, value);
  }

  /** Escaping as HTML is no defence in a script or a style, so there a tag's text is printed as a variable's is. */
  printText(scope: Scope, text: string): string {
    const { isText, places, print } = this.flow.spotIn(scope);
    const isCode = !isText && places.some(({ kind }) => kind === 'script' || kind === 'style');
    return (isCode ? print : display)(text, scope);
  }

  autoescape(scope: Scope): boolean {
    return scope.autoescape;
  }
}

/** The result of `attrs`, for the element in whose tag the running tag stands. */
export function attributesAt(context: Context, attributes: Rendering): Rendering {
  if (isMarkup(attributes) && (attributes as Attributes)[ATTRIBUTES].length === 0) return attributes;
  const { site, frame } = callOf(context)!;
  const places = (site.host as Partial<TagHost>).flow?.spotIn(frame as Scope).places ?? [];
  const [element = '', other] = new Set(
    places.map((place) => (place.quote === undefined ? place.element : '')),
  );
  const write = (settled: unknown) =>
    attributesFor(settled as Attributes, other === undefined ? element : '');
  return toRendering(whenSettled(attributes, write), true);
}

function renderForTag(body: Body, scope: Scope, variables: Variables | undefined, carrier: Carrier) {
  scope.run.step();
  return body.render(variables === undefined ? scope : scope.child(variables), carrier);
}
