// For hosts whose expressions are JavaScript, and whose variables are locals of the code that they generate.
import { stringLiteral } from '../../compile/plan.js';
import type { HostProfile } from '../profile.js';
import type { ArgumentGrammar } from '../../compile/split-arguments.js';
import type { CompiledTag } from '../../compile/tag-compiler.js';

const PREFIX_WORDS = ['await', 'delete', 'new', 'typeof', 'void'];

export const JAVASCRIPT_GRAMMAR: ArgumentGrammar = {
  operatorWords: new Set([...PREFIX_WORDS, 'in', 'instanceof']),
  prefixWords: new Set(PREFIX_WORDS),
  arithmetic: true,
  javascript: true,
};

export const JAVASCRIPT_CONSTANTS: HostProfile['constants'] = { true: true, false: false, null: null };

/** Each body is a function inside its tag's, and at about twice this depth they overflow V8's stack. */
export const JAVASCRIPT_MAX_NESTING = 100;

/** The code of a `Locals` function for these variables. */
export function localsCode(names: Iterable<string>): string {
  // A variable is read before it is written, so that one that doesn't exist throws, and makes no global.
  const cases = [...names].map(
    (name) => `case "${name}": return __value === __none ? ${name} : (${name}, ${name} = __value);`,
  );
  if (cases.length === 0) return 'undefined';
  return `(__name, __value, __none) => { switch (__name) { ${cases.join(' ')} } return __none; }`;
}

/** The variable that a body's statements add their output to. `break __body` ends them early. */
export const BODY_OUTPUT = '__output';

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
  // V8 gives each `let` and `const` a place on the stack, and copies them all at each `await`.
  return `var __frame = ${place.scope}.at(${localsCode(new Set(place.locals))},
[${expressions.map((expression) => closureCode('', '', expression)).join(', ')}],
[${bodies.join(', ')}]);
var __html = ${place.run}(${stringLiteral(JSON.stringify(plan))}, __frame);
${place.canWait ? 'if (typeof __html !== "string") __html = await __html;' : ''}
${place.output} += __html;`;
}

/** A function that may wait still returns a promise only when it does wait. */
function closureCode(parameter: string, statements: string, result: string): string {
  if (!/\bawait\b/.test(statements + result)) {
    return `(${parameter}) => {\n${statements}\nreturn ${result};\n}`;
  }
  return `(${parameter}) => __frame.eagerly(async (__resolve, __reject) => { try {
${statements}
__resolve(${result});
} catch (__error) { __reject(__error); } })`;
}
