import { keepToOneSide } from '../../run/edge.js';
import type { NativeTag } from '../syntax/native-tag.js';
import { findCycle } from './cycle.js';

export const resetcycle: NativeTag = {
  usage: '{% resetcycle [name] %}',
  compile(parser, [name, surplus]) {
    if (surplus) throw parser.error("'resetcycle' takes at most one name.", 'surplus-argument');
    const cycle = findCycle(parser, name);
    parser.prints('nothing');
    return (scope, carrier) => {
      const positions = (scope.page.states ??= new Map());
      keepToOneSide(carrier, positions, cycle, 'A cycle');
      positions.delete(cycle);
      return '';
    };
  },
};
