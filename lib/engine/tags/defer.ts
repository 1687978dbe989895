import { assetsInside, edgeFor } from '../../component/streaming.js';
import type { PartEdge } from '../../page/edge.js';
import { passAssets, whereRead } from '../../run/carrier.js';
import type { Body } from '../render/body.js';
import { partsOf } from '../render/page.js';
import type { Scope } from '../render/scope.js';
import { after, type Eventually } from '../render/waiting.js';
import type { NativeTag } from '../syntax/native-tag.js';
import type { SourceToken } from '../syntax/token.js';

export const defer: NativeTag = {
  usage: '{% defer %} … [{% meanwhile %} …] {% enddefer %}',
  inner: ['meanwhile', 'enddefer'],
  compile(parser, words, token) {
    if (words.length > 0) throw parser.error("'defer' takes no arguments.", 'surplus-argument');
    parser.prints('branch');
    const [body, closer] = parser.parseBlock('meanwhile', 'enddefer');
    if (closer.name === 'meanwhile') parser.checkBare(closer);
    const meanwhile = closer.name === 'meanwhile' ? parser.parseBlock('enddefer')[0] : undefined;
    return (scope, carrier) => {
      const edge = edgeFor(carrier);
      return edge.wrappers
        ? renderBeside(body, meanwhile, token, scope, edge)
        : renderInPlace(body, scope, edge);
    };
  },
};

/** The body keeps to its side of the edge here too, so that a template means the same in every kind of render. */
function renderInPlace(body: Body, scope: Scope, edge: PartEdge): Eventually<string> {
  return after(renderPart(body, scope, edge), (html) => {
    if (edge.assets) passAssets(edge.carrier.outer!, edge.assets);
    return html;
  });
}

function renderBeside(
  body: Body,
  meanwhile: Body | undefined,
  token: SourceToken,
  scope: Scope,
  edge: PartEdge,
): Eventually<string> {
  const parts = partsOf(edge.carrier.render, scope.run);
  const output = after(renderPart(body, scope, edge), (html) => (parts.addAssets(assetsInside(edge)), html));
  const shown = parts.isStream ? meanwhile : undefined;
  // Even a body that is done may hold parts that the stream would pause for.
  if (typeof output === 'string' && !(shown && parts.holds(output))) return output;
  const marker = parts.add(
    Promise.resolve(output).catch((error: unknown) => Promise.reject(scope.run.failureAt(token, error))),
  );
  if (!shown) return marker;
  const fallback = renderInPlace(shown, scope, edgeFor(whereRead(edge.carrier.outer!)));
  return after(fallback, (html) => parts.showMeanwhile(marker, html));
}

function renderPart(body: Body, scope: Scope, edge: PartEdge): Eventually<string> {
  return after(body.render(copyOf(scope), edge.carrier), (html) => (edge.checkUnchanged(), html));
}

/** A scope that holds the variables as they are now, whatever the page assigns later. */
function copyOf(scope: Scope): Scope {
  const copy = scope.isolated(undefined);
  const chain: Scope[] = [];
  for (let link: Scope | undefined = scope; link; link = link.parent) chain.unshift(link);
  copy.data = chain[0]!.data;
  for (const { variables = {}, name, value } of chain) {
    for (const key of Object.keys(variables)) copy.set(key, variables[key]);
    if (name !== undefined) copy.set(name, value);
  }
  return copy;
}
