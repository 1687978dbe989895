import { markSafe } from '../../index.js';
import { compileFilters } from '../expressions/value.js';
import { after } from '../render/waiting.js';
import type { NativeTag } from '../syntax/native-tag.js';
import { toText } from '../values/text.js';

export const filter: NativeTag = {
  usage: '{% filter name[:argument][|name…] %} … {% endfilter %}',
  inner: ['endfilter'],
  compile(parser, words) {
    if (words.length === 0) throw parser.error("'filter' needs a filter.", 'missing-argument');
    const chain = compileFilters(`|${words.join(' ')}`, parser);
    const refused = chain.steps.find(({ name }) => name === 'escape' || name === 'safe');
    if (refused) throw parser.error(`'filter' can't apply '${refused.name}'. Use the 'autoescape' tag.`);
    const [body] = parser.parseBlock('endfilter');
    return (scope, carrier) => {
      const filtered = after(body.render(scope, carrier), (html) =>
        chain.apply(markSafe(html), scope, carrier),
      );
      return after(filtered, (value) => toText(value, scope.run.settings.timeZone));
    };
  },
};
