// A project's components and their examples, and what each example gives on the project's engine.
import { dirname, relative } from 'node:path';
import { usageOf } from '../../compile/usage.js';
import { keepingBrokenFiles } from '../../component-files/broken-files.js';
import type { TestHost } from '../../contract/driver.js';
import { TemplateSource } from '../../errors/source.js';
import { definitionsIn } from '../../library/contents.js';
import { libraryOf } from '../../library/library.js';
import { assetFiles } from '../../page/asset-files.js';
import { describeDefinition, type TagDescription } from '../../tag/describe.js';
import { problemOf } from '../problem-of.js';
import type { Problem } from '../problem.js';
import { hostNamed, openProject, type Project } from '../project/project.js';
import type { Settings } from '../project/settings.js';
import { UsageError } from '../project/usage-error.js';
import { Controls, type Control, type Values } from './examples/controls.js';
import { ExampleData } from './examples/example-data.js';
import { placeInFile, type Example } from './examples/examples-file.js';
import { findExamples, type Subject } from './examples/find-examples.js';
import { respell, type Spelling, type Target } from './examples/respell.js';
import { frameOf, isWholePage, LEAD, splitOutput, type Output } from './frame.js';
import { renderLayout } from './layout.js';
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
  readonly examples: readonly {
    readonly title: string;
    readonly slug: string;
    readonly file: string;
    readonly line: number;
  }[];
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
const EXAMPLE = 'gallery-example';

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
      examples: examples.map(({ title, slug, opening: { source, line } }) => ({
        title,
        slug,
        file: source.name,
        line,
      })),
    }));
    const linked = this.project.instance ? [...assetFiles([libraryOf(this.project.contents)])] : [];
    const assets = Object.fromEntries(linked.map(([name, { text }]) => [name, text]));
    this.catalogue = { engine: profile.name, components, problems, assets };
  }

  /** All that the gallery shows of an example, which must be in the catalogue. */
  async show({ name, slug, values = {} }: Choice): Promise<Shown> {
    const { project, target } = this;
    const { tag, example } = this.find(name, slug);
    const [data, shownData] = [new ExampleData(example.data()), new ExampleData(example.data())];
    const controls = new Controls(example.text, tag, target.tags, shownData);
    const shown: Shown = { controls: controls.list };
    let text = example.text;
    try {
      text = controls.apply(values, shownData, true);
      // Markdown spells tags as the built-in engine does, and its stand-ins for the rest are no user's.
      shown.source = target.name === 'markdown' ? text : respell(text, target, shownData).source;
      shown.data = shownData.usedBy(shown.source);
    } catch (error) {
      return { ...shown, problem: this.inFile(example, problemOf(error, EXAMPLE), text) };
    }
    const output = await this.render(name, example, controls.apply(values, data), data, false);
    if ('message' in output) return { ...shown, problem: output };
    const title = `${name}: ${example.title}`;
    const layout = isWholePage(output)
      ? undefined
      : await renderLayout(project, this.layout, title, example.data());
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
    example: Example,
    text: string,
    data: ExampleData,
    exact: boolean,
  ): Promise<Output | Problem> {
    let spelling: Spelling;
    try {
      spelling = respell(text, this.target, data, exact);
    } catch (error) {
      return this.inFile(example, problemOf(error, EXAMPLE), text);
    }
    const output = await renderOnProject(this.project, {
      text: LEAD + spelling.source,
      name: EXAMPLE,
      data: { uidSeed: `${name}/${example.slug}`, ...data.values },
      folder: dirname(example.opening.source.name),
      engine: this.project,
    });
    if (typeof output === 'string') return splitOutput(output);
    return output.file === EXAMPLE ? this.inFile(example, output, text, spelling) : output;
  }

  /** `problem` has its place in `text`, or in the lead and the `spelling` of that. */
  private inFile(example: Example, problem: Problem, text: string, spelling?: Spelling): Problem {
    const { line, column } = problem.mark ?? problem;
    const at = new TemplateSource(spelling ? LEAD + spelling.source : text).offsetOf(line, column);
    const offset = spelling ? spelling.originOf(at - LEAD.length) : at;
    const exact = this.target.name === 'builtin';
    return placeInFile(example, problem, { text, offset, exact }, this.target.tags);
  }
}
