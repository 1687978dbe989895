import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { TemplateError } from '../../index.js';
import { decode } from '../../node/decode.js';
import type { Terminal } from '../terminal.js';
import { attempt, UsageError } from '../../tools/project/usage-error.js';
import { parseData } from '../../tools/parse-data.js';

/** Reads the JSON file of `--data`, and returns a function that makes its object. */
export async function readData(file: string | undefined, { stdin }: Terminal): Promise<() => object> {
  if (file === undefined) return () => ({});
  const name = file === '-' ? '<stdin>' : file;
  const bytes = file === '-' ? await buffer(stdin) : attempt(`read ${file}`, () => readFileSync(file));
  try {
    const text = decode(bytes, name);
    if (!text.trim()) throw new UsageError(`${name} is empty. For no data, write {} or leave out --data.`);
    return parseData(text, name);
  } catch (error) {
    throw error instanceof TemplateError ? new UsageError(error.message) : error;
  }
}
