// One walk of a typed template, through its includes and its layouts. It is the same for every host.
import type { Expression, Inclusion, Scope as ScopeStatement, Statement } from '../../contract/typing.js';
import { faultAt } from './declaration.js';
import { Evaluator, type Observer } from './evaluate.js';
import { problemOf } from './fit.js';
import { itemOf } from './lookup.js';
import { ANY_CONTEXT, NO_DATA, Scope, type Context, type Piece } from './scope.js';
import { ANY, union, type Member, type Value } from './shape.js';
import { checkTag, type TagKnowledge } from './tag-use.js';
import type { Template } from './template.js';

/** Templates that include each other twice over would take a time that doubles with each. */
const MOST_VISITS = 2000;
const MOST_DEPTH = 100;

export class Walk {
  /** How often each template, or each partial that one defines, has been walked. */
  readonly visits = new Map<Template | Piece, number>();
  /** The templates that were not walked with all the data that they get, so that nothing is sure about them. */
  readonly unfinished = new Set<Template>();
  private readonly evaluator: Evaluator;
  private readonly inside: (Template | Piece)[] = [];
  private readonly unprinted = new Set<Piece>();

  constructor(
    private readonly observer: Observer,
    private readonly tags: TagKnowledge,
  ) {
    this.evaluator = new Evaluator(observer);
  }

  run(page: Template): void {
    const { result: value, globals } = page.declared();
    const context = { value, isData: true };
    const setting = { context, root: context, globals, isOpen: false, assigns: undefined, blocks: new Map() };
    this.enter(page, new Scope({ ...setting, template: page }));
    // A layout that is computed or missing may print them anywhere, with more variables.
    for (const { body, scope } of this.unprinted) {
      const context = scope.template.rules.superName ? scope.setting.context : ANY_CONTEXT;
      this.walk(body, scope.child([], { isOpen: true, context, blocks: new Map() }));
    }
  }

  /** Walks a template's own statements, and then its layouts, where its blocks are printed. */
  private enter(template: Template, scope: Scope): void {
    this.guarded(template, template, () => {
      const { statements, layouts, blocks } = template.contents;
      this.walk(statements, scope, layouts.length > 0);
      if (layouts.length === 0) return;
      const replacing = new Map(scope.setting.blocks);
      for (const { name, body } of blocks) {
        const piece = { body, scope };
        if (template.declares && !replacing.has(name)) this.unprinted.add(piece);
        replacing.set(name, [...(replacing.get(name) ?? []), piece]);
      }
      for (const inclusion of layouts) {
        const names = this.evaluator.bind(inclusion.names, scope);
        const layout = template.find(inclusion);
        if (!layout) continue;
        // The page's blocks also see what a typed layout says that it has.
        const own = layout.declares ? layout.declared().result.flatMap((shape) => shape.members()) : [];
        const globals = [...scope.setting.globals, ...own];
        this.enter(layout, scope.child(names, { template: layout, blocks: replacing, globals }));
      }
    });
  }

  /** A template may include itself, as for a tree, so it is entered twice and no deeper. */
  private guarded(subject: Template | Piece, template: Template, walk: () => void): void {
    const visits = (this.visits.get(subject) ?? 0) + 1;
    if (this.inside.filter((other) => other === subject).length > 1) return;
    if (visits > MOST_VISITS || this.inside.length > MOST_DEPTH) return void this.unfinished.add(template);
    this.visits.set(subject, visits);
    this.inside.push(subject);
    walk();
    this.inside.pop();
  }

  private walk(statements: readonly Statement[], scope: Scope, skipsBlocks = false): void {
    const { evaluator } = this;
    for (const statement of statements) {
      switch (statement.kind) {
        case 'read':
          evaluator.evaluate(statement.value, scope);
          break;
        case 'assign':
          scope.assign(statement.name, evaluator.evaluate(statement.value, scope));
          break;
        case 'scope':
          this.walk(statement.body, this.scopeOf(statement, scope), skipsBlocks);
          break;
        case 'tag': {
          const values = statement.expressions.map((expression) => evaluator.evaluate(expression, scope));
          checkTag({ statement, values, scope }, this.tags, this.observer, (body, inner) =>
            this.walk(body, inner, skipsBlocks),
          );
          break;
        }
        case 'include':
          this.include(statement, scope);
          break;
        case 'block':
          if (!skipsBlocks) {
            this.print([...(scope.setting.blocks.get(statement.name) ?? []), { ...statement, scope }], scope);
          }
          break;
        case 'partial': {
          const piece = { body: statement.body, scope };
          scope.partials.set(statement.name, piece);
          this.unprinted.add(piece);
        }
      }
    }
  }

