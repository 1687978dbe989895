export interface Stream {
  write(text: string): unknown;
  readonly isTTY?: boolean;
}

/** What the command uses of `process`. */
export interface Terminal {
  readonly stdin: AsyncIterable<Uint8Array> & { readonly isTTY?: boolean };
  readonly stdout: Stream;
  readonly stderr: Stream;
  readonly env: Readonly<Record<string, string | undefined>>;
}
