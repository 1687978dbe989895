import { storedPlan, stringLiteral, type CompiledTag } from '../../../adapter.js';
import type { Compiler, Locals, Node } from '../internals.js';

export interface CodeWriter extends Compiler {
  /** The names of the loop variables and macro arguments so far. */
  readonly localNames: Set<string>;
  /** Writes an expression whose value is waited for if `test`, which is code, says so of `result`. */
  awaited(write: () => void, test?: string): void;
  /**
   * Writes statements that end with `return`, as a routine of their own if something in them may wait.
   * A part of a tag names a variable to keep the generator function in, as making one is slow.
   */
  routine(write: () => void, keptIn?: string): void;
  /** Writes statements that put a body's text in the variable `output`. */
  output(body: Node, locals: Locals): void;
  /** Keeps a place for code that depends on what follows it. */
  reserve(): (code: string) => void;
}

/**
 * Writes the call of a tag. Its expressions, its bodies and the variables that Nunjucks keeps
 * out of frames are the cases of one function, which is the `Parts` that the host calls.
 */
export function writeTag(compiler: CodeWriter, tag: CompiledTag<Node, Node>, locals: Locals): void {
  const plan = stringLiteral(JSON.stringify(storedPlan(tag.plan)));
  const declare = compiler.reserve();
  const routines: string[] = [];
  const writePart = (part: number, write: () => void) => {
    routines.push(compiler._tmpid());
    compiler._emit(`case ${part}:`);
    compiler.routine(write, routines.at(-1));
  };
  compiler._emit(`${compiler.buffer} += `);
  compiler.awaited(() => {
    compiler._emit(`easytag.call(${plan}, ${compiler._templateName()}, context, frame, `);
    compiler._emit('(part, context, frame, given) => { switch (part) {\n');
    tag.expressions.forEach((expression, index) => {
      writePart(~index, () => {
        compiler._emit('return ');
        compiler.compile(expression, locals);
        compiler._emit(';\n');
      });
    });
    tag.bodies.forEach((body, index) => writePart(index, () => writeBody(compiler, body, locals)));
    for (const name of new Set([...compiler.localNames, tag.plan.target ?? ''])) {
      const local = locals.lookup(name);
      if (local) {
        compiler._emit(`case ${stringLiteral(name)}: return given ? [${local}] = given : [${local}];`);
      }
    }
    compiler._emit('}}, bodyTexts)');
  }, 'typeof result !== "string"');
  compiler._emit(';\n');
  if (routines.length > 0) declare(`var ${routines.join()};`);
}

/**
 * Loop variables, macros and their arguments are JavaScript variables, which no frame can hide. So a body works
 * on copies of those that it uses: they come from its scope if they are there, and go back if it has none.
 */
function writeBody(compiler: CodeWriter, body: Node, outer: Locals): void {
  const copyIn = compiler.reserve();
  let copies = '';
  // With the same parent, a macro in the body is exported if one beside the tag would be.
  const locals = Object.assign(outer.push(), { parent: outer.parent });
  locals.lookup = (name) => {
    const original = locals.variables[name] ? undefined : outer.lookup(name);
    if (original) {
      const copy = (locals.variables[name] = compiler._tmpid());
      copies += `var ${copy} = given ? easytag.fromScope(given, ${stringLiteral(name)}, ${original}) : ${original};`;
    }
    return locals.variables[name];
  };
  compiler.output(body, locals);
  for (const [name, copy] of Object.entries(locals.variables)) {
    const original = outer.lookup(name);
    if (original) compiler._emit(`if (!given) ${original} = ${copy};`);
  }
  compiler._emit('return output;');
  copyIn(copies);
}
