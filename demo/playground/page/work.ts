import type { Example } from '../messages.js';
import { engines, examples } from './catalogue.js';

/** What is on the page. A link and a draft each hold one, so its fields can only be added to. */
export interface Work extends Omit<Example, 'name'> {
  /** The example that it started from. */
  example: string;
  engine: string;
}

/** An unknown name gives the first example or engine. */
export function exampleWork(name: unknown, engine: unknown): Work {
  const { name: example, tags, data, templates } = examples.find((one) => one.name === name) ?? examples[0]!;
  return {
    example,
    engine: (engines.find(({ id }) => id === engine) ?? engines[0]!).id,
    tags,
    data,
    templates,
  };
}

/** Reads the JSON of a link or a draft, and throws if it is no work. */
export function readWork(json: unknown): Work {
  const { example, engine, tags, data, templates } = Object(json);
  const texts = Object.values(Object(templates));
  if (typeof templates !== 'object' || texts.length === 0) throw new Error('It has no template.');
  if (![tags, data, ...texts].every((text) => typeof text === 'string')) {
    throw new Error('A pane is no text.');
  }
  return { ...exampleWork(example, engine), tags, data, templates };
}

/** The engine's own spelling, or else the template as it was typed. */
export function templateOf({ templates, engine }: Work): string {
  return templates[engine] ?? Object.values(templates)[0]!;
}

/** Whether the same was typed in both, whatever their engines. */
export function isSameText(one: Work, other: Work): boolean {
  const typed = ({ templates }: Work) => Object.values(templates)[0];
  return one.tags === other.tags && one.data === other.data && typed(one) === typed(other);
}

export function isEdited(work: Work): boolean {
  return !isSameText(work, exampleWork(work.example, work.engine));
}
