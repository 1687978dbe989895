// Checks templates against their types. An include or a layout that has none is checked with each page that uses it.
import { dirname, resolve } from 'node:path';
import type { Step } from '../../contract/typing.js';
import { isStackOverflow } from '../../errors/failure.js';
import { definitionsIn } from '../../library/contents.js';
import { remember } from '../../tag/remember.js';
import { PROFILES } from '../profiles.js';
import { problemAt, type Problem, type Problems } from '../problem.js';
import { Survey } from '../project/neighbours.js';
import type { Project } from '../project/project.js';
import type { TemplateFile } from '../project/template-files.js';
import { faultAt, type Fault } from './declaration.js';
import type { Observer } from './evaluate.js';
import { Knowledge, NO_KNOWLEDGE } from './knowledge.js';
import type { Member } from './shape.js';
import { Template, type Surroundings } from './template.js';
import { Walk } from './walk.js';

/** A template's text, saved or not. */
export interface Input {
  readonly file: TemplateFile;
  readonly content: string;
}

export interface TypeProblems extends Problems {
  /** Says that a typed template could not be parsed. It is for a file that has no other error to tell why. */
  readonly unread?: Problem;
}

/** What a name in a template is, with one page's data. */
export interface Sighting {
  readonly step: Step;
  readonly found: readonly Member[];
  readonly others: readonly Member[];
}

interface Options {
  /** The project's other templates, among which are the pages that use an include or a layout. */
  others(hasTypes: boolean): readonly TemplateFile[];
  onRead?(path: string): void;
}

/** A name in a layout may be seen from thousands of pages. */
const MOST_SIGHTINGS = 50;

/** A place is wrong if it has been judged so every time. */
type Verdicts = Map<number, { fault(): Fault; page: Template } | undefined>;

export class TypeChecker {
  private survey: Survey;
  private readonly knowledge: Knowledge;
  private readonly saved = new Map<string, Template | undefined>();
  private drafts = new Map<string, Template | undefined>();
  private declaring: Template[] | undefined;
  /** The paths that each page's last walk has reached. */
  private readonly reach = new WeakMap<Template, ReadonlySet<string>>();

  private readonly surroundings: Surroundings = {
    locate: ({ file, language }, name, isFrontMatter) => {
      const path = isFrontMatter
        ? language.findLayout!(name)
        : this.survey.neighboursOf(file, language).find(name)?.path;
      return path === undefined ? undefined : { ...file, path };
    },
    declared: (template) => this.knowledge.add(template)(),
    isGlobal: (name) => this.knowledge.isGlobal(name),
    templateOf: (file) => this.templateOf(file),
  };

  constructor(
    private readonly project: Project,
    private readonly options: Options,
    survey = new Survey(project.search),
  ) {
    this.survey = survey;
    const componentAt = (path: string) => this.templateOf(this.componentFile(path));
    this.knowledge = new Knowledge(project, componentAt, (path) => options.onRead?.(path));
  }

  /** For when files have changed. */
  forget(scriptsToo: boolean): void {
    this.survey = new Survey(this.project.search);
    this.saved.clear();
    this.drafts.clear();
    this.declaring = undefined;
    this.knowledge.forget(scriptsToo);
  }

  /** The problems of `inputs` by absolute path. With `follows`, also those of the untyped templates that they use. */
  check(inputs: readonly Input[], follows: boolean): Map<string, TypeProblems> {
    const templates = this.open(inputs);
    const verdicts = new Map<Template, Verdicts>();
    const unfinished = new Set<Template>();
    const walk = (page: Template) => {
      const judge: Observer['judge'] = (template, place, fault) => {
        if (template !== page && template.declares) return;
        const own = remember(verdicts, template, (): Verdicts => new Map());
        if (!fault || !own.has(place)) own.set(place, fault && { fault, page });
      };
      for (const template of this.walk(page, { judge }).unfinished) unfinished.add(template);
    };

    const pages = new Set(templates.filter(({ declares }) => declares));
    const untyped = templates.filter(({ declares }) => !declares);
    const hasTypes = templates.some(({ isTyped }) => isTyped);
    // All modules are added before the first walk builds the program.
    for (const page of follows && hasTypes ? [...pages, ...this.allDeclaring(true)] : pages) {
      this.knowledge.add(page);
    }
    pages.forEach(walk);
    const isInDoubt = ([template, own]: [Template, Verdicts]) =>
      !template.declares && [...own.values()].some(Boolean);
    const subjects = new Set([
      ...untyped,
      ...(follows ? [...verdicts].filter(isInDoubt).map(([template]) => template) : []),
    ]);
    for (const page of this.usersOf(subjects, hasTypes)) if (!pages.has(page)) walk(page);

    const all = new Set([...templates, ...subjects]);
    const verdictsOf = (template: Template) =>
      unfinished.has(template) && !template.declares ? undefined : verdicts.get(template);
    return new Map([...all].map((template) => [template.key, problemsOf(template, verdictsOf(template))]));
  }

