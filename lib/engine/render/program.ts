import type { Carrier } from '../../run/carrier.js';
import type { Settings } from '../settings.js';
import type { SourceToken } from '../syntax/token.js';
import type { Body } from './body.js';
import { compactUnlessLarge } from './compact.js';
import { START, type Flow, type Spot } from './flow.js';
import type { Scope } from './scope.js';
import { after, type Eventually } from './waiting.js';

/** What a template compiles to. */
export interface Program {
  readonly name: string | undefined;
  readonly body: Body;
  readonly blocks: ReadonlyMap<string, Block>;
  readonly extension: Extension | undefined;
  readonly settings: Settings;
}

export interface Block {
  readonly token: SourceToken;
  readonly body: Body;
  readonly flow: Flow;
  /** The name of the block around it. */
  readonly outer: string | undefined;
  /** The setting of an `autoescape` around it, within that block. */
  readonly autoescape: boolean | undefined;
}

/** A template's `extends` tag. */
export interface Extension {
  readonly token: SourceToken;
  /** The parent's whole name, if that is a literal. */
  readonly parentName: string | undefined;
  /** Finds the parent, and adds it to the page's lineage. */
  reachParent(scope: Scope, carrier: Carrier): Eventually<Program>;
}

/** One rendering of a template with its parents. Each include has its own. */
export interface Page {
  /** The template, and then the parents that it has reached. */
  readonly lineage: Program[];
  readonly depth: number;
  /** What tags such as `cycle` remember. */
  states: Map<object, number> | undefined;
}

/** Where a `Template` holds its program. No lookup reaches a symbol, and every copy of this package knows it. */
export const PROGRAM = Symbol.for('easytag.program');

export function programOf(template: unknown): Program | undefined {
  return (template as { [PROGRAM]?: Program } | undefined)?.[PROGRAM];
}

/** Throws if a value of a template can't be made safe when that is a page. What it prints of others is read later. */
export function checkPlaces(program: Program): Program {
  const problem = program.settings.autoescape && program.body.problemAt(START);
  if (problem) throw problem;
  return program;
}

/** `scope` must be new, and becomes the template's outermost one. */
export function renderProgram(
  program: Program,
  scope: Scope,
  carrier: Carrier,
  spot = START,
): Eventually<string> {
  startPage(program, scope);
  program.body.enter(scope, spot);
  return checkLength(program.body.render(scope, carrier), scope);
}

export function startPage(program: Program, scope: Scope): void {
  scope.page = { lineage: [program], depth: depthIn(scope.page) + 1, states: undefined };
  scope.block = undefined;
  checkDepth(scope);
}

/** A body checks its length at each node, and plain text has none. */
export function checkLength(html: Eventually<string>, scope: Scope): Eventually<string> {
  if (typeof html === 'string' && html.length > scope.run.maxOutput) throw scope.run.exceed('outputSize');
  return html;
}

export function renderIncluded(
  program: Program,
  scope: Scope,
  carrier: Carrier,
  spot?: Spot,
): Eventually<string> {
  scope.run.step();
  return after(renderProgram(program, scope, carrier, spot), compactUnlessLarge);
}

export function checkDepth({ page, run }: Scope): void {
  if (depthIn(page) > run.settings.limits.depth) throw run.exceed('depth');
}

function depthIn(page: Page | undefined): number {
  return page ? page.depth + page.lineage.length - 1 : -1;
}
