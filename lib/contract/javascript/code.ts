// For hosts whose expressions are JavaScript, and whose variables are locals of the code that they generate.
import { storedPlan, stringLiteral } from '../../compile/plan.js';
import type { ArgumentGrammar } from '../../compile/split-arguments.js';
import type { CompiledTag } from '../../compile/tag-compiler.js';
import type { HostProfile } from '../../compile/profile.js';

const PREFIX_WORDS = ['await', 'delete', 'new', 'typeof', 'void'];

export const JAVASCRIPT_GRAMMAR: ArgumentGrammar = {
  operatorWords: /* @__PURE__ */ new Set([...PREFIX_WORDS, 'in', 'instanceof']),
  prefixWords: /* @__PURE__ */ new Set(PREFIX_WORDS),
  arithmetic: true,
  javascript: true,
};

export const JAVASCRIPT_CONSTANTS: HostProfile['constants'] = { true: true, false: false, null: null };

/** Each body is a function inside its tag's, and at about twice this depth they overflow V8's stack. */
export const JAVASCRIPT_MAX_NESTING = 100;

/** The variable that a body's statements add their output to. `break __body` ends them early. */
export const BODY_OUTPUT = '__output';

/** The code of a `Locals` function for these variables. */
export function localsCode(names: Iterable<string>): string {
  const cases = localCases(names);
  return cases.length > 0 ? switchCode(cases) : 'undefined';
}

function localCases(names: Iterable<string>): string[] {
  // A variable is read before it is written, so that one that doesn't exist throws, and makes no global.
  return [...new Set(names)].map(
    (name) => `case "${name}": return __value === __none ? ${name} : (${name}, ${name} = __value);`,
  );
}

/** The head of a generated function. Nested arrow functions are slow to parse, so they are only used to keep `this`. */
function headOf(parameters: string, keepsThis: boolean): string {
  return keepsThis ? `(${parameters}) =>` : `function (${parameters})`;
}

function switchCode(cases: readonly string[], keepsThis = true): string {
  return `${headOf('__name, __value, __none', keepsThis)} { switch (__name) {\n${cases.join('\n')}\n} return __none; }`;
}

/** A tag's body, as a host has compiled it. */
export interface ScriptBody {
  readonly statements: string;
  /** Whether they use the body's `Scope`, which is `__scope`. */
  readonly usesScope: boolean;
  /**
   * The outer variables that the body copies into locals, so that a handler's scope can hide them.
   * The values that they started with are in `__was0`, `__was1` and so on.
   */
  readonly copies: readonly string[];
}

/** Where a tag stands in generated code. */
export interface ScriptPlace {
  /** The variable that holds the host's data. */
  readonly data: string;
  /** The locals that no scope around the tag knows. */
  readonly locals: Iterable<string>;
  /** The code that makes the tag's `Scope`, given the code of its closure. */
  scope(closure: string): string;
  /** The code of a function that takes the stored plan's JSON and the tag's scope, and runs the call. */
  readonly run: string;
  readonly canWait: boolean;
  /** Whether the template may use `this` or `arguments`. */
  readonly keepsThis: boolean;
  readonly output: string;
}

/**
 * The statements for one use of a tag. Its scope stays in `__frame`. One closure serves for its locals, its
 * expressions and its bodies, since making closures is much of what a call costs.
 */
export function tagCode(
  { plan, expressions, bodies }: CompiledTag<string, ScriptBody>,
  place: ScriptPlace,
): string {
  const cases = [
    ...expressions.map((code, i) => `case ${i}: return ${mayWait(code) ? eagerCode('', code) : code};`),
    ...bodies.map((body, i) => `case ${~i}: { ${bodyCase(body, place)} }`),
    ...localCases(place.locals),
  ];
  // V8 gives each `let` and `const` a place on the stack, and copies them all at each `await`.
  return `var __frame = ${place.scope(cases.length > 0 ? switchCode(cases, place.keepsThis) : 'undefined')};
var __html = ${place.run}(${stringLiteral(JSON.stringify(storedPlan(plan)))}, __frame);${place.canWait ? waitForTag('__html') : '\n'}${place.output} += __html;`;
}

/** The line that waits for a tag's output. Its line breaks keep it from being found in a string. */
export function waitForTag(operand: string): string {
  return `\nif (typeof __html !== "string") __html = await ${operand};\n`;
}

/** The code that renders a body. In this case of the closure, `__value` is the handler's scope and `__none` the carrier. */
function bodyCase({ statements, usesScope, copies }: ScriptBody, { data, keepsThis }: ScriptPlace): string {
  const each = (write: (name: string, was: string) => string) =>
    copies.map((name, i) => write(name, `__was${i}`)).join('');
  // A body that has no use for a scope of its own borrows the tag's.
  const scope = `${usesScope ? '' : '!__value ? __frame : '}__frame.inBody(__value, __none)`;
  // Reading a variable directly is fastest, but it may not be declared here, or not yet.
  const read = `let __isRead = false${each((_, was) => `, ${was}`)};
if (!__scope.isUnderGiven) try { ${each((name, was) => `${was} = ${name}; `)}__isRead = true; } catch {}
if (!__isRead) { ${each((name, was) => `${was} = __scope.get("${name}"); `)}}`;
  // A block is cheaper than a function, but would let these words act on the closure around it.
  const isBlock = !/\b(var|function|eval|await|break)\b/.test(statements);
  const code = `${isBlock ? 'let' : 'var'} ${data} = __scope.data, ${BODY_OUTPUT} = ""${each((name, was) => `, ${name} = ${was}`)};
__body: {\n${statements}\n}
${each((name, was) => `if (!Object.is(${name}, ${was})) __scope.keep("${name}", ${name});\n`)}`;
  const run = mayWait(statements)
    ? `return ${eagerCode(code, BODY_OUTPUT, keepsThis)};`
    : `${code}return ${BODY_OUTPUT};`;
  return `const __scope = ${scope};
${copies.length > 0 ? read : ''}
${isBlock ? `{\n${run}\n}` : `return (() => {\n${run}\n})();`}`;
}

function mayWait(code: string): boolean {
  return /\bawait\b/.test(code);
}

/** Code with `await` in it, as an expression that gives a promise only if something did wait. */
function eagerCode(statements: string, result: string, keepsThis = true): string {
  return `__frame.eagerly(async ${headOf('__resolve, __reject', keepsThis)} { try {
${statements}
__resolve(${result});
} catch (__error) { __reject(__error); } })`;
}
