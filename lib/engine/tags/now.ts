import { takeTarget } from '../syntax/assignments.js';
import type { NativeTag } from '../syntax/native-tag.js';
import { formatDate } from '../values/date-format.js';

export const now: NativeTag = {
  usage: '{% now "format" [as name] %}',
  compile(parser, words) {
    const target = takeTarget(words);
    if (words.length !== 1 || !/^(["']).*\1$/s.test(words[0]!)) {
      throw parser.error("'now' takes one format, in quotes.");
    }
    if (target) parser.prints('nothing');
    const format = words[0]!.slice(1, -1) || 'DATE_FORMAT';
    return (scope) => {
      const text = formatDate(new Date(), format, scope.run.settings.timeZone);
      if (target) scope.set(target, text);
      return target ? '' : text;
    };
  },
};
