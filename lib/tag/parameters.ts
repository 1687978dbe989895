import { TagDefinitionError } from '../errors/errors.js';
import type { ArgDeclaration } from './declarations.js';
import { defaultProblem } from './defaults.js';
import { isPositional, type Parameter } from './definition.js';
import { camelCase, checkName, checkOptions } from './names.js';
import { readSignature, type SignatureParameter } from './signature.js';

const OPTIONS = 'name default optional type choices rest keywords flag word after named description'.split(
  ' ',
);

/** The parameters of a tag or section: the declared ones, or else those of `fn` after the `leading` ones. */
export function defineParameters(
  owner: string,
  fn: (...args: never[]) => unknown,
  leading: number,
  declared: readonly (string | ArgDeclaration | undefined)[] | undefined,
): Parameter[] {
  const fail = (problem: string) => new TagDefinitionError(`'${owner}' ${problem}`, 'bad-arguments');
  const signature = readSignature(fn)?.filter(({ rest }, index) => rest || index >= leading);
  const declarations = Array.from(declared ?? fromSignature(signature, fail), (declaration, index) => {
    if (declaration === undefined) throw fail(undeclared(signature?.[index]));
    return typeof declaration === 'string' ? { name: declaration } : declaration;
  }).sort((a, b) => Number(a.rest === true) - Number(b.rest === true));

  // A rest parameter takes whatever is declared, and parameters after a declared rest take its values.
  const surplus = declarations.at(-1)?.rest ? undefined : signature?.[declarations.length];
  if (surplus && !surplus.rest) throw fail(undeclared(surplus));

  const parameters = declarations.map((declaration, index) =>
    defineParameter(owner, declaration, { defaultSource: signature?.[index]?.defaultSource }),
  );
  const swap = signature && findSwap(parameters, signature);
  if (swap) throw fail(swap);
  return checkTogether(owner, parameters);
}

export function checkTogether(owner: string, parameters: Parameter[]): Parameter[] {
  const problem = findConflict(parameters);
  if (problem) throw new TagDefinitionError(`'${owner}' ${problem}`, 'bad-arguments');
  return parameters;
}

/**
 * Arguments reach parameters by position, so two that have each other's names are swapped. To bind them by name
 * would give another result once a minifier has renamed the parameters.
 */
function findSwap(
  parameters: readonly Parameter[],
  signature: readonly SignatureParameter[],
): string | undefined {
  const taken = signature.map(({ name }) => name && camelCase(name));
  const placeOf = ({ name }: Parameter) => taken.indexOf(camelCase(name));
  const misplaced = parameters.filter((parameter, index) => ![-1, index].includes(placeOf(parameter)));
  // A minifier's letters may match some short names by chance, as those of `r, g, b, a`.
  const isMinified =
    taken.every((name) => name?.length === 1) && parameters.some((each) => placeOf(each) < 0);
  if (misplaced.length < 2 || isMinified) return undefined;
  const [first] = misplaced as [Parameter];
  const receiver = signature[parameters.indexOf(first)]?.name;
  const inOrder = [...misplaced].sort((a, b) => placeOf(a) - placeOf(b)).map(({ name }) => `'${name}'`);
  return (
    `declares its arguments in another order than its parameters, so '${first.name}' would go to ` +
    `${receiver ? `the parameter '${receiver}'` : 'another parameter'}. Declare them in the order ${inOrder.join(', ')}.`
  );
}

function fromSignature(
  signature: readonly SignatureParameter[] | undefined,
  fail: (problem: string) => Error,
): ArgDeclaration[] {
  if (!signature || signature.some(({ name }) => name === undefined)) {
    const why = signature ? 'it destructures a parameter' : 'it is a bound or native function';
    throw fail(`has a signature that can't be read, as ${why}. Declare its arguments with @Arg or args.`);
  }
  return signature.map(({ name, rest }) => ({ name: name!, rest, keywords: name === 'kwargs' && !rest }));
}

