import { TemplateDoesNotExist } from '../../index.js';
import { programOf, renderIncluded, type Program } from '../render/program.js';
import type { Run } from '../render/run.js';
import { after } from '../render/waiting.js';
import { assign, takeAssignments, type Assignments } from '../syntax/assignments.js';
import type { NativeTag } from '../syntax/native-tag.js';
import { compileTemplateName } from '../syntax/template-name.js';
import { asString } from '../values/kinds.js';

export const include: NativeTag = {
  usage: '{% include "name" [with name=value…] [only] %}',
  compile(parser, [word, ...options]) {
    if (!word) throw parser.error("'include' needs a template.", 'missing-argument');
    const { evaluate, resolve } = compileTemplateName(parser, word, 'include');
    let assignments: Assignments = [];
    let only = false;
    for (let option; (option = options.shift());) {
      if (option === 'only' && !only) only = true;
      else if (option === 'with' && assignments.length === 0) {
        assignments = takeAssignments(parser, options);
        if (assignments.length === 0) {
          throw parser.error("'with' needs a name=value after it.", 'missing-argument');
        }
      } else throw parser.error(`'include' can't take '${option}' here.`, 'surplus-argument');
    }

    const flow = parser.prints('template');
    const find = (value: unknown, run: Run): Program => {
      const name = asString(value);
      if (name) return run.load(resolve(name));
      const names = Array.isArray(value) ? value.flatMap((item) => asString(item) ?? []) : [];
      const program = names.length > 0 ? run.settings.load(names) : programOf(value);
      if (program) return program;
      throw new TemplateDoesNotExist(`'include' needs a template or its name, and ${word} is neither.`);
    };
    return (outer, carrier) =>
      after(evaluate(outer, carrier), (value) => {
        const program = find(value, outer.run);
        const ready = assign(assignments, outer, only ? outer.isolated(undefined) : outer.child(), carrier);
        return after(ready, (scope) => renderIncluded(program, scope, carrier, flow.spotIn(outer)));
      });
  },
};
