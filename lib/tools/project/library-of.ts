import { Library } from '../../index.js';
import { contentsOf } from '../../library/contents.js';
import type { Project } from './project.js';

/** All that a project has installed, as one library. */
export function libraryOf({ contents }: Project): Library {
  const library = new Library();
  Object.assign(contentsOf(library), contents);
  return library;
}
