import type { TextRewrite } from '../../compile/parser.js';
import type { Carrier } from '../../run/carrier.js';
import type { Evaluate } from '../expressions/operand.js';
import { DEFAULT_LIMITS } from '../limits.js';
import { misfit } from '../places/compare.js';
import { readBody, type Reading } from '../places/read.js';
import type { SourceToken } from '../syntax/token.js';
import type { Flow, Spot } from './flow.js';
import type { Scope } from './scope.js';
import type { RenderPart } from './sequence.js';
import type { Eventually } from './waiting.js';

export type { RenderPart };

/** A variable, which has `evaluate`, or a tag, which has `flow`. A variable's `render` is for plain text. */
export interface Node {
  readonly render: RenderPart;
  readonly token: SourceToken;
  readonly evaluate?: Evaluate | undefined;
  readonly flow?: Flow | undefined;
  /** The HTML that follows, where that is not what follows `token` in its template. */
  readonly next?: string;
  /** The template text that follows. */
  text: string;
}

/**
 * A run of text, variables and tags, as it was parsed. How its values are escaped depends on where its block or
 * template is printed, so it has a reading for each such spot.
 */
export class Body {
  text = '';
  readonly nodes: Node[] = [];
  /** Most bodies have only one reading. */
  private key: string | undefined;
  private reading: Reading | undefined;
  private others: Map<string, Reading> | undefined;

  /** `isPlain` says that its template is not HTML. */
  constructor(
    readonly isPlain = false,
    readonly limits = DEFAULT_LIMITS,
  ) {}

  /** Its tags and variables, as `limits.renderedTags` counts them. */
  get size(): number {
    return this.nodes.length;
  }

  addText(text: string): void {
    const last = this.nodes.at(-1);
    if (last) last.text += text;
    else this.text += text;
  }

  rewriteText(rewrite: TextRewrite): void {
    // A body's text follows a tag, so it never starts a line.
    this.text = rewrite(this.text, false);
    for (const node of this.nodes) node.text = rewrite(node.text, false);
  }

  render(scope: Scope, carrier: Carrier): Eventually<string> {
    return this.readFrom(scope.entry).sequence.render(scope, carrier);
  }

  /** The reading for a block or a template that is printed at `entry`. That of the outermost body makes the others'. */
  readFrom(entry: Spot): Reading {
    return this.readingFor(entry.key) ?? readBody(this, entry);
  }

  readingFor(key: string): Reading | undefined {
    return key === this.key ? this.reading : this.others?.get(key);
  }

  keep(key: string, reading: Reading): void {
    if ((this.key ??= key) === key) this.reading = reading;
    else (this.others ??= new Map()).set(key, reading);
  }

  /** What is wrong with printing this body at `spot`, as a block or a template. */
  problemAt(spot: Spot): Error | undefined {
    const { problem, ends } = this.readFrom(spot);
    return problem?.() ?? (spot.exits && spot.exits !== ends ? misfit(ends, spot.exits) : undefined);
  }

  /** Makes a new scope the one in which this body is printed at `spot`, as a block or a template. */
  enter(scope: Scope, spot: Spot): void {
    scope.entry = spot;
    const problem = scope.autoescape && this.problemAt(spot);
    if (problem) throw problem;
  }
}
