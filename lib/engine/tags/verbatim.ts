import type { NativeTag } from '../syntax/native-tag.js';

export const verbatim: NativeTag = {
  usage: '{% verbatim [name] %} … {% endverbatim [name] %}',
  inner: ['endverbatim'],
  compile(parser, words, token) {
    const closer = ['endverbatim', ...words];
    const raw = parser.lexer.readRaw(token, closer);
    if (!raw) throw parser.unclosed(closer.join(' '));
    return raw.text;
  },
};
