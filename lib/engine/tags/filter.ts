import { isTrusted } from '../../markup/trust.js';
import { whereRead } from '../../run/carrier.js';
import { Markup } from '../../index.js';
import { FilterChain, type FilterArgument } from '../expressions/filter-chain.js';
import { compileFilters } from '../expressions/value.js';
import { display } from '../render/display.js';
import type { Spot } from '../render/flow.js';
import type { Scope } from '../render/scope.js';
import { after } from '../render/waiting.js';
import type { NativeTag } from '../syntax/native-tag.js';
import { ScriptText } from '../values/escaped.js';
import { asString } from '../values/kinds.js';
import { toText } from '../values/text.js';

export const filter: NativeTag = {
  usage: '{% filter name[:argument][|name…] %} … {% endfilter %}',
  inner: ['endfilter'],
  compile(parser, words) {
    if (words.length === 0) throw parser.error("'filter' needs a filter.", 'missing-argument');
    const { steps } = compileFilters(`|${words.join(' ')}`, parser);
    const refused = steps.find(({ name }) => name === 'escape' || name === 'safe');
    if (refused) throw parser.error(`'filter' can't apply '${refused.name}'. Use the 'autoescape' tag.`);
    const flow = parser.prints(steps.at(-1)!.name === 'escapejs' ? 'value' : 'output');
    flow.isApart = steps.some(({ name }) => /^(escapejs|force_escape|urlencode)$/.test(name));
    const printIn = (scope: Scope) => (flow.isApart ? display : flow.spotIn(scope).print);
    const chain = new FilterChain(
      steps.map(({ name, argument }) => ({ name, argument: argument && escaping(argument, printIn) })),
      parser,
    );
    const [body] = parser.parseBlock('endfilter');
    return (scope, carrier) => {
      const filtered = after(body.render(scope, whereRead(carrier)), (html) =>
        chain.apply(new Markup(html), scope, carrier),
      );
      return after(filtered, (value) => {
        const isBody = asString(value) !== undefined && !(value instanceof ScriptText);
        return isBody ? toText(value) : flow.spotIn(scope).print(value, scope);
      });
    };
  },
};

/** Text that the filters give is printed as it is, so text that they are given is escaped as it would be in the body. */
function escaping(argument: FilterArgument, printIn: (scope: Scope) => Spot['print']): FilterArgument {
  return {
    resolve: (scope, carrier) =>
      after(argument.resolve(scope, carrier), (value) => {
        if (value === undefined && argument.missing) throw argument.missing(scope);
        if (asString(value) === undefined || isTrusted(value)) return value;
        const html = printIn(scope)(value, scope);
        return typeof value === 'string' ? html : new Markup(html);
      }),
  };
}
