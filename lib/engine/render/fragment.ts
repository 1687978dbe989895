import { didYouMean } from '../../errors/nearest.js';
import { TemplateRenderError } from '../../index.js';
import type { Carrier } from '../../run/carrier.js';
import { renderBlock } from './blocks.js';
import { checkLength, startPage, type Program } from './program.js';
import type { Scope } from './scope.js';
import { after, isWaiting, type Eventually } from './waiting.js';

/** Renders one block of a page, and runs nothing around it but the `extends` tags. `scope` must be new. */
export function renderFragment(
  program: Program,
  name: string,
  scope: Scope,
  carrier: Carrier,
): Eventually<string> {
  startPage(program, scope);
  return after(reachAncestors(program, scope, carrier), () => {
    const { lineage } = scope.page;
    if (!lineage.some(({ blocks }) => blocks.has(name))) throw unknownBlock(name, lineage);
    scope.autoescape = autoescapeAround(name, lineage) ?? scope.autoescape;
    return checkLength(renderBlock(name, undefined, scope, carrier), scope);
  });
}

function reachAncestors({ extension }: Program, scope: Scope, carrier: Carrier): Eventually<void> {
  if (!extension) return;
  const fail = (error: unknown) => {
    throw scope.run.failureAt(extension.token, error);
  };
  try {
    const reached = after(extension.reachParent(scope, carrier), (parent) =>
      reachAncestors(parent, scope, carrier),
    );
    return isWaiting(reached) ? reached.catch(fail) : reached;
  } catch (error) {
    fail(error);
  }
}

/** The page prints a block where the farthest ancestor that has it puts it, with the escaping of that place. */
function autoescapeAround(name: string, lineage: readonly Program[]): boolean | undefined {
  const { enclosure } = lineage.findLast(({ blocks }) => blocks.has(name))!.blocks.get(name)!;
  return typeof enclosure === 'string' ? autoescapeAround(enclosure, lineage) : enclosure;
}

function unknownBlock(name: string, lineage: readonly Program[]): Error {
  const names = [...new Set(lineage.flatMap(({ blocks }) => [...blocks.keys()]))];
  const hint = didYouMean(name, names) || (names.length > 0 ? ` It has: ${names.join(', ')}.` : '');
  const reason = `The template '${lineage[0]!.name ?? '<string>'}' has no block '${name}'.${hint}`;
  return new TemplateRenderError(reason, { code: 'unknown-block' });
}
