// One use of a tag: its arguments against its declaration, and the variables that it gives.
import { findWord, type Expression, type Statement, type TagStatement } from '../../contract/typing.js';
import { isNamed, type Parameter, type SectionDefinition, type TagDefinition } from '../../tag/definition.js';
import type { ArgumentPlan, SectionPlan } from '../../tag/plan.js';
import { faultAt, type Written } from './declaration.js';
import type { Observer } from './evaluate.js';
import { argumentProblem } from './fit.js';
import type { Scope } from './scope.js';
import { ANY, isAny, literal, nameOf, union, variable, type Member, type Value } from './shape.js';
import { variablesOf, type Names } from './tag-variables.js';

/** What TypeScript, or a component's file, says of tags. */
export interface TagKnowledge {
  parameterType(tag: TagDefinition, section: SectionDefinition, parameter: Parameter): Value;
  scopeType(tag: TagDefinition): Value;
}

interface Use {
  readonly statement: TagStatement;
  /** Those of its expressions. */
  readonly values: readonly Value[];
  readonly scope: Scope;
}

export function checkTag(
  use: Use,
  tags: TagKnowledge,
  observer: Observer,
  walk: (body: readonly Statement[], scope: Scope) => void,
): void {
  const { statement, scope } = use;
  const { definition, plan, bodies } = statement;
  plan.sections.forEach((given, index) => {
    const section = index === 0 ? definition.opening : definition.sections.get(given.name)!;
    new ArgumentCheck(use, section, given, tags, observer).run();
  });

  const { body, assigned, lendsContext } = variablesOf(definition);
  // A computed name is as a rule one that the template has given: {% repeat 3 as row %}.
  const words = plan.sections.flatMap((section) =>
    section.arguments.flatMap(({ value }) => (typeof value === 'string' ? value : [])),
  );
  const namesOf = ({ literal, computed }: Names) => (computed ? [...literal, ...words] : literal);
  for (const name of namesOf(assigned)) scope.assign(name, ANY);
  const takesNames = words.length > 0 || definition.opening.parameters.some(({ word }) => word);
  if (lendsContext || (assigned.computed && !takesNames)) scope.open();

  if (bodies.length > 0) {
    const own =
      'scope' in definition.tagClass.prototype && definition.component ? tags.scopeType(definition) : [];
    // Only a type that takes any name has a member '?'.
    const isOpen = body.computed || own.some((shape) => shape.member('?')) || scope.setting.isOpen;
    const names = [
      ...namesOf({ ...body, computed: body.computed || isAny(own) }).map((name) => variable(name, ANY)),
      ...membersOf(own),
    ];
    const inner = scope.child(names, { isOpen });
    for (const statements of bodies) walk(statements, inner);
  }
  if (plan.target !== undefined) scope.assign(plan.target, ANY);
}

/** Where a `scope` returns objects of several types, a name is of any of those that it has. */
function membersOf(value: Value): Member[] {
  const members = value.flatMap((shape) => shape.members());
  return members.map((member) => ({
    ...member,
    value: () => union(members.filter(({ name }) => name === member.name).map((each) => each.value())),
  }));
}

class ArgumentCheck {
  constructor(
    private readonly use: Use,
    private readonly section: SectionDefinition,
    private readonly given: SectionPlan,
    private readonly tags: TagKnowledge,
    private readonly observer: Observer,
  ) {}

  run(): void {
    const { parameters } = this.section;
    const spreads: ArgumentPlan[] = [];
    for (const argument of this.given.arguments) {
      const parameter = parameters.find(({ name }) => name === argument.to);
      if (!parameter) spreads.push(argument);
      else if (!parameter.word) {
        this.judge(argument, () => this.problemOf(parameter, this.valueOf(argument), argument.key));
      }
    }
    // The compiler leaves an empty spread in the place of arguments that it has refused.
    if (spreads[0]?.expression !== undefined) this.judge(spreads[0], () => this.problemOfSpreads(spreads));
  }

