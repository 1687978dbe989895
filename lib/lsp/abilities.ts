// What a client says that it can do. Where it says nothing, these are the protocol's defaults.
import {
  CompletionItemKind,
  MarkupKind,
  type ClientCapabilities,
  type MarkupContent,
} from 'vscode-languageserver';

export interface Abilities {
  readonly snippets: boolean;
  /** The kinds of completion that it has icons for. `undefined` if it falls back by itself. */
  readonly lastKind: number | undefined;
  readonly plainHovers: boolean;
  /** Whether a code action may be an edit, and not only a command. */
  readonly edits: boolean;
  readonly preferredFixes: boolean;
  readonly workspaceFolders: boolean;
}

export function abilitiesOf({ textDocument, workspace }: ClientCapabilities = {}): Abilities {
  const { completion, hover, codeAction } = textDocument ?? {};
  const kinds: readonly string[] = [MarkupKind.Markdown, MarkupKind.PlainText];
  return {
    snippets: completion?.completionItem?.snippetSupport === true,
    lastKind: completion?.completionItemKind?.valueSet ? undefined : CompletionItemKind.Reference,
    // The formats stand in the order of preference.
    plainHovers: hover?.contentFormat?.find((kind) => kinds.includes(kind)) !== MarkupKind.Markdown,
    edits: codeAction?.codeActionLiteralSupport !== undefined,
    preferredFixes: codeAction?.isPreferredSupport === true,
    workspaceFolders: workspace?.workspaceFolders === true,
  };
}

export function hoverContent(markdown: string, { plainHovers }: Abilities): MarkupContent {
  if (!plainHovers) return { kind: MarkupKind.Markdown, value: markdown };
  const value = markdown
    .replace(/^(```\w*|(\| --- )+\|)(\n|$)|^#+ /gm, '')
    .replace(/^\| (.*) \|$/gm, (_, cells: string) =>
      cells.split(' | ').filter(Boolean).join(', ').replaceAll('\\|', '|'),
    )
    .replace(/`` (.*?) ``|`([^`\n]*)`/g, '$1$2');
  return { kind: MarkupKind.PlainText, value: value.trim() };
}
