import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { TemplateSource } from '../../errors/source.js';
import { TemplateError } from '../../index.js';
import { decode } from '../../node/decode.js';
import type { Terminal } from '../terminal.js';
import { attempt, UsageError } from '../../tools/project/usage-error.js';
import { findJsonFault } from '../../tools/json-fault.js';

/**
 * Reads the JSON file of `--data`, and returns a function that makes its object. Each page needs its own,
 * since a template may change it at any depth: Twig's `reverse` turns a list round in place.
 */
export async function readData(file: string | undefined, { stdin }: Terminal): Promise<() => object> {
  if (file === undefined) return () => ({});
  const name = file === '-' ? '<stdin>' : file;
  const bytes = file === '-' ? await buffer(stdin) : attempt(`read ${file}`, () => readFileSync(file));
  let text: string;
  let data: unknown;
  try {
    text = decode(bytes, name);
    data = parseJson(text, name);
  } catch (error) {
    throw error instanceof TemplateError ? new UsageError(error.message) : error;
  }
  if (typeof data === 'object' && data !== null && !Array.isArray(data)) return () => JSON.parse(text);
  throw new UsageError(`${name} must hold a JSON object, whose keys are the variables: { "items": … }.`);
}

function parseJson(text: string, name: string): unknown {
  if (!text.trim()) throw new UsageError(`${name} is empty. For no data, write {} or leave out --data.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const { offset, reason } = findJsonFault(text) ?? { offset: 0, reason: (error as Error).message };
    const place = new TemplateSource(text, name).place(offset, offset + 1);
    throw new TemplateError(`Bad JSON. ${reason}`, { place });
  }
}
