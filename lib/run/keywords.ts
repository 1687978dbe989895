// The keywords that mean more than their value, because they stand for HTML attributes.
import { markSafe } from '../markup/trust.js';
import type { Parameter } from '../tag/definition.js';
import type { ArgumentPlan } from '../tag/plan.js';

/** How the DOM's events start. `online="yes"` and `onboarding="done"` are ordinary arguments. */
const HANDLER =
  /^on(abort|after|anim|aux|be[fg]|blur|can|change|click|close|com|context|copy|cue|cut|dbl|drag|drop|dur|empt|end|error|focus|form|full|got|hash|in[pv]|key|lang|load|lost|mess|mouse|o(ff|n)line|pa[gsu]|play|point|pop|prog|rate|re[jps]|scroll|se[acel]|slot|stall|stor|su[bs]|time|toggle|touch|trans|un[hl]|vol|wait|webkit|wheel)/;

/** A plan's literal. One that is given as a handler, as in `onclick="go()"`, is the author's own code. */
export function literalOf({ to, key, value }: ArgumentPlan, { type, choices, word }: Parameter): unknown {
  const name = key ?? to!;
  const isCode =
    typeof value === 'string' &&
    (name[0] === 'o' || name[0] === 'O') &&
    !type &&
    !choices &&
    !word &&
    HANDLER.test(key?.toLowerCase() ?? name);
  return isCode ? markSafe(value) : value;
}

/** Whether the values that a call and its spreads give for `key` add up. One of some choices can't. */
export function addsUp(key: string, { kind, word, type, choices }: Parameter): boolean {
  return (
    (key === 'class' || key === 'style') && kind !== 'flag' && !word && !choices && (!type || type === String)
  );
}

/** Strings join as one. Anything else makes a list, which `attrs` reads. */
export function addUp(key: string, earlier: unknown, later: unknown): unknown {
  if (earlier === undefined || earlier === null || earlier === '') return later;
  if (later === undefined || later === null || later === '') return earlier;
  if (typeof earlier !== 'string' || typeof later !== 'string') return [earlier, later];
  return `${earlier}${key === 'style' && !earlier.trimEnd().endsWith(';') ? ';' : ''} ${later}`;
}
