// A project's components and their examples, and what each example gives on the project's engine.
import { readFileSync } from 'node:fs';
import { basename, dirname, relative } from 'node:path';
import { usageOf } from '../../compile/usage.js';
import { keepingBrokenFiles } from '../../component-files/broken-files.js';
import type { TestHost } from '../../contract/driver.js';
import { findTemplateError } from '../../errors/failure.js';
import { TemplateSource } from '../../errors/source.js';
import { decode } from '../../node/decode.js';
import { assetFiles } from '../../page/asset-files.js';
import { describeDefinition, type TagDescription } from '../../tag/describe.js';
import { templateText } from '../check/language.js';
import { readHostError } from '../host-errors.js';
import { placeOfFault, problemAt, problemOfFault, type Problem } from '../problem.js';
import { libraryOf } from '../project/library-of.js';
import { definitionsIn, hostNamed, openProject, type Project } from '../project/project.js';
import type { Settings } from '../project/settings.js';
import { TemplateReader } from '../project/template-reader.js';
import { UsageError } from '../project/usage-error.js';
import { Controls, type Control, type Values } from './examples/controls.js';
import { ExampleData } from './examples/example-data.js';
import { tokensOf } from './examples/examples-file.js';
import { findExamples, type ExampleWithData, type Subject } from './examples/find-examples.js';
import { respell, type Spelling, type Target } from './examples/respell.js';
import { frameOf, isWholePage, LEAD, PLACEHOLDER, plainLayout, splitOutput, type Output } from './frame.js';
import { problemOf } from '../problem-of.js';
import { renderOnProject } from './project-engine.js';

/** What the gallery's pages list. It is plain JSON, as is `Shown`. */
export interface Catalogue {
  /** The name of the engine, as people write it. */
  readonly engine: string;
  readonly components: readonly Entry[];
  /** Those of files that belong to no component. */
  readonly problems: readonly Problem[];
  /** The texts of the files that a project's own engine links to if it has an `assetUrl`, by name. */
  readonly assets: Readonly<Record<string, string>>;
}

export interface Entry extends TagDescription {
  readonly usage: string;
  readonly file: string | undefined;
  readonly examples: readonly { readonly title: string; readonly slug: string }[];
  readonly isSampled: boolean;
  readonly problems: readonly Problem[];
}

/** One example, with the values of its controls. */
export interface Choice {
  readonly name: string;
  readonly slug: string;
  readonly values?: Values;
}

/** It has a `problem`, or else its `html` and its `frame`. */
export interface Shown {
  controls: readonly Control[];
  /** In the engine's spelling. */
  source?: string;
  /** The variables that the source names, as JSON. */
  data?: string;
  html?: string;
  frame?: string;
  problem?: Problem;
}

export interface GallerySettings extends Settings {
  readonly layout?: string;
}

/** The name of an example's template, to the engine. */
const EXAMPLE = 'example.html';

export class Gallery {
  catalogue!: Catalogue;
  private subjects!: ReadonlyMap<string, Subject>;
  private readonly target: Target;

  static async open(settings: GallerySettings): Promise<Gallery> {
    const project = await keepingBrokenFiles(() => openProject(settings));
    const gallery = new Gallery(project, await hostNamed(project.host), settings.layout);
    if (gallery.catalogue.components.length > 0) return gallery;
    throw new UsageError(
      'The project has no components. Name the module that exports them with --tags FILE.',
    );
  }

  private constructor(
    readonly project: Project,
    host: TestHost,
    private readonly layout: string | undefined,
  ) {
    const tags = new Map(definitionsIn(project.contents).map((tag) => [tag.name, tag]));
    this.target = { name: project.host, host, tags, filters: project.contents.filters };
    this.readExamples();
  }

  readExamples(): void {
    const { subjects, problems } = findExamples(this.project);
    const { profile } = this.target.host;
    this.subjects = new Map(subjects.map((subject) => [subject.tag.name, subject]));
    const components = subjects.map(({ tag, examples, ...others }) => ({
      ...describeDefinition(tag),
      ...others,
      usage: usageOf(tag, profile),
      file: tag.file && relative('.', tag.file),
      examples: examples.map(({ title, slug }) => ({ title, slug })),
    }));
    const linked = this.project.instance ? [...assetFiles([libraryOf(this.project)])] : [];
    const assets = Object.fromEntries(linked.map(([name, { text }]) => [name, text]));
    this.catalogue = { engine: profile.name, components, problems, assets };
  }

  /** All that the gallery shows of an example, which must be in the catalogue. */
  async show({ name, slug, values = {} }: Choice): Promise<Shown> {
    const { tag, example } = this.find(name, slug);
    const [data, shownData] = [new ExampleData(example.data()), new ExampleData(example.data())];
    const controls = new Controls(example.text, tag, this.target.tags, shownData);
    const shown: Shown = { controls: controls.list };
    let text = example.text;
    try {
      text = controls.apply(values, shownData, true);
      // Markdown spells tags as the built-in engine does, and its stand-ins for the rest are no user's.
      shown.source = this.target.name === 'markdown' ? text : respell(text, this.target, shownData).source;
      shown.data = shownData.usedBy(shown.source);
    } catch (error) {
      return { ...shown, problem: await this.problemIn(example, text, error) };
    }
    const output = await this.render(name, example, controls.apply(values, data), data, false);
    if ('message' in output) return { ...shown, problem: output };
    const layout = isWholePage(output)
      ? undefined
      : await this.renderLayout(`${name}: ${example.title}`, example);
    if (typeof layout === 'object') return { ...shown, problem: layout };
    return { ...shown, html: output.html, frame: frameOf(output, layout) };
  }

