import type { Carrier, Host, Variables } from '../../../adapter.js';
import { TemplateDoesNotExist, TemplateRenderError } from '../../../index.js';
import { asError } from '../failures.js';
import {
  settle,
  type ParseState,
  type Template,
  type Thenable,
  type Token,
  type Twig,
} from '../internals.js';
import type { Tracker } from './tracker.js';
import { fromTwig, toTwig } from './values.js';

export interface TagFrame {
  readonly state: ParseState;
  context: Variables;
  readonly expressions: readonly unknown[];
  readonly bodies: readonly Token[][];
}

export function createHost(twig: Twig, tracker: Tracker): Host<TagFrame> {
  const inTag = (carrier: Carrier, job: () => Thenable) => settle(tracker.at({ carrier, inTag: true }, job));

  /** Twig changes a state as it renders, and the tag's own must stay as it is at the tag. */
  function copyState({ state }: TagFrame, context: Variables): ParseState {
    const copy = new twig.ParseState(state.template, state.overrideBlocks, context);
    copy.macros = state.macros;
    copy.nestingStack = state.nestingStack.slice();
    return copy;
  }

  function convert(variables: Variables): Variables {
    for (const name of Object.keys(variables)) variables[name] = toTwig(twig, variables[name]);
    return variables;
  }

  return {
    evaluate(frame, index, carrier) {
      const { state, context, expressions } = frame;
      // `parent()` and `block()` read the state's context, which a macro call moves.
      state.context = context;
      try {
        const value = inTag(carrier, () =>
          twig.expression.parseAsync.call(state, expressions[index], context),
        );
        if (!(value instanceof Promise)) return fromTwig(value);
        const later = value.then(fromTwig, (error) => Promise.reject(asError(error)));
        if (carrier.cannotWait === undefined) return later;
        later.catch(() => {});
        throw new TemplateRenderError(
          `An argument has to wait, and this render can't. ${carrier.cannotWait}`,
          { code: 'async-in-sync-render' },
        );
      } catch (error) {
        throw asError(error);
      }
    },

    renderBody(frame, index, scope, carrier) {
      const variables = scope ? { ...frame.context, ...convert(scope) } : frame.context;
      const state = copyState(frame, variables);
      const finish = (output: unknown) => {
        // After a macro call Twig assigns to a copy of the variables.
        if (!scope) frame.context = state.context;
        return String(output);
      };
      const output = inTag(carrier, () => state.parse(frame.bodies[index]!, variables, true));
      return output instanceof Promise ? output.then(finish) : finish(output);
    },

    findTemplate({ state }, name) {
      try {
        return state.template.importFile(name);
      } catch (thrown) {
        if (thrown instanceof TemplateDoesNotExist) return undefined;
        const error = asError(thrown) as Error;
        if (/^(Unable to find (the )?template|Cannot extend an inline)/.test(error.message)) return error;
        throw error;
      }
    },

    renderTemplate(_frame, template, data, carrier) {
      const output = inTag(
        carrier,
        () => (template as Template).render(convert(data), { isInclude: true }, true) as Thenable,
      );
      return output instanceof Promise ? output.then(String) : String(output);
    },

    isTemplate: (template) => template instanceof twig.Template,

    get: ({ context }, name) =>
      name in Object.prototype && !Object.hasOwn(context, name) ? undefined : fromTwig(context[name]),

    set({ context }, name, value) {
      const property = { value: toTwig(twig, value), writable: true, enumerable: true, configurable: true };
      if (name === '__proto__') Object.defineProperty(context, name, property);
      else context[name] = property.value;
    },
  };
}
