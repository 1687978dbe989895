import { showValue } from '../errors/failure.js';
import { isMarkup } from '../markup/rendering.js';
import { convertArgument } from './convert.js';
import type { Parameter } from './definition.js';

/** The declared default, a field's initial value, or the handler's own default where its source is a plain value. */
export function defaultOf({ kind, default: declared, initial, defaultSource }: Parameter): unknown {
  if (declared !== undefined) return declared;
  if (defaultSource === undefined) {
    // An instance, such as `new Date()`, says nothing about what the next call gets.
    const isInstance =
      Object(initial) === initial && ![Object, Array].some((type) => initial!.constructor === type);
    return kind === 'rest' || kind === 'keywords' || isInstance ? undefined : initial;
  }
  try {
    return /^'([^'\\]*)'$/.exec(defaultSource)?.[1] ?? JSON.parse(defaultSource);
  } catch {
    return undefined;
  }
}

/** Finishes "The argument 'x' of 'tag' …", if its default is no value that the argument could have. */
export function defaultProblem(parameter: Parameter): string | undefined {
  return outsideChoices(parameter) ?? outsideType(parameter);
}

function outsideChoices(parameter: Parameter): string | undefined {
  const value = defaultOf({ ...parameter, defaultSource: undefined });
  if (!parameter.choices || value === undefined || value === null) return undefined;
  const result = convertArgument({ ...parameter, type: undefined }, value);
  return 'problem' in result ? `has a default that ${result.problem}` : undefined;
}

/** A default is never converted, since JavaScript itself applies an initializer or a parameter's default. */
function outsideType(parameter: Parameter): string | undefined {
  const type = parameter.type ?? (parameter.kind === 'flag' ? Boolean : undefined);
  const value = defaultOf(parameter);
  if (!type || value === undefined || value === null) return undefined;
  const result = convertArgument({ ...parameter, type }, value);
  if ('~standard' in type) {
    // A default stands for the schema's output, and a schema can judge only input. So only the option is checked.
    if (parameter.default === undefined) return undefined;
    if ('value' in result && typeof result.value === typeof value) return undefined;
    const problem =
      'value' in result ? `turns into ${showValue(result.value)}` : `refuses: it ${result.problem}`;
    return `has a default that its schema ${problem}. Correct it. If it is what the schema puts out, make it the field's initializer or the parameter's default.`;
  }
  const wanted = type.name.toLowerCase();
  if (typeof value === wanted || (type === String && isMarkup(value))) return undefined;
  const fix = 'value' in result ? showValue(result.value) : `a ${wanted}`;
  return `is a ${wanted}, but its default is ${showValue(value)}. Make the default ${fix}, or leave it out.`;
}
