import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, parse, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  CompletionItemKind,
  DiagnosticSeverity,
  InsertTextFormat,
  type CompletionItem,
  type Diagnostic,
  type Hover,
  type Location,
  type Position,
  type Range,
  type TextEdit,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { TemplateSource } from '../errors/source.js';
import { definitionsIn } from '../library/contents.js';
import { nameWithin } from '../node/name-within.js';
import { checkTemplate, withTypeProblems } from '../tools/check/check-template.js';
import { layoutIn, templateText } from '../tools/check/language.js';
import { complete } from '../tools/editing/complete.js';
import type { Completion } from '../tools/editing/completion.js';
import { hover } from '../tools/editing/hover.js';
import { outlineOf, type Part } from '../tools/editing/outline.js';
import { fixFor } from '../tools/editing/quick-fix.js';
import { withoutTabStops } from '../tools/editing/snippets.js';
import { templateNamesIn } from '../tools/editing/template-names.js';
import type { Problem } from '../tools/problem.js';
import { Survey } from '../tools/project/neighbours.js';
import type { Project } from '../tools/project/project.js';
import { locate, templatesUnder, type TemplateFile } from '../tools/project/template-files.js';
import { SCRIPT, Watcher } from '../tools/project/watcher.js';
import { TypeChecker } from '../tools/types/checker.js';
import { completeNames, explainName } from '../tools/types/editing.js';
import { hoverContent, type Abilities } from './abilities.js';
import { findDeclaration } from './declarations.js';
import { pathOf } from './workspace.js';

/** A document as the editor has it, saved or not. */
export interface Draft {
  readonly uri: string;
  readonly text: string;
}

export interface Finding {
  readonly diagnostic: Diagnostic;
  readonly fix?: { readonly title: string; readonly edits: TextEdit[] };
}

const KINDS: Record<Completion['kind'], CompletionItemKind> = {
  tag: CompletionItemKind.Class,
  child: CompletionItemKind.Class,
  section: CompletionItemKind.Keyword,
  end: CompletionItemKind.Keyword,
  slot: CompletionItemKind.Field,
  argument: CompletionItemKind.Property,
  choice: CompletionItemKind.EnumMember,
  variable: CompletionItemKind.Variable,
  member: CompletionItemKind.Field,
};

/** What the editor asks about a loaded project, in the terms of the protocol. */
export class Answers {
  private readonly types: TypeChecker;

  /** `sources` are the files that were read to load the project. */
  constructor(
    private readonly project: Project,
    private readonly sources: readonly string[],
    onChange: () => void,
  ) {
    const watcher = new Watcher((paths) => {
      this.types.forget(paths.some((path) => SCRIPT.test(path)));
      onChange();
    });
    // With no package.json, the editor's folder may be a whole disk.
    const folders = project.folders.length > 0 ? project.folders : existsSync('package.json') ? ['.'] : [];
    this.types = new TypeChecker(project, {
      others: () => templatesUnder(folders, project.search).map((path) => this.fileAt(path)),
      onRead(path) {
        watcher.add(path);
        // A new template may be the one that was missing, or a page that uses an open layout.
        if (!SCRIPT.test(path)) watcher.add(dirname(path));
      },
    });
  }

  async diagnose(draft: Draft): Promise<Finding[]> {
    const template = this.open(draft);
    if (!template) return [];
    const { file, input, text, language, rangeOf } = template;
    const own = await checkTemplate(this.project, file, draft.text);
    const [ofTypes] = this.types.check([input], false).values();
    const { errors, warnings } = withTypeProblems(own, ofTypes);
    const source = new TemplateSource(text);
    let parts: Part[] | undefined;
    const findingOf = ({ mark, code, message, usage }: Problem, severity: DiagnosticSeverity): Finding => {
      const from = mark ? source.offsetOf(mark.line, mark.column) : 0;
      const to = from + (mark?.length ?? 1);
      const fix = fixFor({ code, message, from, to }, text, (parts ??= outlineOf(text, language.vocabulary)));
      const whole = usage ? `${message}\nusage: ${usage}` : message;
      return {
        diagnostic: { range: rangeOf(from, to), severity, code, source: 'easytag', message: whole },
        fix: fix && {
          ...fix,
          edits: fix.edits.map((edit) => ({ range: rangeOf(edit.from, edit.to), newText: edit.text })),
        },
      };
    };
    return [
      ...errors.map((error) => findingOf(error, DiagnosticSeverity.Error)),
      ...warnings.map((warning) => findingOf(warning, DiagnosticSeverity.Warning)),
    ];
  }

