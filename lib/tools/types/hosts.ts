import type { HostTyping } from '../../contract/typing.js';
import { builtinTyping } from '../../engine/typing/index.js';
import { handlebarsTyping } from '../../hosts/handlebars/typing.js';
import { liquidTyping } from '../../hosts/liquid/typing.js';
import { nunjucksTyping } from '../../hosts/nunjucks/typing.js';
import { remember } from '../../tag/remember.js';
import type { Language } from '../check/language.js';
import type { AnyHostName } from '../load-host.js';

const TYPINGS: Partial<Record<AnyHostName, (language: Language) => HostTyping>> = {
  builtin: ({ contents }) => builtinTyping(contents.tags),
  nunjucks: ({ instance }) => nunjucksTyping(instance!),
  liquid: ({ instance }) => liquidTyping(instance!),
  handlebars: ({ instance }) => handlebarsTyping(instance!),
};

const made = new WeakMap<Language, HostTyping | undefined>();

export function typingOf(language: Language): HostTyping | undefined {
  return remember(made, language, () => TYPINGS[language.host]?.(language));
}