  private problemOfSpreads(spreads: readonly ArgumentPlan[]): string | undefined {
    const shapes = union(spreads.map((spread) => this.valueOf(spread)));
    if (shapes.length === 0 || shapes.some(({ kind }) => kind !== 'object')) return undefined;
    const left = this.section.parameters.filter(
      (each) => isNamed(each) && !this.given.arguments.some(({ to }) => to === each.name),
    );
    for (const parameter of left) {
      const found = shapes.flatMap((shape) => shape.member(parameter.name) ?? []);
      if (found.length === 0 && parameter.required) {
        return `'${this.given.name}' needs the argument '${parameter.name}', which '${nameOf(shapes)}' doesn't have.`;
      }
      const problem = this.problemOf(parameter, union(found.map((member) => member.value())));
      if (problem) return problem;
    }
    return undefined;
  }

  private problemOf(parameter: Parameter, value: Value, key?: string): string | undefined {
    if (value.length === 0 || isAny(value)) return undefined;
    const { definition } = this.use.statement;
    const declared = () => {
      const whole = this.tags.parameterType(definition, this.section, parameter);
      if (isNamed(parameter)) return whole;
      return union(
        whole.map((shape) => (key === undefined ? shape.items() : (shape.member(key)?.value() ?? ANY))),
      );
    };
    const problem = argumentProblem(
      value,
      parameter,
      parameter.type || parameter.kind === 'flag' ? ANY : declared(),
    );
    return problem && `The argument '${key ?? parameter.name}' of '${this.given.name}' ${problem}`;
  }

  private valueOf({ expression, value }: ArgumentPlan): Value {
    return expression === undefined ? literal(value) : this.use.values[expression]!;
  }

  private judge(argument: ArgumentPlan, problemOf: () => string | undefined): void {
    const { template } = this.use.scope;
    if (this.valueOf(argument).length === 0) return;
    const problem = problemOf();
    const { line, column } = this.given.place;
    const start = template.source.offsetOf(line, column);
    // A tag's start is no name's, and its arguments are told apart by a fraction.
    const place = start + 1 / (2 + this.given.arguments.indexOf(argument));
    const fault = () => faultAt(this.writtenOf(argument, start), 'wrong-type', problem!);
    this.observer.judge(template, place, problem ? fault : undefined);
  }

  /** A plan doesn't say where a literal stands, so that is looked for after its keyword, or after the tag's name. */
  private writtenOf({ expression, value, to = '', key = to }: ArgumentPlan, tagStart: number): Written {
    const { text } = this.use.scope.template.source;
    const span = expression === undefined ? undefined : spanOf(this.use.statement.expressions[expression]!);
    if (span) return { text: text.slice(...span), start: span[0] };
    const { name } = this.given;
    const nameStart = Math.max(tagStart, text.indexOf(name, tagStart));
    const rest = /^[^]*?(?=%\}|\}\}|$)/.exec(text.slice(nameStart + name.length))![0];
    const keyAt = findWord(rest, key, 0);
    const hasKey =
      key !== '' && rest.startsWith(key, keyAt) && /^\s*[=:]/.test(rest.slice(keyAt + key.length));
    const at = expression === undefined ? rest.indexOf(String(value), hasKey ? keyAt + key.length : 0) : -1;
    if (at >= 0) return { text: String(value), start: nameStart + name.length + at };
    return hasKey ? { text: key, start: nameStart + name.length + keyAt } : { text: name, start: nameStart };
  }
}

/** From the first name of a path to the end of its last. */
function spanOf(expression: Expression): [start: number, end: number] | undefined {
  if (expression.kind === 'call') return spanOf(expression.of);
  if (expression.kind !== 'name' && expression.kind !== 'member') return undefined;
  const { start, name } = expression;
  return [
    (expression.kind === 'member' ? spanOf(expression.of)?.[0] : undefined) ?? start,
    start + name.length,
  ];
}
