// What TypeScript knows of a project: the data of its templates, and the arguments of its tags.
import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { HOME } from '../../component-files/file-component.js';
import { definitionsIn } from '../../library/contents.js';
import { originOf } from '../../library/replacements.js';
import type { Parameter, SectionDefinition, TagDefinition } from '../../tag/definition.js';
import { remember } from '../../tag/remember.js';
import type { Project } from '../project/project.js';
import { declareArguments, declareData, type Declared } from './declared-types.js';
import { filesWithGlobals, globalsOf } from './globals.js';
import { Programs, type Program } from './program.js';
import { ANY, objectOf, union, variable, type Member, type Value } from './shape.js';
import { TagTypes } from './tag-types.js';
import type { TagKnowledge } from './tag-use.js';
import type { Template } from './template.js';

/** What a component's file has beside its arguments and slots. */
const OF_EVERY_FILE = ['body', 'attributes', 'uid'];

/** For a component's file with no types, which must not cost the time that TypeScript takes to start. */
export const NO_KNOWLEDGE: TagKnowledge = { parameterType: () => ANY, scopeType: () => ANY };

export class Knowledge implements TagKnowledge {
  private programs: Programs | undefined;
  private ofTags: Program[] | undefined;
  private globals: Member[] | undefined;
  private declarations = new WeakMap<Template, () => Declared<Value>>();
  private readonly tagTypes = new WeakMap<object, TagTypes>();
  private readonly parameters = new Map<Parameter, Value>();
  private readonly tags: readonly TagDefinition[];

  constructor(
    private readonly project: Project,
    private readonly templateAt: (path: string) => Template | undefined,
    private readonly onRead: (path: string) => void,
  ) {
    this.tags = definitionsIn(project.contents);
  }

  forget(scriptsToo: boolean): void {
    this.declarations = new WeakMap();
    this.parameters.clear();
    if (!scriptsToo) return;
    this.programs?.forget();
    this.ofTags = this.globals = undefined;
  }

  /** Adds what a template names to the programs. Each addition after the first `declared` builds one again. */
  add(template: Template): () => Declared<Value> {
    let read = this.declarations.get(template);
    if (read) return read;
    const declaring = this.declare(template);
    let declared: Declared<Value> | undefined;
    this.declarations.set(template, (read = () => (declared ??= declaring())));
    if (template.isTyped) this.programsOfTags();
    return read;
  }

  /** For a component's file with no types. TypeScript is started only if the project adds to `Globals`. */
  isGlobal(name: string): boolean {
    this.globals ??= filesWithGlobals().flatMap((path) => {
      const program = this.start().at(path);
      program.addRoot(path);
      return globalsOf(program.shapes);
    });
    return this.globals.some((member) => member.name === name);
  }

  parameterType(tag: TagDefinition, section: SectionDefinition, parameter: Parameter): Value {
    return remember(this.parameters, parameter, () => {
      const file = tag.file === undefined ? undefined : this.templateAt(tag.file);
      const name = file?.component?.args.find(({ name }) => name === parameter.name)?.variable;
      const type =
        name === undefined
          ? this.ask((types) => types.ofParameter(tag, section, parameter))
          : file!.declared().result[0]?.member(name)?.value();
      return type ?? ANY;
    });
  }

  scopeType(tag: TagDefinition): Value {
    return this.ask((types) => types.ofScope(tag)) ?? ANY;
  }

  private ask(question: (types: TagTypes) => Value | undefined): Value | undefined {
    for (const { shapes } of this.programsOfTags()) {
      const answer = question(remember(this.tagTypes, shapes, () => new TagTypes(shapes)));
      if (answer) return answer;
    }
    return undefined;
  }

  private start(): Programs {
    return (this.programs ??= new Programs(this.onRead));
  }

  private programsOfTags(): Program[] {
    if (this.ofTags) return this.ofTags;
    const specifiers = this.project.modules.map((name) =>
      existsSync(name) ? `./${relative('.', name)}` : name,
    );
    const programs = specifiers.flatMap(
      (specifier) => this.start().add(specifier, resolve('package.json'))?.program ?? [],
    );
    this.ofTags = [...new Set(programs)];
    for (const { file } of this.tags) {
      const template = file === undefined ? undefined : this.templateAt(file);
      if (template) this.add(template);
    }
    return this.ofTags;
  }

  private declare(template: Template): () => Declared<Value> {
    const { component, comments, isTyped, file, source } = template;
    const data = comments[0] && declareData(this.start(), file.path, comments[0]);
    if (!component) return data!;
    const types = isTyped ? declareArguments(this.start(), file.path, component) : undefined;
    return () => {
      const [ofData, ofArguments] = [data?.(), types?.()];
      const inputs = [...component.args, ...component.slots].map((input): Member => {
        const place = { path: file.path, text: source.text, offset: input.start };
        const type = component.args.find((arg) => arg === input)?.type?.text;
        const value = ofArguments?.result.get(input.name) ?? ANY;
        return {
          ...variable(input.variable, value),
          explain: () => ({ type, description: input.description, place }),
        };
      });
      const others = [
        ...OF_EVERY_FILE.map((name) => variable(name, ANY)),
        ...this.addedBySubclasses(file.path, isTyped),
      ];
      return {
        result: objectOf(
          [...others, ...(ofData?.result.flatMap((shape) => shape.members()) ?? []), ...inputs],
          'arguments',
        ),
        faults: [...(ofData?.faults ?? []), ...(ofArguments?.faults ?? [])],
        globals: ofArguments?.globals ?? [],
      };
    };
  }

  /** A class that extends a file's component gives the file its fields, its getters and what it loads. */
  private addedBySubclasses(path: string, isTyped: boolean): Member[] {
    const subclasses = this.tags.filter(
      ({ file, tagClass }) =>
        file !== undefined &&
        HOME in Object.getPrototypeOf(originOf(tagClass)) &&
        resolve(file) === resolve(path),
    );
    const owners = new Map<string, TagDefinition[]>();
    for (const tag of subclasses) {
      const { tagClass, opening, component } = tag;
      const fields = [...opening.parameters, ...component!.slots, ...component!.children];
      const names = ['loaded', ...fields.flatMap(({ field }) => field ?? [])];
      for (
        let level = new tagClass();
        HOME in level.constructor;
        level = Object.getPrototypeOf(level) as object
      ) {
        names.push(...Object.getOwnPropertyNames(level).filter((name) => name !== 'constructor'));
      }
      for (const name of names) owners.set(name, [...(owners.get(name) ?? []), tag]);
    }
    return [...owners].map(([name, tags]) => {
      const typeIn = (tag: TagDefinition) => this.ask((types) => types.ofMember(tag, name)) ?? ANY;
      return { name, value: () => (isTyped ? union(tags.map(typeIn)) : ANY) };
    });
  }
}
