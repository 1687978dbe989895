// The JavaScript that stands for our tags. Its own names start with `__`, which Vento leaves alone.
import { bodyCode, callCode, localsCode, type CompiledTag } from '../../adapter.js';
import type { Block } from './block.js';
import type { Environment } from './internals.js';

type Options = Environment['options'];

export interface Body {
  readonly block: Block;
  readonly code: string;
}

/** The function of the runtime for a tag, by the kind of code that it stands in. */
const RUNNERS: Readonly<Record<string, string>> = {
  function: 'runInFunction',
  'async function': 'runInCaller',
  layout: 'runInCaller',
};

export function templateCode(statements: string[], block: Block, options: Options): string[] {
  const data = options.dataVarname;
  if (!block.hasTags) {
    // The templates that this one runs must still share one render.
    const runsOthers = statements.some((statement) => statement.includes('__env.run('));
    return runsOthers ? [`__env.utils.easytag?.join(${data});`, ...statements] : statements;
  }
  const code = [
    `const __scope = __env.utils.easytag.enter(${data}, __template);`,
    locals(block, options),
    ...statements,
  ];
  // Strict mode declares only the variables that the data had at the start.
  return isStrict(options) ? [`with (__env.utils.easytag.additions(${data})) {`, ...code, '}'] : code;
}

/** A function or a layout has variables of its own, and a tag in it may come before their assignment. */
export function blockCode(statements: string[], block: Block): string[] {
  if (!block.hasTags) return statements;
  return [
    `const ${block.scope} = ${block.outer!.scope}.at(${localsCode(block.declared)}, [], []);`,
    ...statements,
  ];
}

export function tagCode(
  tag: CompiledTag<string, Body>,
  block: Block,
  output: string,
  options: Options,
): string {
  const { plan, expressions, bodies } = tag;
  const assigned = bodies.flatMap((body) => [...body.block.assigned]);
  const variables = block.assign(new Set(plan.target ? [plan.target, ...assigned] : assigned));
  const jumps = new Set(bodies.flatMap((body) => [...body.block.jumps]));
  const { kind } = block.closure;
  const call = callCode(
    { plan, expressions, bodies: bodies.map((body) => closureOf(body, options)) },
    {
      scope: block.scope,
      locals: block.locals(),
      run: `__env.utils.easytag.${RUNNERS[kind] ?? 'run'}`,
      canWait: kind !== 'function',
      output,
    },
  );
  block.addTag();
  return [
    ...variables.map((name) => `var ${name};`),
    call,
    ...[...jumps].map((jump) => `if (__frame.jump === "${jump}") ${jumpCode(jump, block)}`),
  ].join('\n');
}

/** A `break` or `continue`. One that leaves a body ends it, and is done again after the tag. */
export function jumpCode(jump: string, block: Block): string {
  const body = block.bodyBeforeLoop;
  body?.jumps.add(jump);
  return body ? `{ __scope.outer.jump = "${jump}"; break __body; }` : `${jump};`;
}

/** An assignment in a body. It is handed on at once, since a function outside the body may read it. */
export function assignmentCode(assignment: string, names: readonly string[]): string {
  return [assignment, ...names.map((name) => `;__scope.keep("${name}", ${name});`)].join('\n');
}

function closureOf({ block, code }: Body, options: Options): string {
  const data = options.dataVarname;
  // What has been handed on may since have gone back to its first value, which would not count as a change.
  const statements = assignmentCode(block.hasTags ? `${locals(block, options)}\n${code}` : code, [
    ...block.assigned,
  ]);
  if (!isStrict(options)) return bodyCode(data, variablesOf(block, options), statements);
  // A copy of a missing variable would hide that it is missing.
  return bodyCode(data, [...block.assigned], `with (__env.utils.easytag.view(__scope)) {\n${code}\n}`);
}

function locals(level: Block, options: Options): string {
  return `__scope.locals = ${localsCode(variablesOf(level, options))};`;
}

function variablesOf({ mentioned, assigned }: Block, { dataVarname }: Options): string[] {
  return [...new Set([...mentioned, ...assigned])].filter((name) => name !== dataVarname);
}

function isStrict({ strict, autoDataVarname }: Options): boolean {
  return strict === true && autoDataVarname;
}
