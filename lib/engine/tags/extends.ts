import { TemplateDoesNotExist, TemplateSyntaxError } from '../../index.js';
import { checkDepth, programOf, type Extension, type Program } from '../render/program.js';
import type { Scope } from '../render/scope.js';
import { after } from '../render/waiting.js';
import type { NativeTag } from '../syntax/native-tag.js';
import { compileTemplateName } from '../syntax/template-name.js';
import { asString } from '../values/kinds.js';

export const extendsTag: NativeTag = {
  usage: '{% extends "name" %}',
  compile(parser, [word, surplus], token) {
    if (!word || surplus) throw parser.error("'extends' takes one template.");
    if (parser.firstStart !== token.start) {
      throw parser.error("'extends' must be the first tag of its template.", 'misplaced-extends');
    }
    const { evaluate, resolve, literal } = compileTemplateName(parser, word, 'extends');
    // Of the rest only the blocks count.
    parser.parseUntil([]);
    const flow = parser.prints('template');
    flow.bodies.length = 0;

    const reachParent: Extension['reachParent'] = (scope, carrier) =>
      after(evaluate(scope, carrier), (value) => {
        const name = asString(value);
        const parent = name ? loadParent(resolve(name), scope) : programOf(value);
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
        return parent;
      });
    parser.extension = { token, parentName: literal, reachParent };
    return (scope, carrier) =>
      after(reachParent(scope, carrier), ({ body }) => {
        // The parent is the rest of this template, and so ends where that must.
        body.enter(scope, { ...flow.spotIn(scope), exits: scope.entry.exits });
        return body.render(scope, carrier);
      });
  },
};

/** Passes over what the page has used already, so that a template can extend the one that it hides. */
function loadParent(name: string, { run, page }: Scope): Program {
  const first = run.load(name);
  let parent: Program | undefined = first;
  for (let skip = 1; parent && page.lineage.includes(parent); skip++) parent = run.settings.find(name, skip);
  return parent ?? first;
}
