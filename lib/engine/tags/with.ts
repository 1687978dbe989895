import { after } from '../render/waiting.js';
import { assign, takeAssignments } from '../syntax/assignments.js';
import type { NativeTag } from '../syntax/native-tag.js';

export const withTag: NativeTag = {
  usage: '{% with name=value… %} … {% endwith %}',
  inner: ['endwith'],
  compile(parser, words) {
    const assignments = takeAssignments(parser, words);
    let index = 0;
    // The older form: `value as name and value as name`.
    for (let more = assignments.length === 0; more && words[index + 1] === 'as' && words[index + 2];) {
      assignments.push([words[index + 2]!, parser.compileValue(words[index]!, 'text')]);
      more = words[index + 3] === 'and';
      index += more ? 4 : 3;
    }
    if (assignments.length === 0 || index < words.length) {
      throw parser.error("'with' takes each variable as name=value, with no spaces around the '='.");
    }
    parser.prints('branch');
    const [body] = parser.parseBlock('endwith');
    return (outer, carrier) =>
      after(assign(assignments, outer, outer.child(), carrier), (scope) => body.render(scope, carrier));
  },
};
