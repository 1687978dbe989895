/** Runs a render that `signal` can end. It then calls `abort`, and rejects with the reason without waiting further. */
export function untilAborted<Output>(
  render: () => Output | PromiseLike<Output>,
  signal: AbortSignal | undefined,
  abort: (reason: unknown) => void,
): Promise<Output> {
  let listener!: () => void;
  return new Promise<Output>((resolve, reject) => {
    listener = () => {
      reject(signal!.reason);
      abort(signal!.reason);
    };
    signal?.throwIfAborted();
    signal?.addEventListener('abort', listener);
    Promise.resolve(render()).then(resolve, reject);
  }).finally(() => signal?.removeEventListener('abort', listener));
}