function undeclared(parameter: SignatureParameter | undefined): string {
  const which = parameter?.name ? `its parameter '${parameter.name}'` : 'one of its parameters';
  return `declares some arguments, but not ${which}. Declare each with @Arg or args.`;
}

/** Where an argument goes, with the default that it has there. */
type Destination = Partial<Pick<Parameter, 'defaultSource' | 'field' | 'initial'>>;

export function defineParameter(
  owner: string,
  declaration: ArgDeclaration,
  { defaultSource, field, initial }: Destination,
): Parameter {
  const { name, type, choices, after, named, description } = declaration;
  checkName(name, `an argument of '${owner}'`);
  const subject = `The argument '${name}' of '${owner}'`;
  const fail = (problem: string) => new TagDefinitionError(`${subject} ${problem}`, 'bad-arguments');
  checkOptions(declaration, OPTIONS, subject);
  if (after !== undefined) checkName(after, `the word before '${name}'`);

  const roles = (['rest', 'keywords', 'flag', 'after'] as const).filter((role) => declaration[role]);
  if (declaration.flag && declaration.word) throw fail("can't have both 'flag' and 'word'.");
  if (named && (declaration.rest || after)) throw fail(`can't have both '${roles[0]}' and 'named'.`);
  if (initial !== undefined && declaration.default !== undefined && initial !== declaration.default) {
    throw fail("has both a 'default' and an initializer. Keep the initializer.");
  }
  if ((declaration.rest || declaration.keywords) && declaration.default !== undefined) {
    throw fail(`can't have both '${roles[0]}' and 'default'. A field may have an initializer.`);
  }
  if (roles.length > 1) throw fail(`can't have both '${roles[0]}' and '${roles[1]}'.`);
  if (
    type !== undefined &&
    type !== Number &&
    type !== String &&
    type !== Boolean &&
    !('~standard' in Object(type))
  ) {
    throw fail('has a type that is not Number, String, Boolean or a Standard Schema.');
  }
  if (choices !== undefined && !(Array.isArray(choices) && choices.length > 0)) {
    throw fail('has choices that are not a list of values.');
  }

  const word = declaration.word === true;
  const kind = roles[0] === undefined || roles[0] === 'after' ? (word ? 'word' : 'value') : roles[0];
  const isOne = kind === 'value' || kind === 'word';
  const optional =
    declaration.optional || 'default' in declaration || defaultSource !== undefined || initial !== undefined;
  const parameter: Parameter = {
    name,
    kind,
    word,
    required: isOne && !optional,
    // A flag always has a value, so the parameter's own default would never apply. Minifiers write `!0`.
    default:
      kind === 'flag'
        ? (declaration.default ?? initial ?? /^(true|!0)$/.test(defaultSource ?? ''))
        : declaration.default,
    defaultSource,
    type,
    choices,
    after,
    field,
    initial,
    named: isOne && named === true,
    description,
  };
  const problem = defaultProblem(parameter);
  if (problem) throw fail(problem);
  return parameter;
}

function findConflict(parameters: readonly Parameter[]): string | undefined {
  const repeated = (values: readonly (string | undefined)[]) =>
    values.find((value, index) => value !== undefined && values.indexOf(value) < index);
  const name = repeated(parameters.map(({ name }) => name));
  if (name) return `has two arguments named '${name}'.`;
  const kind = repeated(
    parameters.map(({ kind }) => (kind === 'rest' || kind === 'keywords' ? kind : undefined)),
  );
  if (kind) return `has two ${kind} arguments, and may have one.`;
  const word = repeated(parameters.map(({ kind, name, after }) => (kind === 'flag' ? name : after)));
  if (word) return `uses the word '${word}' for two arguments.`;

  const positional = parameters.filter(isPositional);
  const optional = positional.find(({ required }) => !required);
  const late = optional && positional.slice(positional.indexOf(optional)).find(({ required }) => required);
  return (
    late &&
    `has the required argument '${late.name}' after the optional '${optional.name}'. Put it first, or give one of them { named: true }.`
  );
}
