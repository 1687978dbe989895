/**
 * The variables that every typed template may use, such as a server's locals and those of `shared`. Augment it:
 * `declare module 'easytag' { interface Globals { user?: User } }`. Only `easytag check` and the editor read it.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Globals {}
