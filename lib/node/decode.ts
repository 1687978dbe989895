import { TemplateSource } from '../errors/source.js';
import { TemplateSyntaxError } from '../index.js';

const REPLACEMENT = '\ufffd';

/**
 * The text of a UTF-8 or UTF-16 file, without its byte-order mark.
 * Any other encoding is an error, since guessing it would garble text silently.
 */
export function decode(bytes: Uint8Array, name: string): string {
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-32') throw badEncoding('This file is UTF-32.', name, '', 0);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const problem =
      encoding === 'utf-8'
        ? 'This is not valid UTF-8. The file may be in an older encoding, such as Windows-1252.'
        : 'This is not valid UTF-16.';
    throw badEncoding(problem, name, text, text.indexOf(REPLACEMENT));
  }
}

function encodingOf(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32' {
  const [first, second, third, fourth] = bytes;
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) return 'utf-32';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // With no mark, UTF-16 shows in the zero byte that goes with each ASCII character.
  const sample = bytes.subarray(0, 1024);
  const hasZeros = (parity: number) =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length > sample.length / 8;
  return hasZeros(1) ? 'utf-16le' : hasZeros(0) ? 'utf-16be' : 'utf-8';
}

function badEncoding(problem: string, name: string, text: string, offset: number): Error {
  const place = new TemplateSource(text, name).place(offset, offset + 1);
  return new TemplateSyntaxError(`${problem} Save it as UTF-8.`, { code: 'bad-encoding', place });
}
