import { whereRead, type Carrier } from '../../run/carrier.js';
import { Markup, TemplateSyntaxError } from '../../index.js';
import type { Body } from './body.js';
import type { Spot } from './flow.js';
import type { Page } from './program.js';
import type { Scope } from './scope.js';
import { after, type Eventually } from './waiting.js';

/** The variable `block`. */
export class BlockVariable {
  readonly #page: Page;

  constructor(
    readonly name: string,
    page: Page,
  ) {
    this.#page = page;
  }

  /** `block.super`, which sees the variables at the place where it is written. With a `spot` it is only printed. */
  static renderSuper(block: BlockVariable, scope: Scope, carrier: Carrier, spot?: Spot): Eventually<Markup> {
    if (block.#page.lineage.length === 1) {
      throw new TemplateSyntaxError("'block.super' needs a parent, and this template extends none.", {
        code: 'no-parent-block',
      });
    }
    return after(
      block.#page === scope.page
        ? renderBlock(block.name, undefined, scope, spot ? carrier : whereRead(carrier), spot ?? scope.entry)
        : '',
      (html) => new Markup(html),
    );
  }
}

/** Renders the first override of a block that is not rendering already, or else `fallback`. */
export function renderBlock(
  name: string,
  fallback: Body | undefined,
  outer: Scope,
  carrier: Carrier,
  spot: Spot,
) {
  const { lineage } = outer.page;
  let open = outer.block;
  while (open && open.name !== name) open = open.outer;
  let level = open ? open.level + 1 : 0;
  while (level < lineage.length && !lineage[level]!.blocks.has(name)) level++;
  const body = lineage[level]?.blocks.get(name)?.body ?? fallback;
  if (!body) return '';
  outer.run.step();
  const scope = outer.childWith('block', new BlockVariable(name, outer.page));
  scope.block = { name, level, outer: outer.block };
  body.enter(scope, spot);
  return body.render(scope, carrier);
}
