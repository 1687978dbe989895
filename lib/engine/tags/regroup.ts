import { TemplateRenderError } from '../../index.js';
import { after, mapInOrder } from '../render/waiting.js';
import type { NativeTag } from '../syntax/native-tag.js';
import { equals } from '../values/compare.js';
import { isObject } from '../values/kinds.js';
import { toList } from '../values/sequence.js';
import { weighed } from '../values/weight.js';

/** Like Django's named tuple, it has two names and can be unpacked. */
type Group = unknown[] & { grouper: unknown; list: unknown[] };

export const regroup: NativeTag = {
  usage: '{% regroup items by key as name %}',
  compile(parser, [source, by, key, as, target, surplus]) {
    if (by !== 'by' || as !== 'as' || !target || surplus) {
      throw parser.error("'regroup' must read: regroup items by key as name.");
    }
    parser.prints('nothing');
    const evaluate = parser.compileValue(source!, 'test');
    const keyOf = parser.compileValue(`${target}.${key}`, 'test');
    return (scope, carrier) =>
      after(evaluate(scope, carrier), (value) => {
        const items = toList(value ?? []);
        if (!items) {
          const reason = `'regroup' can't go through '${source}', which is no collection.`;
          throw new TemplateRenderError(reason, { code: 'not-iterable' });
        }
        const keys = mapInOrder(items, (item) => {
          scope.run.step();
          return keyOf(scope.childWith(target, item), carrier);
        });
        return after(keys, (groupers) => {
          scope.set(target, group(items, groupers));
          return '';
        });
      });
  },
};

function group(items: readonly unknown[], groupers: readonly unknown[]): Group[] {
  const groups: Group[] = [];
  groupers.forEach((grouper, index) => {
    if (index === 0 || !equals(groups.at(-1)!.grouper, grouper)) {
      const list: unknown[] = [];
      groups.push(Object.assign([grouper, list], { grouper, list }));
    }
    groups.at(-1)!.list.push(items[index]);
  });
  // Only a grouper that is an object can hold an item a second time.
  if (!groupers.some(isObject)) return groups;
  for (const { list } of groups) weighed(list);
  return weighed(groups.map((each) => weighed(each)));
}
