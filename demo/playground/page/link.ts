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
  try {
    const binary = atob(fields.get('work')!.replaceAll('-', '+').replaceAll('_', '/'));
    return readWork(JSON.parse(await unpack(Uint8Array.from(binary, (byte) => byte.charCodeAt(0)))));
  } catch (cause) {
    if (cause instanceof RangeError) throw cause;
    throw new Error('This link is cut short or damaged, so its work could not be opened.', { cause });
  }
}

async function unpack(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  // A browser unpacks each piece whole, so small pieces bound the memory.
  let at = 0;
  const pieces = new ReadableStream({
    pull: (stream) => (at < packed.length ? stream.enqueue(packed.slice(at, (at += 1024))) : stream.close()),
  });
  const reader = pieces.pipeThrough(new DecompressionStream('deflate')).getReader();
  const chunks = [];
  for (let size = 0; size <= MOST_BYTES;) {
    const { value } = await reader.read();
    if (!value) return new Blob(chunks).text();
    chunks.push(value);
    size += value.length;
  }
  throw new RangeError(TOO_LARGE);
}
