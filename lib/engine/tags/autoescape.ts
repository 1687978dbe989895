import type { NativeTag } from '../syntax/native-tag.js';

export const autoescape: NativeTag = {
  usage: '{% autoescape on|off %} … {% endautoescape %}',
  inner: ['endautoescape'],
  compile(parser, [setting, surplus]) {
    if (surplus || (setting !== 'on' && setting !== 'off')) {
      throw parser.error("'autoescape' takes 'on' or 'off'.");
    }
    parser.prints('branch').isRaw = setting === 'off';
    const [body] = parser.parseBlock('endautoescape');
    return (outer, carrier) => {
      const scope = outer.child();
      scope.autoescape = setting === 'on';
      scope.transparent = true;
      return body.render(scope, carrier);
    };
  },
};
