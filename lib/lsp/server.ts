import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import {
  CodeActionKind,
  createConnection,
  MessageType,
  ShowMessageNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type CodeAction,
  type CodeActionParams,
  type InitializeParams,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Settings } from '../tools/project/settings.js';
import type { Draft, Finding } from './answers.js';
import { ProjectClient } from './project-client.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: [...' %{#/@(="\''] },
  hoverProvider: true,
  definitionProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

/** Talks to an editor on standard input and output, until the editor ends the process. */
export function serveEditor(flags: Settings): void {
  new Server(flags).listen();
}

class Server {
  private readonly connection = createConnection(process.stdin, process.stdout);
  private readonly documents = new TextDocuments(TextDocument);
  private project: ProjectClient | undefined;
  /** What was last published for each document. */
  private readonly findings = new Map<string, { version: number; list: Finding[] }>();
  /** The documents that have changed since they were checked. Keys typed during a check cost only one more. */
  private readonly stale = new Set<string>();
  private checking: Promise<void> | undefined;

  constructor(private readonly flags: Settings) {}

  listen(): void {
    const { connection, documents } = this;
    let root: string;
    let takesSnippets: boolean;
    connection.onInitialize((params) => {
      root = rootOf(params);
      takesSnippets = params.capabilities.textDocument?.completion?.completionItem?.snippetSupport !== false;
      return { capabilities: CAPABILITIES, serverInfo: { name: 'easytag' } };
    });
    connection.onInitialized(() => this.start(root));

    documents.onDidChangeContent(({ document }) => this.check([document.uri]));
    // The saved file may be the layout of another.
    documents.onDidSave(() => this.check(documents.keys()));
    documents.onDidClose(({ document: { uri } }) => {
      this.findings.delete(uri);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
    });
    connection.onCompletion(
      async ({ textDocument: { uri }, position }) =>
        (await this.project?.ask('complete', this.draftOf(uri), position, takesSnippets)) ?? [],
    );
    connection.onHover(({ textDocument: { uri }, position }) =>
      this.project?.ask('hover', this.draftOf(uri), position),
    );
    connection.onDefinition(({ textDocument: { uri }, position }) =>
      this.project?.ask('define', this.draftOf(uri), position),
    );
    connection.onCodeAction((params) => this.quickFixes(params));
    documents.listen(connection);
    connection.listen();
  }

  private start(root: string): void {
    const { connection, documents } = this;
    const show = (type: MessageType, message: string) =>
      void connection.sendNotification(ShowMessageNotification.type, {
        type,
        message: `EasyTag: ${message}`,
      });
    this.project = new ProjectClient(root, this.flags, {
      loaded: () => this.check(documents.keys()),
      failed: (message) => show(MessageType.Error, message),
      printed: (line) => connection.console.log(line),
    });
  }

  private check(uris: readonly string[]): void {
    for (const uri of uris) this.stale.add(uri);
    this.checking ??= this.checkStale().finally(() => {
      this.checking = undefined;
      if (this.stale.size > 0) this.check([]);
    });
  }

  private async checkStale(): Promise<void> {
    for (const uri of this.stale) {
      this.stale.delete(uri);
      const version = this.documents.get(uri)?.version;
      if (version === undefined) continue;
      const list = (await this.project?.ask('diagnose', this.draftOf(uri))) ?? [];
      if (this.stale.has(uri) || !this.documents.get(uri)) continue;
      this.findings.set(uri, { version, list });
      await this.connection.sendDiagnostics({
        uri,
        version,
        diagnostics: list.map(({ diagnostic }) => diagnostic),
      });
    }
  }

  private async quickFixes({ textDocument: { uri }, range }: CodeActionParams): Promise<CodeAction[]> {
    await this.checking;
    const { version, list = [] } = this.findings.get(uri) ?? {};
    if (version !== this.documents.get(uri)?.version) return [];
    return list.flatMap(({ diagnostic, fix }) => {
      const { start, end } = diagnostic.range;
      if (!fix || end.line < range.start.line || start.line > range.end.line) return [];
      const edit = { changes: { [uri]: fix.edits } };
      return {
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        isPreferred: true,
        diagnostics: [diagnostic],
        edit,
      };
    });
  }

  private draftOf(uri: string): Draft {
    return { uri, text: this.documents.get(uri)?.getText() ?? '' };
  }
}

/** The editor's folder, or else the one that the server was started in. */
function rootOf({ workspaceFolders, rootUri }: InitializeParams): string {
  const uri = workspaceFolders?.[0]?.uri ?? rootUri;
  const folder = uri?.startsWith('file:') ? fileURLToPath(uri) : undefined;
  return folder !== undefined && existsSync(folder) ? folder : process.cwd();
}
