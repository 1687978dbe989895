// A link holds the work in its fragment, which a browser sends to no server.
import { exampleWork, isEdited, readWork, type Work } from './work.js';

/** A short link can unpack to gigabytes, so unpacking stops here. */
const MOST_BYTES = 1_000_000;
const TOO_LARGE = 'A link can hold 1 MB of text, and this work is larger.';

export async function fragmentOf(work: Work): Promise<string> {
  if (!isEdited(work)) return `#example=${work.example}&engine=${work.engine}`;
  const json = new Blob([JSON.stringify(work)]);
  if (json.size > MOST_BYTES) throw new RangeError(TOO_LARGE);
  const packed = await new Response(
    json.stream().pipeThrough(new CompressionStream('deflate')),
  ).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  return `#work=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** The work in a fragment, if it names any. One that can't be read throws a message for the user. */
export async function readFragment(fragment: string): Promise<Work | undefined> {
  const fields = new URLSearchParams(fragment.slice(1));
  if (fields.has('example')) return exampleWork(fields.get('example'), fields.get('engine'));
  if (!fields.has('work')) return undefined;

  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      if ((size += chunk.length) > MOST_BYTES) throw new RangeError(TOO_LARGE);
      output.enqueue(chunk);
    },
  });
  try {
    const binary = atob(fields.get('work')!.replaceAll('-', '+').replaceAll('_', '/'));
    const packed = new Blob([Uint8Array.from(binary, (byte) => byte.charCodeAt(0))]).stream();
    const json = packed.pipeThrough(new DecompressionStream('deflate')).pipeThrough(limit);
    return readWork(await new Response(json).json());
  } catch (cause) {
    const damaged = 'This link is cut short or damaged, so its work could not be opened.';
    throw new Error(size > MOST_BYTES ? TOO_LARGE : damaged, { cause });
  }
}
