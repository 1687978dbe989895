import { placedFailure } from '../../errors/failure.js';
import { TemplateRenderError } from '../../index.js';
import type { FilterEnvironment } from '../filters/filter.js';
import { pastLimit, type Limits } from '../limits.js';
import type { Settings } from '../settings.js';
import type { SourceToken } from '../syntax/token.js';
import type { Program } from './program.js';

/** One top-level render: what it has used of its limits, and the templates that it has loaded. */
export class Run {
  /** The length of the output before the node that is rendering. */
  written = 0;
  readonly maxOutput: number;
  private stepsLeft: number;
  private nodesLeft: number;
  private failure: Error | undefined;
  private programs: Map<string, Program> | undefined;

  constructor(readonly settings: Settings) {
    this.maxOutput = settings.limits.outputSize;
    this.stepsLeft = settings.limits.loopSteps;
    this.nodesLeft = settings.limits.renderedTags;
  }

  step(): void {
    if (--this.stepsLeft < 0) throw this.failure ?? this.exceed('loopSteps');
  }

  count(nodes: number): void {
    if ((this.nodesLeft -= nodes) < 0) throw this.exceed('renderedTags');
  }

  /** Fails at once if work that is sure to come would pass a limit. */
  foresee(steps: number, nodes: number): void {
    if (steps <= this.stepsLeft && nodes <= this.nodesLeft) return;
    // The error names the limit that would be passed first.
    throw this.exceed(nodes / this.nodesLeft > steps / this.stepsLeft ? 'renderedTags' : 'loopSteps');
  }

  exceed(limit: keyof Limits): Error {
    return this.abort(new TemplateRenderError(...pastLimit(this.settings.limits, limit)));
  }

  /** Gives an error the place of the tag or variable that it came from. */
  failureAt(token: SourceToken, cause: unknown): Error {
    const error = placedFailure(cause, `'${token.name || token.contents}'`, token.place);
    if (error.code === 'limit-exceeded') this.abort(error);
    return error;
  }

  /** Every later step fails too, or a tag that catches errors could keep a recursion going for ages. */
  private abort(error: Error): Error {
    this.stepsLeft = 0;
    return (this.failure ??= error);
  }

  /** Asks the engine once for each name, so that an include in a loop doesn't check its file each time. */
  load(name: string): Program {
    let program = this.programs?.get(name);
    if (!program) (this.programs ??= new Map()).set(name, (program = this.settings.load([name])));
    return program;
  }

  filterEnvironment(autoescape: boolean): FilterEnvironment {
    return { autoescape, timeZone: this.settings.timeZone, maxOutput: this.maxOutput };
  }
}
