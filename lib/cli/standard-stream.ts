import { fstatSync, writeFileSync } from 'node:fs';
import type { Stream } from './terminal.js';

/** Standard output or standard error, which remembers whether anything written to it was lost. */
export class StandardStream implements Stream {
  readonly isTTY: boolean;
  private readonly isFile: boolean;
  private failure: Error | undefined;

  constructor(private readonly stream: NodeJS.WriteStream & { fd: number }) {
    this.isTTY = stream.isTTY;
    this.isFile = fstatSync(stream.fd).isFile();
    stream.on('error', (error) => this.fail(error));
  }

  write(text: string): void {
    try {
      // Node's own stream for a file takes a short write for a whole one.
      if (this.isFile) writeFileSync(this.stream.fd, text);
      else this.stream.write(text, (error) => this.fail(error));
    } catch (error) {
      this.fail(error as Error);
    }
  }

  /** Waits until all is written, and resolves to the first failure. */
  flush(): Promise<Error | undefined> {
    // Even an empty write fails on a full device, so one is made only if others are under way.
    return new Promise((resolve) => {
      const done = () => setImmediate(() => resolve(this.failure));
      if (this.stream.writableLength > 0) this.stream.write('', done);
      else done();
    });
  }

  private fail(error: NodeJS.ErrnoException | null | undefined): void {
    // A reader that has seen enough, such as `head`, closes the pipe.
    if (error && !['EPIPE', 'ERR_STREAM_DESTROYED'].includes(error.code!)) this.failure ??= error;
  }
}
