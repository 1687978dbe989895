import type { DjangoOptions } from './options.js';

/** A language's code as the option `languages` spells it, if it lists that language in any spelling. */
export function listedCode({ languages = [] }: DjangoOptions, code: string): string | undefined {
  const wanted = djangoCode(code);
  return languages.find(([listed]) => djangoCode(listed) === wanted)?.[0];
}

/** A language's code as Django's templates compare it, such as `pt-br`. */
export function djangoCode(code: string): string {
  return code.toLowerCase().replaceAll('_', '-');
}
