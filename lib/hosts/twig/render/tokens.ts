import type { CallSite, Installation, TagDefinition } from '../../../adapter.js';
import { escalate } from '../failures.js';
import { createHost, type TagFrame } from './host.js';
import {
  logicTokens,
  TYPES,
  type LogicHandler,
  type LogicToken,
  type Token,
  type Twig,
} from '../internals.js';
import type { Tracker } from './tracker.js';

interface Linked {
  readonly definition: TagDefinition | undefined;
  readonly site: CallSite<TagFrame>;
  readonly bodies: readonly Token[][];
}

/** Makes Twig run our tokens. */
export function addTokenTypes(twig: Twig, installation: Installation, tracker: Tracker): void {
  const host = createHost(twig, tracker);
  const links = new WeakMap<LogicToken, Linked>();
  // A block runs before any token inside it can.
  const bodyTexts = new WeakMap<LogicToken, string>();

  function link(token: LogicToken): Linked {
    const definition = installation.tags.get(token.plan!.tag);
    let linked = links.get(token);
    if (!linked || linked.definition !== definition) {
      const texts = token.bodyTexts;
      if (texts) for (const inner of logicTokens(token.output)) bodyTexts.set(inner, texts);
      const site = installation.link(token.plan!, host, texts ?? bodyTexts.get(token));
      linked = { definition, site, bodies: splitBodies(token) };
      links.set(token, linked);
    }
    return linked;
  }

  const parse: LogicHandler['parse'] = function (token, context, chain) {
    try {
      const { site, bodies } = link(token);
      const frame = { state: this, context, expressions: token.expressions!, bodies };
      const finish = (html: string) => ({ chain, context: frame.context, output: html && twig.Markup(html) });
      const html = site.run(frame, tracker.strand!.carrier);
      return typeof html === 'string'
        ? finish(html)
        : html.then(finish, (error) => Promise.reject(escalate(error)));
    } catch (error) {
      // `include` would take an error that is thrown at once for a missing file.
      return twig.Promise.reject(escalate(error));
    }
  };

  const handlers: Omit<LogicHandler, 'regex'>[] = [
    { type: TYPES.inline, open: true, parse },
    { type: TYPES.block, open: true, next: [TYPES.end], parse },
    { type: TYPES.section, open: true },
    { type: TYPES.end, open: false },
    { type: TYPES.failure, parse: ({ error }) => twig.Promise.reject(error) },
  ];
  // No text matches: our own reader makes these tokens.
  for (const handler of handlers) twig.logic.handler[handler.type] = { ...handler, regex: /(?!)/ };
}

function splitBodies({ output = [] }: LogicToken): Token[][] {
  const bodies: Token[][] = [[]];
  for (const token of output) {
    if (token.token?.type === TYPES.section) bodies.push([]);
    else bodies.at(-1)!.push(token);
  }
  return bodies;
}
