import { existsSync } from 'node:fs';
import {
  CodeActionKind,
  createConnection,
  ErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type CodeAction,
  type CodeActionParams,
  type InitializeParams,
  type InitializeResult,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Settings } from '../tools/project/settings.js';
import { readText } from '../tools/project/template-files.js';
import { orNothing } from '../tools/project/usage-error.js';
import { abilitiesOf } from './abilities.js';
import type { Draft, Finding } from './answers.js';
import { ProjectClient } from './project-client.js';
import { pathOf, Workspace } from './workspace.js';

/** Talks to an editor on standard input and output, until the editor ends the process. */
export function serveEditor(flags: Settings): void {
  new Server(flags).listen();
}

class Server {
  private readonly connection = createConnection(process.stdin, process.stdout);
  private readonly documents = new TextDocuments(TextDocument);
  private readonly workspace = new Workspace((root) => this.load(root));
  private abilities = abilitiesOf();
  private state: 'new' | 'running' | 'shut down' = 'new';
  /** What was last published for each document. */
  private readonly findings = new Map<string, { version: number; list: Finding[] }>();
  /** The documents that have changed since they were checked. Keys typed during a check cost only one more. */
  private readonly stale = new Set<string>();
  private checking: Promise<void> | undefined;

  constructor(private readonly flags: Settings) {}

  listen(): void {
    const { connection, documents, workspace } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => this.start());
    connection.onShutdown(() => {
      this.state = 'shut down';
      workspace.close();
    });

    documents.onDidChangeContent(({ document }) => this.check([document.uri]));
    // The saved file may be the layout of another.
    documents.onDidSave(() => this.check(documents.keys()));
    documents.onDidClose(({ document: { uri } }) => {
      if (this.findings.delete(uri)) void connection.sendDiagnostics({ uri, diagnostics: [] });
    });
    connection.onCompletion(async (params) => (await this.ask('complete', params)) ?? []);
    connection.onHover((params) => this.ask('hover', params));
    connection.onDefinition((params) => this.ask('define', params));
    connection.onCodeAction((params) => this.quickFixes(params));
    documents.listen(connection);
    connection.listen();
  }

  private initialize({
    capabilities,
    workspaceFolders,
    rootUri,
    rootPath,
  }: InitializeParams): InitializeResult {
    if (this.state !== 'new') {
      throw new ResponseError(ErrorCodes.InvalidRequest, 'The server has been initialized.');
    }
    this.state = 'running';
    this.abilities = abilitiesOf(capabilities);
    const roots = workspaceFolders?.length
      ? workspaceFolders.map(({ uri }) => pathOf(uri))
      : [pathOf(rootUri) ?? rootPath];
    const folders = roots.filter((root) => typeof root === 'string' && existsSync(root));
    for (const root of folders.length > 0 ? folders : [process.cwd()]) this.workspace.add(root!);
    return {
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        completionProvider: { triggerCharacters: [...' %{#/@(="\'.'] },
        hoverProvider: true,
        definitionProvider: true,
        codeActionProvider: this.abilities.edits && { codeActionKinds: [CodeActionKind.QuickFix] },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
      serverInfo: { name: 'easytag' },
    };
  }

  private start(): void {
    const { connection, documents, workspace } = this;
    // The first folder's code may be slow to load, or fail, and the user should hear of that at once.
    workspace.projectOf();
    if (!this.abilities.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) workspace.remove(pathOf(uri));
      for (const { uri } of added) workspace.add(pathOf(uri));
      this.check(documents.keys());
    });
  }

  private load(root: string): ProjectClient {
    const { connection, documents } = this;
    return new ProjectClient(root, this.flags, {
      changed: () => this.check(documents.keys()),
      failed(reason) {
        const message = `EasyTag: ${reason}`;
        void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Error, message });
      },
      printed: (line) => connection.console.log(line),
    });
  }

  private checkRunning(): void {
    if (this.state === 'running') return;
    const isNew = this.state === 'new';
    const code = isNew ? ErrorCodes.ServerNotInitialized : ErrorCodes.InvalidRequest;
    throw new ResponseError(
      code,
      isNew ? 'The server has not been initialized.' : 'The server has shut down.',
    );
  }

  private async ask<Method extends 'complete' | 'hover' | 'define'>(
    method: Method,
    { textDocument: { uri }, position }: TextDocumentPositionParams,
  ) {
    this.checkRunning();
    const args = [this.draftOf(uri), position, this.abilities];
    return this.workspace.projectOf(uri)?.ask(method, ...(args as never));
  }

  private check(uris: readonly string[]): void {
    if (this.state !== 'running') return;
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
      const list = (await this.workspace.projectOf(uri)?.ask('diagnose', this.draftOf(uri))) ?? [];
      if (this.stale.has(uri) || !this.documents.get(uri) || this.state !== 'running') continue;
      this.findings.set(uri, { version, list });
      await this.connection.sendDiagnostics({
        uri,
        version,
        diagnostics: list.map(({ diagnostic }) => diagnostic),
      });
    }
  }

  private async quickFixes({
    textDocument: { uri },
    range,
    context,
  }: CodeActionParams): Promise<CodeAction[]> {
    this.checkRunning();
    const isWanted = context.only?.some((kind) => kind === CodeActionKind.QuickFix || kind === '') ?? true;
    if (!isWanted || !this.abilities.edits) return [];
    await this.checking;
    const { version, list = [] } = this.findings.get(uri) ?? {};
    if (version !== this.documents.get(uri)?.version) return [];
    return list.flatMap(({ diagnostic, fix }) => {
      const { start, end } = diagnostic.range;
      if (!fix || end.line < range.start.line || start.line > range.end.line) return [];
      return {
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        ...(this.abilities.preferredFixes && { isPreferred: true }),
        diagnostics: [diagnostic],
        edit: { changes: { [uri]: fix.edits } },
      };
    });
  }

  /** A client may ask about a file that it has not opened. */
  private draftOf(uri: string): Draft {
    const text = this.documents.get(uri)?.getText() ?? orNothing(() => readText(pathOf(uri)!));
    return { uri, text: text ?? '' };
  }
}
