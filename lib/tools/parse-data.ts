import { TemplateSource } from '../errors/source.js';
import { TemplateError } from '../index.js';
import { findJsonFault } from './json-fault.js';
import { UsageError } from './project/usage-error.js';

/**
 * Reads the text of a JSON file of variables, and returns a function that makes its object. Each render needs its
 * own, since a template may change it at any depth: Twig's `reverse` turns a list round in place.
 */
export function parseData(text: string, name: string): () => object {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    const { offset, reason } = findJsonFault(text) ?? { offset: 0, reason: (error as Error).message };
    const place = new TemplateSource(text, name).place(offset, offset + 1);
    throw new TemplateError(`Bad JSON. ${reason}`, { place });
  }
  if (typeof data === 'object' && data !== null && !Array.isArray(data)) return () => JSON.parse(text);
  throw new UsageError(`${name} must hold a JSON object, whose keys are the variables: { "items": … }.`);
}
