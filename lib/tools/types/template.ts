// One template as the checker sees it: what it declares, and its tree.
import { resolve } from 'node:path';
import { withFindings } from '../../compile/findings.js';
import { readComponentFile, type ComponentFile } from '../../component-files/reader.js';
import type { HostTyping, Inclusion, LookupRules, Statement } from '../../contract/typing.js';
import { TemplateSource } from '../../errors/source.js';
import { blank, FRONT_MATTER, layoutIn, templateText, type Language } from '../check/language.js';
import type { TemplateFile } from '../project/template-files.js';
import { orNothing } from '../project/usage-error.js';
import { dataCommentsIn, type DataComment } from './declaration.js';
import type { Declared } from './declared-types.js';
import { typingOf } from './hosts.js';
import { nameOf, type Value } from './shape.js';

/** What a template needs of the project around it. */
export interface Surroundings {
  /** The file that `from` means by a name. */
  locate(from: Template, name: string, isFrontMatter: boolean): TemplateFile | undefined;
  /** The template in a file, or the unsaved one that now stands for it. */
  templateOf(file: TemplateFile): Template | undefined;
  declared(template: Template): Declared<Value>;
  isGlobal(name: string): boolean;
}

/** Layouts may name one another in a circle. */
const MOST_LAYOUTS = 20;

type Block = Extract<Statement, { kind: 'block' | 'partial' }>;

/** What one pass over a tree collects. */
interface Contents {
  readonly statements: readonly Statement[];
  readonly layouts: Inclusion[];
  readonly blocks: Block[];
  /** How often each name is assigned. */
  readonly assignments: Map<string, number>;
  /** The layout that its front matter names. It is also the last of the statements. */
  readonly frontMatterLayout?: Inclusion;
  /** Why it can't be parsed or walked. */
  failure?: unknown;
}

export class Template {
  /** Its absolute path. */
  readonly key: string;
  readonly source: TemplateSource;
  readonly comments: readonly DataComment[];
  readonly component: ComponentFile | undefined;
  /** Whether it says which names it gets, and whether it says what types they have. */
  readonly declares: boolean;
  readonly isTyped: boolean;
  private readonly found = new Map<Inclusion, TemplateFile | undefined>();
  private read: Contents | undefined;

  constructor(
    readonly file: TemplateFile,
    readonly content: string,
    readonly language: Language,
    private readonly surroundings: Surroundings,
  ) {
    this.key = resolve(file.path);
    this.source = new TemplateSource(templateText(content, language), file.path);
    this.comments = dataCommentsIn(this.source.text, language.vocabulary);
    // A bad declaration is reported when the file is compiled.
    this.component = language.isComponent?.(file.path)
      ? orNothing(() => readComponentFile(this.source))
      : undefined;
    const hasData = this.comments.length > 0 && this.typing !== undefined;
    this.declares = hasData || this.component !== undefined;
    this.isTyped =
      hasData || !!this.component?.types.length || !!this.component?.args.some(({ type }) => type);
  }

  /** `undefined` on a host whose templates can't be typed. */
  get typing(): HostTyping | undefined {
    return typingOf(this.language);
  }

  get rules(): LookupRules {
    return this.typing!.rules;
  }

  get contents(): Contents {
    return (this.read ??= this.parse());
  }

  declared(): Declared<Value> {
    return this.surroundings.declared(this);
  }

  find(inclusion: Inclusion): Template | undefined {
    const { name } = inclusion;
    if (name !== undefined && !this.found.has(inclusion)) {
      const isFrontMatter = inclusion === this.contents.frontMatterLayout;
      this.found.set(inclusion, this.surroundings.locate(this, name, isFrontMatter));
    }
    const file = this.found.get(inclusion);
    const template = file && this.surroundings.templateOf(file);
    return template?.typing && template;
  }

  /** Whether the host gives it this name, or its front matter or that of a layout does. */
  knows(name: string, depth = 0): boolean {
    if (this.typing!.globals.includes(name) || this.language.variables?.includes(name)) return true;
    if (this.component && !this.isTyped) return this.surroundings.isGlobal(name);
    if (!this.language.hasFrontMatter) return false;
    const words =
      FRONT_MATTER.exec(this.content)?.[0].matchAll(/([\w$-]+)["']?\s*[:=]\s*["']?([\w$]*)/g) ?? [];
    if ([...words].some(([, key, value]) => key === name || (key === 'alias' && value === name))) return true;
    const { frontMatterLayout } = this.contents;
    const layout = frontMatterLayout && depth < MOST_LAYOUTS && this.find(frontMatterLayout);
    return !!layout && layout.knows(name, depth + 1);
  }

  /** The message for a name that it doesn't know. */
  lacks(name: string, data: Value): string {
    return this.component
      ? `This component has no argument or slot '${name}'.`
      : `'${nameOf(data)}' has no '${name}'.`;
  }

  private parse(): Contents {
    const contents = { layouts: [], blocks: [], assignments: new Map() };
    const { text, name } = this.source;
    const start = this.component?.start ?? 0;
    const body =
      start === 0
        ? this.source
        : new TemplateSource(text.slice(0, start).replace(/[^\ufeff]+/, blank) + text.slice(start), name);
    let statements: Statement[];
    try {
      // The compiler's own errors have been reported, and it goes on after those that it can.
      statements = withFindings({ errors: [], inspect() {} }, () => this.typing!.read(body));
    } catch (failure) {
      return { ...contents, statements: [], failure };
    }
    const layout = this.language.findLayout && layoutIn(this.content);
    const frontMatterLayout: Inclusion | undefined = layout && { kind: 'include', ...layout, names: [] };
    if (frontMatterLayout) statements.push(frontMatterLayout);
    return collect(statements, { ...contents, statements, frontMatterLayout });
  }
}

function collect(statements: readonly Statement[], contents: Contents): Contents {
  const { layouts, blocks, assignments } = contents;
  const count = (name: string) => assignments.set(name, (assignments.get(name) ?? 0) + 1);
  for (const statement of statements) {
    if (statement.kind === 'assign') count(statement.name);
    else if (statement.kind === 'layout') layouts.push(statement);
    else if (statement.kind === 'block') blocks.push(statement);
    else if (statement.kind === 'tag') {
      if (statement.plan.target !== undefined) count(statement.plan.target);
      for (const body of statement.bodies) collect(body, contents);
    }
    if ('body' in statement) collect(statement.body, contents);
  }
  return contents;
}
