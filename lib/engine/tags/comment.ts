import type { NativeTag } from '../syntax/native-tag.js';

export const comment: NativeTag = {
  usage: '{% comment ["note"] %} … {% endcomment %}',
  inner: ['endcomment'],
  compile(parser) {
    parser.skipPast('endcomment');
    return '';
  },
};
