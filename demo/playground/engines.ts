import type { AnyHostName } from '../../lib/tools/load-host.js';

export interface BrowserEngine {
  id: AnyHostName;
  /** The folder of its driver in lib/, if that is not hosts/ and its id. */
  folder?: string;
  /** The modules that its driver takes. */
  needs: string[];
  /** Whether the engine turns templates into JavaScript, which takes `unsafe-eval`. */
  evaluates: boolean;
}

export const ENGINES: readonly BrowserEngine[] = [
  { id: 'builtin', folder: 'engine', needs: [], evaluates: false },
  { id: 'nunjucks', needs: ['nunjucks'], evaluates: true },
  { id: 'liquid', needs: ['liquidjs'], evaluates: false },
  { id: 'handlebars', needs: ['handlebars'], evaluates: true },
  { id: 'twig', needs: ['twig'], evaluates: false },
  { id: 'vento', needs: ['ventojs'], evaluates: true },
  { id: 'edge', needs: ['edge.js'], evaluates: true },
  { id: 'markdown', folder: 'hosts/markdown-it', needs: ['markdown-it', 'easytag/engine'], evaluates: false },
];