  /** What the name at `offset` is, with each data that it gets. `undefined` if the text can't be parsed. */
  inspect(input: Input, offset: number): Sighting[] | undefined {
    const [subject] = this.open([input]);
    const sightings: Sighting[] = [];
    const see: Observer['see'] = (template, step, found, others) => {
      if (template !== subject || offset < step.start || offset > step.start + step.name.length) return;
      if (sightings.length < MOST_SIGHTINGS) sightings.push({ step, found, others: others() });
    };
    const pages = !subject ? [] : subject.declares ? [subject] : this.usersOf(new Set([subject]), false);
    if (pages.length > 0 && subject!.contents.failure !== undefined) return undefined;
    for (const page of pages) this.walk(page, { judge() {}, see });
    return sightings;
  }

  private walk(page: Template, observer: Observer): Walk {
    const walk = new Walk(observer, page.isTyped ? this.knowledge : NO_KNOWLEDGE);
    try {
      walk.run(page);
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      page.contents.failure = new Error('It is nested too deeply.');
    }
    const reached = [...walk.visits.keys()].flatMap((visited) =>
      visited instanceof Template ? visited.key : [],
    );
    this.reach.set(page, new Set(reached));
    return walk;
  }

  /** The pages that may use one of these templates. Which do is known only of those that have been walked. */
  private usersOf(templates: ReadonlySet<Template>, hasTypes: boolean): Template[] {
    const keys = new Set([...templates].map(({ key }) => key));
    if (keys.size === 0) return [];
    // A component includes only files of its own folder.
    const folders = new Set([...templates].map(({ language }) => language.folder));
    const isUser = (page: Template) =>
      folders.has(page.language.folder) && [...(this.reach.get(page) ?? keys)].some((key) => keys.has(key));
    const users = this.allDeclaring(hasTypes)
      .map((page) => this.drafts.get(page.key) ?? page)
      .filter((page) => page.declares && isUser(page));
    for (const page of users) this.knowledge.add(page);
    return users;
  }

  private allDeclaring(hasTypes: boolean): Template[] {
    if (this.declaring) return this.declaring;
    const components = definitionsIn(this.project.contents).flatMap(({ file }) =>
      file ? this.componentFile(file) : [],
    );
    const mayDeclare = (file: TemplateFile) =>
      this.drafts.has(resolve(file.path)) || this.textOf(file.path).includes('@data');
    const templates = [...this.options.others(hasTypes).filter(mayDeclare), ...components].map((file) =>
      this.templateOf(file),
    );
    return (this.declaring = [...new Set(templates)].filter(
      (template): template is Template => !!template?.declares,
    ));
  }

  private open(inputs: readonly Input[]): Template[] {
    const earlier = this.drafts;
    this.drafts = new Map();
    for (const { file, content } of inputs) {
      const key = resolve(file.path);
      const same = [earlier, this.saved]
        .map((known) => known.get(key))
        .find((template) => template?.content === content);
      this.drafts.set(key, same ?? this.read(file, content));
    }
    return [...this.drafts.values()].filter((template) => template !== undefined);
  }

  private templateOf(file: TemplateFile): Template | undefined {
    const key = resolve(file.path);
    if (this.drafts.has(key)) return this.drafts.get(key);
    return remember(this.saved, key, () => this.read(file, this.textOf(file.path)));
  }

  private read(file: TemplateFile, content: string): Template | undefined {
    const language = this.project.languageOf(file.path, content);
    const own = language?.folder === undefined ? file : { ...file, directories: [language.folder] };
    return language && new Template(own, content, language, this.surroundings);
  }

  private textOf(path: string): string {
    this.options.onRead?.(resolve(path));
    return this.survey.textOf(path);
  }

  private componentFile(path: string): TemplateFile {
    return { path, name: path, directories: [dirname(path)] };
  }
}

function problemsOf(template: Template, verdicts: Verdicts | undefined): TypeProblems {
  const { source, comments, language, declares, isTyped } = template;
  const problemOf = ({ start, length, ...description }: Fault) =>
    problemAt(source.name, source.place(start, start + length), description);
  const [first, ...surplus] = comments;
  if (first && !template.typing) {
    const message = `Typed templates are not supported on ${PROFILES[language.host].name}, so nothing here is checked against this type.`;
    return { errors: [problemOf(faultAt(first, 'unsupported', message))], warnings: [] };
  }
  const errors = [
    ...(declares ? template.declared().faults : []),
    ...surplus.map((comment) =>
      faultAt(comment, 'bad-declaration', "A template has one '@data'. Join the types in its module."),
    ),
  ];
  const warnings: Fault[] = [];
  for (const verdict of verdicts?.values() ?? []) {
    if (!verdict) continue;
    const [fault, { page }] = [verdict.fault(), verdict];
    const origin = page === template ? '' : ` (with the data of ${page.file.path})`;
    (page.isTyped ? errors : warnings).push({ ...fault, message: fault.message + origin });
  }
  const failure = isTyped ? template.contents.failure : undefined;
  const message = `This template can't be checked against its types. ${(failure as Error | undefined)?.message}`;
  const unread =
    failure === undefined ? undefined : problemAt(source.name, undefined, { code: 'unsupported', message });
  return { errors: errors.map(problemOf), warnings: warnings.map(problemOf), unread };
}
