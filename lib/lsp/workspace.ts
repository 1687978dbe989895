import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { nameWithin } from '../node/name-within.js';
import { orNothing } from '../tools/project/usage-error.js';
import type { ProjectClient } from './project-client.js';

/** The editor's folders. Each is a project of its own, which is loaded once one of its files is opened. */
export class Workspace {
  private readonly projects = new Map<string, ProjectClient | undefined>();

  constructor(private readonly load: (root: string) => ProjectClient) {}

  add(root: string | undefined): void {
    if (root !== undefined && existsSync(root) && !this.projects.has(root)) {
      this.projects.set(root, undefined);
    }
  }

  remove(root: string | undefined): void {
    this.projects.get(root!)?.stop();
    this.projects.delete(root!);
  }

  close(): void {
    for (const root of this.projects.keys()) this.remove(root);
  }

  /** That of the innermost folder around a document. Any other goes to the first, whose settings may name its folder. */
  projectOf(uri = ''): ProjectClient | undefined {
    const path = pathOf(uri);
    const roots = [...this.projects.keys()];
    const around = roots.filter((root) => path !== undefined && nameWithin(root, path) !== undefined);
    const root = around.sort((a, b) => b.length - a.length)[0] ?? roots[0];
    if (root !== undefined && !this.projects.get(root)) this.projects.set(root, this.load(root));
    return this.projects.get(root!);
  }
}

/** `undefined` for a document that is no file on this machine. */
export function pathOf(uri: string | null | undefined): string | undefined {
  return uri?.startsWith('file:') ? orNothing(() => fileURLToPath(uri)) : undefined;
}
