// Builds the package in a copy of the checkout, and installs it in projects outside, as a user would.
import { spawn, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, relative, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { writeInto, type Files } from '../node/temporary-folder.js';

export const checkout = resolve(import.meta.dirname, '../..');
export const INSTALL_TIMEOUT = 600_000;

const NOT_SOURCE = /^(node_modules|\.git|build|dist|demo.out|spec.tmp)$|\.tgz$/;

// Children run on this Node, and know nothing of the checkout or of the npm script that started them.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(NODE_(OPTIONS|PATH)$|npm_(package|config_local)_)/.test(name),
    ),
  ),
  PATH: [
    dirname(process.execPath),
    ...process.env.PATH!.split(delimiter).filter((path) => !path.includes('.bin')),
  ].join(delimiter),
  NO_COLOR: '1',
};

let scratch: string | undefined;

/** A folder outside the checkout, in which programs run. */
export class Folder {
  readonly path: string;

  constructor(name: string) {
    if (!scratch) {
      scratch = realpathSync(mkdtempSync(join(tmpdir(), 'easytag-package-')));
      process.once('exit', () => rmSync(scratch!, { recursive: true, force: true }));
    }
    mkdirSync((this.path = join(scratch, name)));
  }

  write(files: Files): this {
    writeInto(this.path, files);
    return this;
  }

  /** Makes packages of the checkout's node_modules resolvable from here. */
  borrow(...packages: string[]): this {
    for (const name of packages) {
      const link = join(this.path, 'node_modules', name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(join(checkout, 'node_modules', name), link);
    }
    return this;
  }

  spawn(program: string, args: string[], input?: string) {
    const { status, stdout, stderr, error } = spawnSync(program, args, {
      cwd: this.path,
      env,
      input,
      encoding: 'utf8',
      maxBuffer: Infinity,
      timeout: INSTALL_TIMEOUT,
    });
    if (error) throw error;
    return { status, stdout, stderr };
  }

  /** What the program prints. Throws if it fails. */
  run(program: string, ...args: string[]): string {
    const { status, stdout, stderr } = this.spawn(program, args);
    if (status !== 0) {
      throw new Error(`${program} ${args.join(' ')} exited with ${status}:\n${stdout}${stderr}`);
    }
    return stdout.trim();
  }

  /** Starts a program that keeps running, such as a server. */
  start(program: string, ...args: string[]) {
    const child = spawn(program, args, { cwd: this.path, env, stdio: ['ignore', 'pipe', 'inherit'] });
    const firstLine = new Promise<string>((resolve, reject) => {
      createInterface(child.stdout).once('line', resolve);
      child
        .once('error', reject)
        .once('exit', (status) => reject(new Error(`${program} exited with ${status}`)));
    });
    return { firstLine, stop: () => child.kill() };
  }

  /** Runs one of the checkout's development tools here. */
  tool(name: string, ...args: string[]): string {
    return this.run(join(checkout, 'node_modules/.bin', name), ...args);
  }
}

export function copyOfCheckout(name: string): Folder {
  const copy = new Folder(name);
  cpSync(checkout, copy.path, {
    recursive: true,
    filter: (path) => !NOT_SOURCE.test(relative(checkout, path)),
  });
  return copy;
}

export function projectWith(name: string, ...specifiers: string[]): Folder {
  const project = new Folder(name).write({ 'package.json': '{ "private": true, "type": "module" }' });
  project.run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...specifiers);
  return project;
}

export function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

/** The path of what `npm pack` makes. */
export const tarball = once(() => {
  const source = copyOfCheckout('source');
  symlinkSync(join(checkout, 'node_modules'), join(source.path, 'node_modules'));
  source.run('npm', 'pack');
  return join(
    source.path,
    readdirSync(source.path).find((name) => name.endsWith('.tgz'))!,
  );
});

/** A project that has installed the tarball, and nothing else. */
export const bareProject = once(() => projectWith('bare', tarball()));

/** Another, which has every host engine too. */
export const projectWithEngines = once(() =>
  projectWith('engines', tarball()).borrow(
    ...[
      'nunjucks',
      'liquidjs',
      'handlebars',
      'twig',
      'ventojs',
      'edge.js',
      'express',
      '@11ty/eleventy',
      'zod',
    ],
    ...['@types/node', '@types/nunjucks', '@types/twig', '@types/express'],
  ),
);

/** Gives the enclosing suite a value that takes an install to make. */
export function prepared<T>(prepare: () => T): () => T {
  before(function () {
    this.timeout(INSTALL_TIMEOUT);
    prepare();
  });
  return prepare;
}