  private scopeOf({ names, context: expression, isSection, isOpen }: ScopeStatement, scope: Scope): Scope {
    const members = this.evaluator.bind(names, scope);
    const outer = scope.setting.context;
    let context = outer;
    if (expression) {
      const given = this.contextOf(expression, scope);
      const inner = isSection ? sectionContext(given.value, scope) : given;
      // Handlebars counts no level for a context that stays the same.
      context = inner === outer ? outer : { ...inner, outer };
    }
    return scope.child(members, { context, isOpen: isOpen || scope.setting.isOpen });
  }

  private contextOf(expression: Expression, scope: Scope): Context {
    if (expression.kind === 'context') return scope.contextAt(expression.up) ?? ANY_CONTEXT;
    return { value: this.evaluator.evaluate(expression, scope), isData: false };
  }

  /** Walks the first of the blocks of one name, and the next one too if the first prints it. */
  private print([piece, ...replaced]: readonly Piece[], place: Scope): void {
    if (!piece) return;
    const { template } = piece.scope;
    let printsReplaced = false;
    const parent: Member = {
      name: template.rules.superName!,
      value: () => ((printsReplaced = true), ANY),
      isPrivate: true,
    };
    this.unprinted.delete(piece);
    this.guarded(piece, template, () => this.walk(piece.body, place.child([parent], { template })));
    if (printsReplaced) this.print(replaced, place);
  }

  private include(inclusion: Inclusion, scope: Scope): void {
    const { name, sharing, context: expression } = inclusion;
    const names = this.evaluator.bind(inclusion.names, scope);
    const passed = expression && this.contextOf(expression, scope);
    const context = passed && { ...passed, given: [...(passed.given ?? []), ...names], outer: undefined };

    const piece = name === undefined ? undefined : scope.partial(name);
    if (piece) {
      // A partial block may hand on the one around it, so its names are looked up from where it was defined.
      const { template, context: defined } = piece.scope.setting;
      const from = name === '@partial-block' ? piece.scope : scope;
      // Its `../` leads on from where it was defined, by one more level if it is now given another object.
      const above =
        passed === defined ? defined.outer : passed!.value === defined.value ? undefined : defined;
      const inner = from.child([], { template, context: { ...context!, outer: above } });
      for (const [name, member] of piece.scope.names) inner.names.set(name, member);
      this.unprinted.delete(piece);
      return this.guarded(piece, template, () => this.walk(piece.body, inner));
    }

    const template = scope.template.find(inclusion);
    if (!template) return;
    const changes = { template, blocks: new Map(), ...(sharing !== 'both ways' && { assigns: undefined }) };
    const start =
      sharing === 'none'
        ? new Scope({ ...scope.setting, context: NO_DATA, root: NO_DATA, isOpen: false, assigns: undefined })
        : scope;
    const inner = context ? start.child([], { ...changes, context }) : start.child(names, changes);
    if (template.declares) this.checkData(inclusion, template, inner, scope.template);
    // A typed template is checked on its own, but it may print the partials that this one has defined.
    if (!template.declares || this.unprinted.size > 0 || sharing === 'both ways') this.enter(template, inner);
  }

  /** What a typed template is given must fit its data. The rest may come from where the checker can't see. */
  private checkData(
    { name = '', start, sharing }: Inclusion,
    included: Template,
    given: Scope,
    from: Template,
  ): void {
    const [data, second] = included.declared().result;
    const { context, isOpen } = given.setting;
    if (!data || second || context.value.length === 0) return;
    const isAllKnown = !isOpen && (sharing === 'none' || !context.isData);
    const problems = data.members().flatMap((member) => {
      const found = given.find(member.name);
      if (found.length === 0) {
        const isNeeded = isAllKnown && member.isRequired && !included.knows(member.name);
        return isNeeded ? `needs '${member.name}', of '${data.name()}'.` : [];
      }
      const problem = problemOf(union(found.map((each) => each.value())), member.value());
      return problem ? `takes '${member.name}', which ${problem}` : [];
    });
    const fault = () => faultAt({ text: name, start }, 'wrong-type', `'${name}' ${problems[0]}`);
    // A verdict goes by its place, and a negative one is no name's.
    this.observer.judge(from, -start, problems.length > 0 ? fault : undefined);
  }
}

/** The context inside `{{#value}}`. */
function sectionContext(value: Value, scope: Scope): Context {
  const kinds = value.map(({ kind }) => kind);
  if (kinds.length > 0 && kinds.every((kind) => kind === 'boolean')) return scope.setting.context;
  if (kinds.includes('boolean')) return ANY_CONTEXT;
  const items = (shape: Value[number]) =>
    shape.kind === 'list' ? itemOf([shape], scope.template.rules) : [shape];
  return { value: union(value.map(items)), isData: false };
}
