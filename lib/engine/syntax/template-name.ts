import { TemplateSyntaxError } from '../../index.js';
import { readOperand, type Evaluate } from '../expressions/operand.js';
import { Literal } from '../values/literal.js';
import type { TemplateParser } from './parser.js';

/** The argument of `include` or `extends`. `resolve` makes a name that starts with `./` or `../` whole. */
export function compileTemplateName(
  parser: TemplateParser,
  word: string,
  tag: 'include' | 'extends',
): { evaluate: Evaluate; resolve: (name: string) => string; literal: string | undefined } {
  const evaluate = parser.compileValue(word, 'output');
  const resolve = resolver(parser.name, tag);
  // A literal is checked now.
  const [operand, end] = readOperand(word, 0) ?? [];
  const literal = Literal.is(operand) && end === word.length ? resolve(operand.html) : undefined;
  return { evaluate, resolve, literal };
}

function resolver(origin: string | undefined, tag: string): (name: string) => string {
  return (name) => {
    if (!name.startsWith('./') && !name.startsWith('../')) return name;
    const fail = (problem: string) =>
      new TemplateSyntaxError(`The relative name '${name}' ${problem}.`, { code: 'bad-template-name' });
    if (origin === undefined) throw fail('needs a template that has a name to start from');
    const parts: string[] = [];
    for (const part of [...origin.split('/').slice(0, -1), ...name.split('/')]) {
      if (part === '..' && parts.pop() === undefined) {
        throw fail(`leads outside the folders that '${origin}' is in`);
      }
      if (part !== '' && part !== '.' && part !== '..') parts.push(part);
    }
    const resolved = parts.join('/');
    if (tag === 'extends' && resolved === origin.replace(/^\/+/, '')) throw fail('is this template itself');
    return resolved;
  };
}
