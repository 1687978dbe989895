/** Finds templates by name. The engine compiles each once, and keeps it. */
export interface Loader {
  /** `undefined` if there is no such template. */
  load(name: string): LoadedSource | undefined;
  /** Where `load` looks for a name, for the list in `TemplateDoesNotExist`. */
  placesFor?(name: string): readonly string[];
}

export interface LoadedSource {
  source: string;
  /** Names the template in errors. */
  path?: string;
  /** Asked once in each render that uses the template. `true` has it loaded again. */
  isStale?(): boolean;
  /** The template of the same name that this one hides, and may extend. */
  next?(): LoadedSource | undefined;
}
