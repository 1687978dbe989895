import type { Example } from '../messages.js';
import { engineOf, examples } from './catalogue.js';

/** What is on the page. A link and a draft each hold one, so its fields can only be added to. */
export interface Work extends Omit<Example, 'name'> {
  /** The example that it started from. */
  example: string;
  engine: string;
}

/** An unknown name gives the first example or engine. */
export function exampleWork(name: unknown, engine: unknown): Work {
  const { name: example, tags, data, templates } = examples.find((one) => one.name === name) ?? examples[0]!;
  return { example, engine: engineOf(engine).id, tags, data, templates };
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

/** The engine whose template was typed last. */
export function latestEngine({ templates }: Work): string {
  return Object.keys(templates)[0]!;
}

/** What was typed for the engine, or else the latest template. */
export function templateOf(work: Work): string {
  return work.templates[work.engine] ?? work.templates[latestEngine(work)]!;
}

/** The user's own templates, without those that came with the example, and without one for this engine. */
export function otherTemplates({ templates, example, engine }: Work): Work['templates'] {
  const given = exampleWork(example, engine).templates;
  return Object.fromEntries(
    Object.entries(templates).filter(([id, text]) => id !== engine && text !== given[id]),
  );
}

/** Whether the same was typed in both, whichever engine they show. */
export function isSameText(one: Work, other: Work): boolean {
  const typed = ({ templates }: Work) => JSON.stringify(templates);
  return one.tags === other.tags && one.data === other.data && typed(one) === typed(other);
}

export function isEdited(work: Work): boolean {
  return !isSameText(work, exampleWork(work.example, work.engine));
}
