import type { Carrier, Host } from '../../adapter.js';
import { TemplateDoesNotExist, TemplateRenderError } from '../../index.js';
import { asError } from './failures.js';
import {
  settle,
  type ParseState,
  type Template,
  type Thenable,
  type Token,
  type Twig,
  type Variables,
} from './internals.js';
import type { Tracker } from './tracker.js';
import { fromTwig, toTwig } from './values.js';

export interface Frame {
  readonly state: ParseState;
  context: Variables;
  readonly expressions: readonly unknown[];
  readonly bodies: readonly Token[][];
}

export function createHost(twig: Twig, tracker: Tracker): Host<Frame> {
  const inTag = (carrier: Carrier, job: () => Thenable) => settle(tracker.at({ carrier, inTag: true }, job));

  /** Twig changes a state as it renders, and the tag's own must stay as it is at the tag. */
  function copyState({ state }: Frame, context: Variables): ParseState {
    const copy = new twig.ParseState(state.template, state.overrideBlocks, context);
    copy.macros = state.macros;
    copy.nestingStack = state.nestingStack.slice();
    return copy;
  }

  function convert(variables: Variables): Variables {
    for (const name of Object.keys(variables)) variables[name] = toTwig(twig, variables[name]);
    return variables;
  }

  function load({ state }: Frame, name: string): Template {
    try {
      return state.template.importFile(name);
    } catch (cause) {
      const { message } = asError(cause) as Error;
      if (!/^(Unable to find (the )?template|Cannot extend an inline)/.test(message)) throw asError(cause);
      throw new TemplateDoesNotExist(`There is no template '${name}'. ${message}`, { cause });
    }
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

    renderTemplate(frame, template, data, carrier) {
      const output = inTag(carrier, () => {
        const found = typeof template === 'string' ? load(frame, template) : (template as Template);
        return found.render(convert(data), { isInclude: true }, true) as Thenable;
      });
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
