/** Finds templates by name. The engine compiles each once, and keeps it. */
export interface Loader {
  /** `undefined` if there is no such template. */
  load(name: string):
    | {
        source: string;
        /** Names the template in errors. */
        path?: string;
        /** Asked once in each render that uses the template. `true` has it loaded again. */
        isStale?(): boolean;
      }
    | undefined;
  /** Where `load` looks for a name, for the list in `TemplateDoesNotExist`. */
  placesFor?(name: string): readonly string[];
}
