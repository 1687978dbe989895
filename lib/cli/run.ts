import { createRequire } from 'node:module';
import { TagDefinitionError } from '../index.js';
import { build } from './commands/build.js';
import { check } from './commands/check.js';
import { docs } from './commands/docs.js';
import { lsp } from './commands/lsp.js';
import { render } from './commands/render.js';
import { HELP } from './help.js';
import { parseOptions, type OptionName, type Options } from './options.js';
import type { Terminal } from './terminal.js';
import { choose, UsageError } from '../tools/project/usage-error.js';

interface Command {
  /** Resolves to whether all templates were fine. */
  perform(paths: string[], options: Options, terminal: Terminal): Promise<boolean>;
  takes: readonly OptionName[];
}

const COMMANDS: Record<string, Command> = {
  render: { perform: render, takes: ['tags', 'engine', 'templates', 'ext', 'data', 'out'] },
  check: {
    perform: check,
    takes: ['tags', 'engine', 'templates', 'ext', 'config', 'format', 'strict', 'watch', 'stdin-name'],
  },
  docs: { perform: docs, takes: ['tags', 'engine', 'config', 'format', 'out'] },
  build: { perform: build, takes: ['tags', 'engine', 'config', 'out', 'options', 'assets'] },
  lsp: { perform: lsp, takes: ['tags', 'engine', 'templates', 'ext', 'config', 'strict', 'stdio'] },
  // The other commands needn't load the gallery.
  preview: {
    perform: async (...args) => (await import('./commands/preview.js')).preview(...args),
    takes: ['tags', 'engine', 'templates', 'ext', 'config', 'layout', 'static', 'port', 'out'],
  },
  snapshot: {
    perform: async (...args) => (await import('./commands/snapshot.js')).snapshot(...args),
    takes: ['tags', 'engine', 'templates', 'ext', 'config', 'update'],
  },
};

/** Runs the command, and resolves to its exit code. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  try {
    return await dispatch(args, terminal);
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof TagDefinitionError)) throw error;
    terminal.stderr.write(`easytag: ${error.message}\n`);
    return 2;
  }
}

async function dispatch(args: string[], terminal: Terminal): Promise<number> {
  const { options, words } = parseOptions(args);
  const [name, ...paths] = words;
  if (options.help || name === 'help') {
    terminal.stdout.write(HELP);
    return 0;
  }
  if (options.version) {
    const { version } = createRequire(import.meta.url)('easytag/package.json') as { version: string };
    terminal.stdout.write(`${version}\n`);
    return 0;
  }
  if (name === undefined) throw new UsageError(`Name a command.\n\n${HELP.trimEnd()}`);
  const command = COMMANDS[choose('command', name, Object.keys(COMMANDS))]!;
  const foreign = Object.keys(options).find((option) => !command.takes.includes(option as OptionName));
  if (foreign) throw new UsageError(`'${name}' has no option --${foreign}. See easytag --help.`);
  return (await command.perform(paths, options, terminal)) ? 0 : 1;
}
