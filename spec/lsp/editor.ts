import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { COMMAND } from '../cli/easytag.js';

export const uriOf = (path: string) => pathToFileURL(resolve(path)).href;

const ABLE = {
  textDocument: {
    completion: { completionItem: { snippetSupport: true }, completionItemKind: { valueSet: [] } },
    hover: { contentFormat: ['markdown', 'plaintext'] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
  },
};

/** An editor that talks to the real command, in the working directory. In a text, `‸` is the cursor. */
export class Editor {
  private readonly server;
  readonly connection;
  /** The server's. */
  capabilities;
  private readonly inbox: { method: string; params }[] = [];
  private onMail = () => {};
  private readonly versions = new Map<string, number>();

  constructor(flags = '') {
    const args = [...COMMAND, 'lsp', '--stdio', ...flags.split(' ').filter(Boolean)];
    this.server = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit'] });
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin);
    this.connection.onNotification((method, params) => {
      this.inbox.push({ method, params });
      this.onMail();
    });
    this.connection.listen();
  }

  async start(capabilities: object = ABLE, more = {}) {
    const params = { processId: null, rootUri: uriOf('.'), capabilities, ...more };
    this.capabilities = (await this.connection.sendRequest('initialize', params)).capabilities;
    await this.connection.sendNotification('initialized', {});
    return this;
  }

  /** Resolves to the server's exit code. */
  async stop() {
    await this.connection.sendRequest('shutdown');
    void this.connection.sendNotification('exit');
    const [code] = await once(this.server, 'exit');
    this.connection.dispose();
    return code;
  }

  /** Takes the first notification of this method that `accepts`, once it has come. */
  async next(method: string, accepts = (params) => true) {
    for (;;) {
      const index = this.inbox.findIndex((mail) => mail.method === method && accepts(mail.params));
      if (index >= 0) return this.inbox.splice(index, 1)[0].params;
      await new Promise<void>((resolve) => (this.onMail = resolve));
    }
  }

  type(path: string, text: string) {
    const version = (this.versions.get(path) ?? 0) + 1;
    this.versions.set(path, version);
    const textDocument = { uri: uriOf(path), version, languageId: 'html', text };
    void this.connection.sendNotification(`textDocument/${version === 1 ? 'didOpen' : 'didChange'}`, {
      textDocument,
      contentChanges: [{ text }],
    });
    return version;
  }

  async diagnose(path: string, text: string) {
    const version = this.type(path, text);
    const isIt = (params) => params.uri === uriOf(path) && params.version === version;
    return (await this.next('textDocument/publishDiagnostics', isIt)).diagnostics;
  }

  ask(method: string, path: string, marked: string) {
    const text = marked.replace('‸', '');
    this.type(path, text);
    const position = TextDocument.create('', '', 0, text).positionAt(marked.indexOf('‸'));
    const around = { range: { start: position, end: position }, context: { diagnostics: [] } };
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: uriOf(path) },
      position,
      ...around,
    });
  }

  /** The text after the first quick fix at the cursor. */
  async fix(path: string, marked: string) {
    const [action] = await this.ask('codeAction', path, marked);
    const document = TextDocument.create('', '', 0, marked.replace('‸', ''));
    return action && TextDocument.applyEdits(document, action.edit.changes[uriOf(path)]);
  }
}
