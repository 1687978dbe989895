export interface Completions {
  /** The offsets of the text that an item replaces. They are on one line, around the cursor. */
  readonly from: number;
  readonly to: number;
  /** The likeliest come first. */
  readonly items: readonly Completion[];
}

export interface Completion {
  readonly label: string;
  readonly kind: 'tag' | 'section' | 'end' | 'slot' | 'child' | 'argument' | 'choice' | 'variable' | 'member';
  /** In the snippet syntax of the Language Server Protocol. */
  readonly snippet: string;
  readonly detail?: string;
  readonly documentation?: string;
}
