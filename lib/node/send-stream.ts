import type { ServerResponse } from 'node:http';

/**
 * Writes a page to a response as fast as the client takes it. If it fails before its first chunk, the response is still
 * free for an error page. After that the connection is cut, so that no cache takes half a page for a whole one.
 */
export async function sendStream(
  page: ReadableStream<Uint8Array>,
  response: ServerResponse & { flush?(): void },
): Promise<void> {
  const reader = page.getReader();
  let resume = () => {};
  response.on('drain', () => resume()).once('close', () => resume());
  try {
    let read = await reader.read();
    if (!response.hasHeader('Content-Type')) response.setHeader('Content-Type', 'text/html; charset=utf-8');
    for (; !read.done; read = await reader.read()) {
      const hasRoom = response.write(read.value) || response.destroyed;
      // Middleware that compresses holds data back until this is called.
      response.flush?.();
      if (!hasRoom) await new Promise<void>((resolve) => (resume = resolve));
    }
    response.end();
  } catch (error) {
    if (response.headersSent) response.socket?.destroySoon();
    throw error;
  }
}
