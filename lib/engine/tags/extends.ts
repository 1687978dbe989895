import { TemplateDoesNotExist, TemplateSyntaxError } from '../../index.js';
import { checkDepth, programOf } from '../render/program.js';
import { after } from '../render/waiting.js';
import type { NativeTag } from '../syntax/native-tag.js';
import { compileTemplateName } from '../syntax/template-name.js';
import { asString } from '../values/kinds.js';

export const extendsTag: NativeTag = {
  usage: '{% extends "name" %}',
  compile(parser, [word, surplus], token) {
    if (!word || surplus) throw parser.error("'extends' takes one template.");
    if (parser.firstStart !== token.start)
      throw parser.error("'extends' must be the first tag of its template.", 'misplaced-extends');
    const { evaluate, resolve } = compileTemplateName(parser, word, 'extends');
    // Of the rest only the blocks count.
    parser.parseUntil([]);

    return (scope, carrier) =>
      after(evaluate(scope, carrier), (value) => {
        const name = asString(value);
        const parent = name ? scope.run.load(resolve(name)) : programOf(value);
        if (!parent) {
          throw new TemplateSyntaxError(`'extends' needs a template or its name, and ${word} is neither.`, {
            code: 'bad-template-name',
          });
        }
        const { lineage } = scope.page;
        const isCircular = lineage.includes(parent);
        lineage.push(parent);
        if (isCircular) {
          const circle = lineage.map((program) => program.name).join(' > ');
          const reason = `'${parent.name}' extends itself, a recursion with no depth limit: ${circle}.`;
          throw new TemplateDoesNotExist(reason, { code: 'circular-extends' });
        }
        checkDepth(scope);
        return parent.body.render(scope, carrier);
      });
  },
};
