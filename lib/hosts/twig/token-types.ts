/** The types of our logic tokens. People store precompiled templates, so these names must stay. */
export const TYPES = {
  inline: 'easytag.inline',
  block: 'easytag.block',
  /** Stands among a block's tokens, between two bodies. */
  section: 'easytag.section',
  end: 'easytag.end',
  /** The whole of a template that failed to compile while a render was loading it. */
  failure: 'easytag.failure',
};
