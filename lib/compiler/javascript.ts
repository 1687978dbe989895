// For hosts whose expressions are JavaScript, and whose variables are locals of the code that they generate.
import type { HostProfile } from './profile.js';
import type { ArgumentGrammar } from './split-arguments.js';

const PREFIX_WORDS = ['await', 'delete', 'new', 'typeof', 'void'];

export const JAVASCRIPT_GRAMMAR: ArgumentGrammar = {
  operatorWords: new Set([...PREFIX_WORDS, 'in', 'instanceof']),
  prefixWords: new Set(PREFIX_WORDS),
  arithmetic: true,
  javascript: true,
};

export const JAVASCRIPT_CONSTANTS: HostProfile['constants'] = { true: true, false: false, null: null };

/** The code of a `Locals` function for these variables. */
export function localsCode(names: Iterable<string>): string {
  // A variable is read before it is written, so that one that doesn't exist throws, and makes no global.
  const cases = [...names].map(
    (name) => `case "${name}": return __value === __none ? ${name} : (${name}, ${name} = __value);`,
  );
  if (cases.length === 0) return 'undefined';
  return `(__name, __value, __none) => { switch (__name) { ${cases.join(' ')} } return __none; }`;
}

/**
 * The code of a function that runs `statements` and returns `result`, where a `Scope` is in `__scope`.
 * If it may wait, it still returns a promise only when it does wait.
 */
export function closureCode(parameter: string, statements: string, result: string): string {
  if (!/\bawait\b/.test(statements + result)) return `(${parameter}) => {\n${statements}\nreturn ${result};\n}`;
  return `(${parameter}) => __scope.eagerly(async (__resolve, __reject) => { try {
${statements}
__resolve(${result});
} catch (__error) { __reject(__error); } })`;
}
