import { didYouMean } from '../../errors/nearest.js';
import { missingCompanions, type LibraryContents } from '../../library/contents.js';
import type { NativeTag } from '../syntax/native-tag.js';
import type { TemplateParser } from '../syntax/parser.js';
import { IN_DJANGO_TAGS } from '../syntax/unknown-tag.js';

export const load: NativeTag = {
  usage: '{% load library… %} or {% load name… from library %}',
  compile(parser, words) {
    if (words.length < 3 || words.at(-2) !== 'from') {
      for (const name of new Set(words)) {
        const { tags, filters } = findLibrary(parser, name);
        parser.add(tags, filters);
      }
      return '';
    }
    const library = words.splice(-2)[1]!;
    const { tags, filters } = findLibrary(parser, library);
    const missing = words.find((name) => !tags.has(name) && !filters.has(name));
    if (missing) {
      const hint = didYouMean(missing, [...tags.keys(), ...filters.keys()]);
      throw parser.error(`The library '${library}' has no tag or filter '${missing}'.${hint}`, 'unknown-tag');
    }
    const isChosen = ([name]: [string, unknown]) => words.includes(name);
    const chosen = new Map([...tags].filter(isChosen));
    // A component can't be used without its children and `into`. The library may have a subclass for one.
    for (const { name } of missingCompanions(chosen)) chosen.set(name, tags.get(name)!);
    parser.add(chosen, [...filters].filter(isChosen));
    return '';
  },
};

function findLibrary(parser: TemplateParser, name: string): LibraryContents {
  const { libraries } = parser.settings;
  const library = libraries.get(name);
  if (library) return library;
  const known = libraries.size > 0 ? ` The libraries are: ${[...libraries.keys()].join(', ')}.` : '';
  const hint = /^(static|i18n|l10n)$/.test(name)
    ? ` It ${IN_DJANGO_TAGS}`
    : /^(tz|cache|humanize)$/.test(name)
      ? " It belongs to Django's web framework. Write what you need of it with library.simpleTag."
      : didYouMean(name, libraries.keys()) || known || " Give it to the engine in the option 'libraries'.";
  throw parser.error(`There is no library '${name}'.${hint}`, 'unknown-library');
}
