import { TemplateRenderError, type TemplateError } from '../errors/errors.js';
import { placedFailure } from '../errors/failure.js';
import { isPending, type Markup, type Output } from '../markup/rendering.js';
import { writtenIn } from '../page/assets.js';
import { DEADLINE, Deadline } from '../page/loads.js';
import type { Pass } from '../page/passes.js';
import type { Call } from '../run/call.js';
import { callsAround } from '../run/carrier.js';
import { callOf } from '../run/handler-context.js';
import { optionsAt } from '../run/request.js';
import type { Context, NodeList, Variables } from '../tag/context.js';
import { EasyTag } from '../tag/easy-tag.js';
import { contentsAround } from './contents.js';

/** These end the whole render, or are mistakes that a fallback would only hide. */
const PASS_THROUGH = ['limit-exceeded', 'async-in-sync-render', 'crosses-defer', 'changing-argument'];

/**
 * Prints its `rescue` section if its body fails, and gives the error to the option `onError`.
 *
 * @example
 * ```ts
 * install(environment, [Prices, Attempt]);
 * // {% attempt timeout=200 %}{% prices %}{% rescue %}No prices just now.{% endattempt %}
 * ```
 */
export class Attempt extends EasyTag {
  static override tagName = 'attempt';
  static override tagOptions = { description: 'Prints its rescue section if its body fails.' };
  static override endTag = true;
  static override intermediateTags = [{ name: 'rescue', max: 1 }];
  static override args = {
    attempt: [
      {
        name: 'timeout',
        type: Number,
        optional: true,
        description: 'A deadline in milliseconds for the loads inside.',
      },
    ],
    rescue: [],
  };

  /** @internal */
  [DEADLINE]: Deadline | undefined;
  #hasFailed = false;

  attempt(context: Context, nodelist: NodeList, timeout: number | null | undefined): Output {
    const call = callOf(context)!;
    if (typeof timeout === 'number') {
      if (timeout < 0) {
        throw new TemplateRenderError("A timeout can't be negative.", { code: 'bad-argument' });
      }
      this[DEADLINE] = new Deadline(timeout, call.render.pass !== undefined);
    }
    const takeBack = checkpoint(call);
    const recover = (thrown: unknown) => {
      const error = placedFailure(thrown, "The body of 'attempt'", call.site.place);
      if (call.render.fatalError !== undefined || passesThrough(error)) throw thrown;
      takeBack();
      this[DEADLINE] = undefined;
      // Where a load inside is missing, a later pass will tell whether the failure is real.
      this.#hasFailed = !call.incompleteIn;
      if (this.#hasFailed) report(error, call);
      return '';
    };
    let body;
    try {
      body = nodelist.render(context);
    } catch (error) {
      return recover(error);
    }
    if (!isPending(body)) return body;
    return call.after(
      body.then((markup: Markup) => markup.html, recover),
      (html) => html,
    );
  }

  rescue(context: Context, nodelist: NodeList): Output {
    return this.#hasFailed && nodelist.render(context);
  }
}

/** An HTTP status below 500 is an answer, such as "not found". A client's 0 and a program's exit code are failures. */
function passesThrough(error: TemplateError & { status?: unknown; statusCode?: unknown }): boolean {
  const status = error.status ?? error.statusCode;
  return PASS_THROUGH.includes(error.code) || (typeof status === 'number' && status >= 100 && status < 500);
}

/** Gives a function that takes back the slots, children and assets that are added from now on. */
function checkpoint(call: Call): () => void {
  const around = contentsAround(call);
  const contents = around?.isBeyondEdge ? undefined : around;
  const before = contents && { ...contents, slots: [...contents.slots] };
  const counts = contents?.children.map(({ length }) => length);
  const written = call.render.owner ? undefined : writtenIn(call.render);
  const writtenCount = written?.size;
  return () => {
    call.assets = undefined;
    for (const asset of [...(written ?? [])].slice(writtenCount)) written!.delete(asset);
    if (!contents) return;
    contents.assets = before!.assets;
    contents.slots.splice(0, Infinity, ...before!.slots);
    contents.children.forEach((list, index) => (list.length = counts![index]!));
  };
}

function report(error: TemplateError, call: Call): void {
  const { render, site } = call;
  const { onError } = optionsAt(call, site.settings, (options) => options.onError !== undefined);
  const send = () => (onError ? onError(error, (render.data ?? {}) as Variables) : console.error(error));
  if (!render.pass) return send();
  const mayBeKept = callsAround(call.outer).some((each) => each.site.mayCache);
  (render.pass as Pass).reports.push({ key: `${site.stateKey} ${error.message}`, mayBeKept, send });
}
