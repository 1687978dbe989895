/** A file of the playground's didn't arrive, so the same work may render at another try. */
export class LoadError extends Error {
  constructor(path: string) {
    super(`Could not load ${path}. Is the server running?`);
  }
}

const downloads = new Map<string, Promise<string>>();

/** One of the playground's own files, fetched once. A failed download is tried again the next time. */
export function download(path: string): Promise<string> {
  if (!downloads.has(path)) {
    const text = fetch(path)
      .then((response) => (response.ok ? response.text() : Promise.reject(response.status)))
      .catch(() => {
        downloads.delete(path);
        throw new LoadError(path);
      });
    downloads.set(path, text);
  }
  return downloads.get(path)!;
}
