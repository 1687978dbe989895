import { didYouMean } from '../../errors/nearest.js';
import { TemplateRenderError } from '../../index.js';
import type { Carrier } from '../../run/carrier.js';
import { renderBlock } from './blocks.js';
import { START, type Spot } from './flow.js';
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
    const { spot, autoescape } = settingOf(name, lineage);
    scope.autoescape = autoescape ?? scope.autoescape;
    return checkLength(renderBlock(name, undefined, scope, carrier, spot), scope);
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
function settingOf(
  name: string,
  lineage: readonly Program[],
): { spot: Spot; autoescape: boolean | undefined } {
  const { body, blocks } = lineage.findLast((program) => program.blocks.has(name))!;
  const { flow, outer, autoescape } = blocks.get(name)!;
  const around = outer === undefined ? { spot: START, autoescape } : settingOf(outer, lineage);
  (outer === undefined ? body : blocks.get(outer)!.body).readFrom(around.spot);
  return { spot: flow.spotIn({ entry: around.spot }), autoescape: autoescape ?? around.autoescape };
}

function unknownBlock(name: string, lineage: readonly Program[]): Error {
  const names = [...new Set(lineage.flatMap(({ blocks }) => [...blocks.keys()]))];
  const hint = didYouMean(name, names) || (names.length > 0 ? ` It has: ${names.join(', ')}.` : '');
  const reason = `The template '${lineage[0]!.name ?? '<string>'}' has no block '${name}'.${hint}`;
  return new TemplateRenderError(reason, { code: 'unknown-block' });
}
