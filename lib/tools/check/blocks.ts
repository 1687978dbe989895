// How a block's values are escaped depends on where a parent prints it, which the engine learns only at a render.
import { withFindings } from '../../compile/findings.js';
import type { Body } from '../../engine/render/body.js';
import { START, type Spot } from '../../engine/render/flow.js';
import { programOf, type Program } from '../../engine/render/program.js';
import { TemplateError } from '../../errors/errors.js';

/** Throws if a value in a built-in template's own blocks can't be made safe in the parent that it names. */
export function checkBlocks(template: unknown): void {
  const own = programOf(template);
  const lineage = own?.extension && own.settings.autoescape ? lineageOf(own) : undefined;
  if (!lineage) return;
  const seen = new Set<string>();
  const visit = ({ blocks }: Program, around: string | undefined, body: Body, entry: Spot) => {
    body.readFrom(entry);
    for (const [name, { flow, outer, autoescape }] of blocks) {
      if (outer !== around || autoescape === false || seen.has(name)) continue;
      seen.add(name);
      const spot = flow.spotIn({ entry });
      const winner = lineage.find((program) => program.blocks.has(name))!;
      const block = winner.blocks.get(name)!;
      const problem = winner === own && block.body.problemAt(spot);
      if (problem) throw (problem as TemplateError).locate(block.token.place);
      visit(winner, name, block.body, spot);
    }
  };
  const root = lineage.at(-1)!;
  visit(root, undefined, root.body, START);
}

/** There is none if a parent is computed, missing or broken. A broken one has a check of its own. */
function lineageOf(own: Program): Program[] | undefined {
  const lineage = [own];
  for (let { extension } = own; extension; { extension } = lineage.at(-1)!) {
    const parent = extension.parentName === undefined ? undefined : find(own, extension.parentName);
    if (!parent || lineage.includes(parent)) return undefined;
    lineage.push(parent);
  }
  return lineage;
}

function find({ settings }: Program, name: string): Program | undefined {
  try {
    return withFindings({ errors: [], inspect() {} }, () => settings.find(name, 0));
  } catch (error) {
    if (error instanceof TemplateError) return undefined;
    throw error;
  }
}
