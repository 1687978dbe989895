// What the page, its workers and its build hand to one another.

export type Pane = 'tags' | 'template' | 'data';

/** A line and a column count from 1. */
export interface Position {
  line: number;
  column: number;
  length?: number;
}

export interface Problem {
  message: string;
  pane?: Pane;
  at?: Position;
  /** How the tag is written, if the problem is a wrong use of one. */
  usage?: string;
}

export type Failure = { problems: Problem[] };
export type Compiled = { code: string; map: string } | Failure;
export type Outcome = { html: string } | Failure;

export interface Job {
  template: string;
  data: object;
  /** The user's compiled tags, which are the first lines of the worker's script. */
  code: string;
}

export interface EngineChoice {
  id: string;
  name: string;
  /** Whether the engine turns templates into JavaScript, which takes `unsafe-eval`. */
  evaluates: boolean;
}

export interface Example {
  name: string;
  tags: string;
  data: string;
  /** The same template in each engine's spelling, by the engine's id. */
  templates: Record<string, string>;
}

export interface Catalogue {
  engines: EngineChoice[];
  examples: Example[];
  previewCss: string;
}
