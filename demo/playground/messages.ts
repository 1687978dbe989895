// What the page, its workers and its build hand to one another.
import type { Vocabulary } from '../../lib/tools/editing/vocabulary.js';

export const PANES = ['tags', 'template', 'data'] as const;
export type Pane = (typeof PANES)[number];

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
  /** How to write what the problem is about. */
  usage?: string;
}

export type Failure = { problems: Problem[] };
export type Compiled = { code: string; map: string } | Failure;
export type Outcome = { html: string } | Failure;

export interface Job {
  template: string;
  /** Whether the template was written for another engine. */
  respell: boolean;
  data: object;
  /** The user's compiled tags, which are the first lines of the worker's script. */
  code: string;
}

/** What a worker tells once the tags have loaded, before it renders. */
export interface Prepared {
  /** The template in this engine's spelling, if the job asked for that and it could be done. */
  respelt?: string;
  /** How this engine spells the tags, if the template is spelt for another. */
  note?: Problem;
  vocabulary: Vocabulary;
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
  /** The template by engine. The first is the one that was typed, and other engines get it respelt. */
  templates: Record<string, string>;
}

export interface Catalogue {
  engines: EngineChoice[];
  examples: Example[];
  previewCss: string;
}
