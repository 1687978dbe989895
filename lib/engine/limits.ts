/** What one template or one render may use. `Infinity` turns a limit off. */
export interface Limits {
  /** Characters in one template. */
  templateSize: number;
  /** Those of its characters that are tags and variables. They take far more memory than text. */
  codeSize: number;
  /** Tags, sections and different variables in one template. Each keeps up to two kilobytes. */
  compiledTags: number;
  /** Blocks inside one another in one template, and operators inside one another in one expression. */
  nesting: number;
  /** Includes, parents and running tags inside one another. */
  depth: number;
  /** Characters in the output of one render. */
  outputSize: number;
  /** Turns of loops, includes and renderings of a tag's body, in one render. */
  loopSteps: number;
  /** Tags and variables that one render goes through, each as often as it comes to it. */
  renderedTags: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  templateSize: 10_000_000,
  codeSize: 4_000_000,
  compiledTags: 125_000,
  nesting: 200,
  depth: 250,
  outputSize: 50_000_000,
  loopSteps: 5_000_000,
  renderedTags: 25_000_000,
};

const EXCESS: Record<keyof Limits, string> = {
  templateSize: 'The template is past the size limit of # characters',
  codeSize: "The template's tags and variables are past the size limit of # characters",
  compiledTags: 'The template is past the limit of # tags and variables',
  nesting: 'This is past the nesting limit of # levels',
  depth: 'This is past the depth limit of # templates or tags inside one another',
  outputSize: 'The render is past the output limit of # characters',
  loopSteps: 'The render is past the limit of # loop steps',
  renderedTags: 'The render is past the limit of # tags and variables',
};

/** The arguments for the error that says a limit was passed. */
export function pastLimit(limits: Limits, name: keyof Limits): [reason: string, details: { code: string }] {
  return [`${EXCESS[name].replace('#', `${limits[name]}`)} (limits.${name}).`, { code: 'limit-exceeded' }];
}
