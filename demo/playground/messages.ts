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
  /** The component's file that `at` counts in, whose text is a string in the tags. */
  file?: string;
  /** How to write what the problem is about. */
  usage?: string;
}

/** Why a page may not be the one that was meant. `status` stands in place of "Rendered". */
export interface Note extends Problem {
  status: string;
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
  /** What this engine would pass over in silence: another engine's spelling, or a misspelt tag. */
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
  /** The templates that were typed, by engine, the latest first. Other engines get that one respelt. */
  templates: Record<string, string>;
}

export interface Catalogue {
  engines: EngineChoice[];
  examples: Example[];
  previewCss: string;
}
