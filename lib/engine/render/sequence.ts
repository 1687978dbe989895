import type { Carrier } from '../../run/carrier.js';
import type { SourceToken } from '../syntax/token.js';
import type { Scope } from './scope.js';
import type { Eventually } from './waiting.js';

/** A compiled tag or variable. */
export type RenderPart = (scope: Scope, carrier: Carrier) => Eventually<string>;

interface Part {
  readonly render: RenderPart;
  readonly token: SourceToken;
  /** The template text that follows. */
  text: string;
}

/** Text, variables and tags that are ready to render. Errors get their place here, so that parts need not know theirs. */
export class Sequence {
  text = '';
  readonly parts: Part[] = [];

  /** `size` is what a rendering counts towards `limits.renderedTags`. */
  constructor(private readonly size = 0) {}

  addText(text: string): void {
    const last = this.parts.at(-1);
    if (last) last.text += text;
    else this.text += text;
  }

  add(render: RenderPart, token: SourceToken): void {
    this.parts.push({ render, token, text: '' });
  }

  render(scope: Scope, carrier: Carrier): Eventually<string> {
    const { parts } = this;
    if (parts.length === 0) return this.text;
    const { run } = scope;
    const before = run.written;
    let html = this.text;
    let index = 0;
    run.count(this.size);
    try {
      for (; index < parts.length; index++) {
        const part = parts[index]!;
        const piece = part.render(scope, carrier);
        if (typeof piece !== 'string') return this.finish(scope, carrier, before, html, index, piece);
        html = html + piece + part.text;
        if ((run.written = before + html.length) > run.maxOutput) throw run.exceed('outputSize');
      }
    } catch (error) {
      throw run.failureAt(parts[index]!.token, error);
    }
    return html;
  }

  /** Goes on from the first part that had to wait. */
  private async finish(
    scope: Scope,
    carrier: Carrier,
    before: number,
    html: string,
    from: number,
    waiting: Promise<string>,
  ): Promise<string> {
    const { run } = scope;
    for (let index = from; index < this.parts.length; index++) {
      const part = this.parts[index]!;
      try {
        const piece = index === from ? waiting : part.render(scope, carrier);
        html = html + (typeof piece === 'string' ? piece : await piece) + part.text;
        if ((run.written = before + html.length) > run.maxOutput) throw run.exceed('outputSize');
      } catch (error) {
        throw run.failureAt(part.token, error);
      }
    }
    return html;
  }
}
