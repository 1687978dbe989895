import { dirname, parse, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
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
import { nameWithin } from '../node/name-within.js';
import { checkTemplate } from '../tools/check/check-template.js';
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
import { definitionsIn, type Project } from '../tools/project/project.js';
import { locate, type TemplateFile } from '../tools/project/template-files.js';
import { findDeclaration } from './declarations.js';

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
};

/** What the editor asks about a loaded project, in the terms of the protocol. */
export class Answers {
  /** `sources` are the files that were read to load the project. */
  constructor(
    private readonly project: Project,
    private readonly sources: readonly string[],
  ) {}

  async diagnose(draft: Draft): Promise<Finding[]> {
    const template = this.open(draft);
    if (!template) return [];
    const { file, text, language, document, rangeOf } = template;
    const { errors, warnings } = await checkTemplate(this.project, file, draft.text);
    let parts: Part[] | undefined;
    const findingOf = ({ mark, code, message, usage }: Problem, severity: DiagnosticSeverity): Finding => {
      const from = mark ? document.offsetAt({ line: mark.line - 1, character: mark.column - 1 }) : 0;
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

  complete(draft: Draft, position: Position, takesSnippets: boolean): CompletionItem[] {
    const template = this.open(draft);
    const found =
      template && complete(template.text, template.document.offsetAt(position), template.language.vocabulary);
    if (!found) return [];
    const range = template.rangeOf(found.from, found.to);
    return found.items.map(({ label, kind, snippet, detail, documentation }, index) => ({
      label,
      kind: KINDS[kind],
      detail,
      documentation,
      sortText: String(index).padStart(5, '0'),
      insertTextFormat: takesSnippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range, newText: takesSnippets ? snippet : withoutTabStops(snippet) },
    }));
  }

  hover(draft: Draft, position: Position): Hover | null {
    const template = this.open(draft);
    const found =
      template && hover(template.text, template.document.offsetAt(position), template.language.vocabulary);
    if (!found) return null;
    return {
      contents: { kind: 'markdown', value: found.markdown },
      range: template.rangeOf(found.from, found.to),
    };
  }

  define(draft: Draft, position: Position): Location | null {
    const template = this.open(draft);
    if (!template) return null;
    const { file, text, language, document } = template;
    const { vocabulary } = language;
    const offset = document.offsetAt(position);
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
    const isFile = uri.startsWith('file:');
    const path = isFile ? relative('.', fileURLToPath(uri)) : 'untitled.html';
    const isTemplate = search.extensions.some((extension) => path.toLowerCase().endsWith(extension));
    const language = isTemplate || !isFile ? languageOf(path, content) : undefined;
    if (!language) return undefined;
    const document = TextDocument.create(uri, '', 0, content);
    const rangeOf = (from: number, to: number): Range => ({
      start: document.positionAt(from),
      end: document.positionAt(to),
    });
    return { file: this.fileAt(path), text: templateText(content, language), language, document, rangeOf };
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
