import { Installation, recogniseSafeStrings } from '../../adapter.js';
import {
  TagDefinitionError,
  TemplateRenderError,
  type Installable,
  type InstallOptions,
} from '../../index.js';
import { wrapCompilers } from './compile.js';
import { fromCall, suggestNames } from './helper-errors.js';
import { fits, type Environment, type HelperOptions } from './internals.js';
import { profile } from './profile.js';
import { Render, RENDER_KEY } from './render.js';

/** `Handlebars` itself, what `Handlebars.create()` returns, or the same from `handlebars/runtime`. */
interface HandlebarsInstance {
  registerHelper(name: string, helper: never): void;
}

/** Adds tags, and the tags and filters of libraries, to one Handlebars instance. */
export function install(
  handlebars: HandlebarsInstance,
  tags: readonly Installable[],
  options: InstallOptions = {},
): void {
  const engine = handlebars as Partial<Environment>;
  if (!fits(engine)) {
    throw new TagDefinitionError(
      'install needs an instance of Handlebars 4.7.2 or a later 4.7, such as Handlebars.create().',
      'unsupported',
    );
  }
  Installation.install(engine, profile, tags, options, (installation) => {
    recogniseSafeStrings(isSafeString);
    engine.registerHelper(RENDER_KEY, new Render(installation));
    suggestNames(engine, installation);
    if ('compile' in engine) wrapCompilers(engine as Environment, installation);
    return {
      addTag({ name }) {
        engine.registerHelper(name, () => {
          throw new TemplateRenderError(
            `'${name}' is a tag, but this template was compiled without it. Call install first, and compile the template's text.`,
            { code: 'outdated-template' },
          );
        });
      },
      addFilter({ name }, run) {
        engine.registerHelper(name, function (this: unknown, ...args: unknown[]) {
          const call = args.pop() as HelperOptions;
          // With no value it is no use of the filter, so `{{title}}` still prints the data.
          if (args.length === 0) return call.lookupProperty(this, name);
          try {
            return run(args[0], args.slice(1), profile.gaps.async);
          } catch (error) {
            throw fromCall(error, call);
          }
        });
      },
    };
  });
}

/** Holds for the `SafeString` of any copy of Handlebars. */
function isSafeString(value: { toHTML?: unknown }): boolean {
  return value.toHTML !== undefined && value.toHTML === value.toString && typeof value.toHTML === 'function';
}