  complete(draft: Draft, position: Position, { snippets, lastKind = Infinity }: Abilities): CompletionItem[] {
    const template = this.open(draft);
    if (!template) return [];
    const { input, text, language, document, rangeOf } = template;
    const offset = document.offsetAt(position);
    const lists = [
      complete(text, offset, language.vocabulary),
      completeNames(this.types, input, language, offset),
    ];
    // On Handlebars a tag's name and a path start alike, but no tag has a dot.
    const isMember = lists[1]?.items[0]!.kind === 'member';
    const all = lists
      .slice(isMember ? 1 : 0)
      .flatMap((list) => list?.items.map((item) => ({ ...item, range: rangeOf(list.from, list.to) })) ?? []);
    return all.map(({ label, kind, snippet, detail, documentation, range }, index) => ({
      label,
      kind: KINDS[kind] <= lastKind ? KINDS[kind] : CompletionItemKind.Value,
      detail,
      documentation,
      sortText: String(index).padStart(5, '0'),
      insertTextFormat: snippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range, newText: snippets ? snippet : withoutTabStops(snippet) },
    }));
  }

  hover(draft: Draft, position: Position, abilities: Abilities): Hover | null {
    const template = this.open(draft);
    if (!template) return null;
    const { input, text, language, document, rangeOf } = template;
    const offset = document.offsetAt(position);
    const found = explainName(this.types, input, offset) ?? hover(text, offset, language.vocabulary);
    return found
      ? { contents: hoverContent(found.markdown, abilities), range: rangeOf(found.from, found.to) }
      : null;
  }

  define(draft: Draft, position: Position): Location | null {
    const template = this.open(draft);
    if (!template) return null;
    const { file, text, language, document } = template;
    const { vocabulary } = language;
    const offset = document.offsetAt(position);
    const { place } = explainName(this.types, template.input, offset) ?? {};
    if (place) return locationOf(place.path, place.text, place.offset);
    const named = templateNamesIn(text, outlineOf(text, vocabulary), vocabulary.dialect).find(
      ({ start, name }) => start - 1 <= offset && offset <= start + name.length,
    );
    if (named) {
      const path = new Survey(this.project.search).neighboursOf(file, language).find(named.name)?.path;
      return path === undefined ? null : locationOf(path, '', 0);
    }
    const layout = layoutIn(draft.text);
    if (layout && layout.start <= offset && offset <= layout.start + layout.name.length) {
      const path = language.findLayout?.(layout.name);
      return path === undefined ? null : locationOf(path, '', 0);
    }
    const name = hover(text, offset, vocabulary)?.tag.name;
    // Inside a folder of components, they go by their files' names, with no prefix.
    const tags = definitionsIn(this.project.contents);
    const definition =
      tags.find((tag) => tag.name === name) ?? tags.find(({ file }) => file && parse(file).name === name);
    const found = definition && findDeclaration(definition, this.sources);
    return found ? locationOf(found.path, found.text, found.offset) : null;
  }

  /** `undefined` for a document that is no template of the project. */
  private open({ uri, text: content }: Draft) {
    const { search, languageOf } = this.project;
    const given = pathOf(uri);
    const isFile = given !== undefined;
    const path = isFile ? this.pathInProject(given) : 'untitled.html';
    if (path === undefined) return undefined;
    const isTemplate = search.extensions.some((extension) => path.toLowerCase().endsWith(extension));
    const language = isTemplate || !isFile ? languageOf(path, content) : undefined;
    if (!language) return undefined;
    const document = TextDocument.create(uri, '', 0, content);
    const rangeOf = (from: number, to: number): Range => ({
      start: document.positionAt(from),
      end: document.positionAt(to),
    });
    const file = this.fileAt(path);
    return {
      file,
      input: { file, content },
      text: templateText(content, language),
      language,
      document,
      rangeOf,
    };
  }

  /** `undefined` for a file of another project, which has other tags. The editor may know the folder by a link. */
  private pathInProject(path: string): string | undefined {
    const { search, contents } = this.project;
    const folders = [
      '.',
      ...search.directories,
      ...definitionsIn(contents).flatMap(({ folder }) => folder?.path ?? []),
    ];
    const real = existsSync(dirname(path)) ? join(realpathSync(dirname(path)), basename(path)) : path;
    const own = [path, real].find((each) => folders.some((folder) => nameWithin(folder, each) !== undefined));
    return own && relative('.', own);
  }

  /** No folder was named, as one is to `check`. So unless the settings have one, any above the file may be it. */
  private fileAt(path: string): TemplateFile {
    const { search } = this.project;
    const isInProject = nameWithin('.', path) !== undefined;
    if (search.directories.length > 0 || !isInProject) return locate(path, dirname(path), search);
    const directories = [dirname(path)];
    while (directories.at(-1) !== '.') directories.push(dirname(directories.at(-1)!));
    return { path, name: nameWithin('.', path)!, directories };
  }
}

function locationOf(path: string, text: string, offset: number): Location {
  const uri = pathToFileURL(path).href;
  const position = TextDocument.create(uri, '', 0, text).positionAt(offset);
  return { uri, range: { start: position, end: position } };
}