  /** What an example gives, with no assets, and with white space in the same places on every engine. */
  async htmlOf({ name, slug }: Choice): Promise<string | Problem> {
    const { example } = this.find(name, slug);
    const output = await this.render(name, example, example.text, new ExampleData(example.data()), true);
    return 'message' in output ? output : output.html;
  }

  private find(name: string, slug: string) {
    const { tag, examples } = this.subjects.get(name)!;
    return { tag, example: examples.find((example) => example.slug === slug)! };
  }

  private async render(
    name: string,
    example: ExampleWithData,
    text: string,
    data: ExampleData,
    exact: boolean,
  ): Promise<Output | Problem> {
    const { project, target } = this;
    const loader = this.reader([dirname(example.opening.source.name)]);
    let spelling: Spelling | undefined;
    try {
      spelling = respell(text, target, data, exact);
      const values = { uidSeed: `${name}/${example.slug}`, ...data.values };
      const job = { text: LEAD + spelling.source, name: EXAMPLE, data: values, loader };
      return splitOutput(await renderOnProject(project, target.host, job));
    } catch (error) {
      return this.problemIn(example, text, error, spelling, loader);
    }
  }

  private async renderLayout(title: string, example: ExampleWithData): Promise<string | Problem> {
    const { project, target, layout: file } = this;
    if (file === undefined) return plainLayout(title);
    const loader = this.reader([dirname(file)]);
    const name = basename(file);
    let text = '';
    try {
      text = decode(readFileSync(file), file);
      const language = project.languageOf(file, text);
      if (language) text = templateText(text, language);
      const data = { ...example.data(), uidSeed: 'layout', title, content: PLACEHOLDER };
      const page = await renderOnProject(project, target.host, { text, name, data, loader });
      if (page.includes(PLACEHOLDER)) return page;
      const message = "The layout doesn't print the example. Write {{ content }} where it belongs.";
      return problemAt(file, undefined, { code: 'bad-example', message });
    } catch (error) {
      if (findTemplateError(error))
        return inFile(problemOf(error, file), new Map([...loader.paths, [name, file]]));
      const fault = await readHostError(error, target.name);
      const other = fault.name !== name && loader.paths.get(fault.name!);
      return other
        ? problemOf(fault.message, relative('.', other))
        : problemOfFault(fault, new TemplateSource(text, file));
    }
  }

  private reader(first: readonly string[]): TemplateReader {
    const { directories, extensions } = this.project.search;
    return new TemplateReader([...first, ...directories], this.target.name === 'builtin' ? [] : extensions);
  }

  /**
   * Gives an error its place in the examples file. It was thrown for `text`, or for the `spelling` of that. Both
   * have the example's tags in their order, so the tag at fault is found by its number.
   */
  private async problemIn(
    { opening, tokens }: ExampleWithData,
    text: string,
    error: unknown,
    spelling?: Spelling,
    loader?: TemplateReader,
  ): Promise<Problem> {
    const ours = findTemplateError(error);
    const fault = await readHostError(error, this.target.name);
    const name = ours ? ours.templateName : fault.name;
    const problem = ours
      ? problemOf(ours, EXAMPLE)
      : { ...problemOf(fault.message.trim(), name ?? ''), line: fault.line ?? 1 };
    if (loader && name !== undefined && basename(name) !== EXAMPLE && (ours || loader.paths.has(name))) {
      return inFile(problem, loader.paths);
    }
    const source = new TemplateSource(spelling ? LEAD + spelling.source : text);
    const place = ours ? ours.mark : placeOfFault(fault, source);
    if (!place) return problemAt(opening.source.name, opening.place, problem);
    const at = source.offsetOf(place.line, place.column);
    const offset = spelling ? spelling.originOf(at - LEAD.length) : at;
    const given = [...tokensOf(new TemplateSource(text), this.target.tags)].filter(
      ({ type }) => type !== 'text',
    );
    const index = given.findLastIndex(({ start }) => start <= offset);
    const token = tokens[index] ?? opening;
    const isExact = ours?.mark && this.target.name === 'builtin' && given[index]?.contents === token.contents;
    const mark = token.start + (isExact ? offset - given[index]!.start : 0);
    const end = isExact ? mark + ours.mark!.length : token.end;
    return problemAt(token.source.name, token.source.place(token.start, end, mark), problem);
  }
}

/** The same problem, with the file in place of a template's name. */
function inFile(problem: Problem, paths: ReadonlyMap<string, string>): Problem {
  return { ...problem, file: relative('.', paths.get(problem.file) ?? problem.file) };
}
