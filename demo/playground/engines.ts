import type { HostName } from 'easytag/testing';

export interface BrowserEngine {
  id: HostName;
  /** The package that the engine is imported from. The built-in one needs none. */
  from?: string;
  /** Whether the engine turns templates into JavaScript, which takes `unsafe-eval`. */
  evaluates: boolean;
}

export const ENGINES: readonly BrowserEngine[] = [
  { id: 'builtin', evaluates: false },
  { id: 'nunjucks', from: 'nunjucks', evaluates: true },
  { id: 'liquid', from: 'liquidjs', evaluates: false },
  { id: 'handlebars', from: 'handlebars', evaluates: true },
  { id: 'twig', from: 'twig', evaluates: false },
  { id: 'vento', from: 'ventojs', evaluates: true },
  { id: 'edge', from: 'edge.js', evaluates: true },
];
