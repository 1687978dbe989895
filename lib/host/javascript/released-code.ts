// The generators that release 0.1 exports for adapters. They make a closure for each expression and body.
import { stringLiteral } from '../../compile/plan.js';
import type { CompiledTag } from '../../compile/tag-compiler.js';
import { BODY_OUTPUT, eagerCode, localsCode, mayWait } from './code.js';

/**
 * The code of a tag's body, as a function of a `Scope`. It has the scope's data as `data`, and takes its own
 * copy of each of `variables`, so that the variables that a handler gives it can hide them.
 */
export function bodyCode(data: string, variables: readonly string[], statements: string): string {
  const copies = variables.map((name, i) => `var ${name} = __scope.get("${name}"), __was${i} = ${name};`);
  const changes = variables.map(
    (name, i) => `if (!Object.is(${name}, __was${i})) __scope.keep("${name}", ${name});`,
  );
  const start = `var ${data} = __scope.data, ${BODY_OUTPUT} = "";`;
  const lines = [start, ...copies, `__body: {\n${statements}\n}`, ...changes];
  return closureCode('__scope', lines.join('\n'), BODY_OUTPUT);
}

/** Where a tag stands in generated code. */
export interface CallPlace {
  /** The code of the nearest `Scope`. */
  readonly scope: string;
  /** The locals that it doesn't know. */
  readonly locals: Iterable<string>;
  /** The code of a function that takes the plan's JSON and the tag's scope, and runs the call. */
  readonly run: string;
  readonly canWait: boolean;
  readonly output: string;
}

/** The statements for one use of a tag, with its bodies from `bodyCode`. Its scope stays in `__frame`. */
export function callCode(
  { plan, expressions, bodies }: CompiledTag<string, string>,
  place: CallPlace,
): string {
  return `var __frame = ${place.scope}.at(${localsCode(place.locals)},
[${expressions.map((expression) => closureCode('', '', expression)).join(', ')}],
[${bodies.join(', ')}]);
var __html = ${place.run}(${stringLiteral(JSON.stringify(plan))}, __frame);
${place.canWait ? 'if (typeof __html !== "string") __html = await __html;' : ''}
${place.output} += __html;`;
}

function closureCode(parameter: string, statements: string, result: string): string {
  const waits = mayWait(statements + result);
  return `(${parameter}) => ${waits ? eagerCode(statements, result) : `{\n${statements}\nreturn ${result};\n}`}`;
}
