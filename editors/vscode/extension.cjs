// Starts each project's own `easytag lsp`. All that it knows about tags comes from there.
/* eslint-disable @typescript-eslint/no-require-imports -- VS Code loads an extension as CommonJS. */
const { existsSync, readFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { basename, dirname, join } = require('node:path');
const { Uri, window, workspace } = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

const EXTENSIONS = 'html djhtml txt njk nunjucks liquid hbs handlebars twig vto vento edge md markdown'.split(
  ' ',
);

/** By the project's folder. */
const clients = new Map();

exports.activate = ({ subscriptions }) => {
  const serveAll = () => workspace.textDocuments.forEach(serve);
  // Saving package.json may be what makes a folder a project.
  subscriptions.push(workspace.onDidOpenTextDocument(serve), workspace.onDidSaveTextDocument(serveAll));
  serveAll();
};

exports.deactivate = () => Promise.allSettled([...clients.values()].map((client) => client?.stop()));

function serve(document) {
  // The server runs the project's code.
  const project = workspace.isTrusted && projectOf(document.uri);
  if (project && !clients.has(project.root)) clients.set(project.root, start(project));
}

/** The nearest package.json in the workspace, if it has settings for EasyTag. */
function projectOf(uri) {
  const top = uri.scheme === 'file' && workspace.getWorkspaceFolder(uri)?.uri.fsPath;
  if (!top || uri.path.includes('/node_modules/')) return undefined;
  let root = dirname(uri.fsPath);
  while (root.length > top.length && !existsSync(join(root, 'package.json'))) root = dirname(root);
  try {
    const settings = JSON.parse(new TextDecoder().decode(readFileSync(join(root, 'package.json')))).easytag;
    return settings && { root, settings };
  } catch {
    return undefined;
  }
}

function start({ root, settings }) {
  let command;
  try {
    const manifest = createRequire(join(root, 'package.json')).resolve('easytag/package.json');
    command = join(dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin.easytag);
  } catch {
    void window.showWarningMessage(
      `EasyTag is not installed in ${root}. Run npm install, and reload the window.`,
    );
    return undefined;
  }
  const own = [settings.ext ?? []].flat().flatMap((list) => String(list).match(/[^\s,*.][^\s,]*/g) ?? []);
  const client = new LanguageClient(
    'easytag',
    `EasyTag (${basename(root)})`,
    {
      command: workspace.getConfiguration('easytag').get('node'),
      args: [command, 'lsp', '--stdio'],
      options: { cwd: root },
    },
    {
      workspaceFolder: { uri: Uri.file(root), name: basename(root), index: 0 },
      documentSelector: [{ scheme: 'file', pattern: `**/*.{${[...EXTENSIONS, ...own]}}` }],
      // A project's server hears nothing of another project's files.
      middleware: {
        didOpen: async (document, next) => projectOf(document.uri)?.root === root && next(document),
      },
    },
  );
  void client.start();
  return client;
}
