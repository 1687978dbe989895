import { didYouMean } from '../../errors/nearest.js';
import { TemplateSyntaxError } from '../../index.js';
import { isDeclared, isNative } from './native-tag.js';
import type { TemplateParser } from './parser.js';
import type { SourceToken } from './token.js';

const WEB_TAG =
  /^(url|static|get_\w*(prefix|language)\w*|csrf_token|querystring|(block)?trans(late)?|language|localize)$/;
const OTHER_FRAMEWORK_TAG = /^(get_current_timezone|cache|debug|localtime|timezone)$/;

/** The end of a sentence about a tag or a library that `easytag/django` has. */
export const IN_DJANGO_TAGS =
  "belongs to Django's web framework. Give the engine what djangoTags() from 'easytag/django' returns, or write your own with simpleTag.";

/** The error for a tag that means nothing at this place. */
export function explainUnknown(parser: TemplateParser, token: SourceToken): Error {
  token.checkTypos();
  const { name } = token;
  const fail = (reason: string, code = 'unknown-tag') => new TemplateSyntaxError(reason, { code });
  const innermost = parser.open.at(-1);
  const holder = parser.open.findLast(({ until }) => until.includes(name));
  if (holder?.until.at(-1) === name && !isDeclared(innermost!.tag) && innermost!.until.length > 0) {
    return parser.unclosed(innermost!.until.at(-1)!, name);
  }
  if (holder && holder.until.at(-1) !== name) {
    const reason = `'${name}' must stand directly inside '${holder.token.name}', but '${innermost!.token.name}' is still open here.`;
    return fail(reason, 'misplaced-section');
  }
  const section = name.replace(/^end/, '');
  if (name !== section && isNative(innermost?.tag) && innermost.tag.inner?.includes(section)) {
    const reason = `'${section}' has no end tag: it runs to the next section or to 'end${innermost.token.name}'. Remove '${name}'.`;
    if (!section.startsWith('end')) return fail(reason, 'stray-end-tag');
  }

  const library = [...parser.settings.libraries].find(([, { tags }]) => tags.has(name));
  if (library) return fail(`'${name}' is not loaded. Add {% load ${library[0]} %} before it.`, 'not-loaded');
  if (WEB_TAG.test(name)) return fail(`'${name}' ${IN_DJANGO_TAGS}`, 'unsupported');
  if (name === 'lorem' || OTHER_FRAMEWORK_TAG.test(name)) {
    const origin = name === 'lorem' ? "is Django's filler text" : "belongs to Django's web framework";
    const reason = `'${name}' ${origin}, and this engine doesn't have it. Write your own with library.simpleTag.`;
    return fail(reason, 'unsupported');
  }

  const names = [...parser.tags.keys()];
  const tags = [...parser.tags.values()];
  const expected = innermost?.until.length
    ? ` '${innermost.token.name}' is open, and expects '${innermost.until.join("' or '")}'.`
    : '';
  // A hand-written tag doesn't tell its end tag, so that is guessed.
  const [owner] =
    [...parser.tags].find(([key, tag]) =>
      isNative(tag) ? tag.inner?.includes(name) : !isDeclared(tag) && name === `end${key}`,
    ) ?? [];
  if (owner && !holder) {
    return name.startsWith('end')
      ? fail(`'${name}' has no '${owner}' to close.${expected}`, 'stray-end-tag')
      : fail(`'${name}' is a section of '${owner}', and can't stand here.${expected}`, 'stray-section');
  }
  const nearby = didYouMean(name, innermost && !isDeclared(innermost.tag) ? innermost.until : []);
  const declared = nearby
    ? undefined
    : parser.declared.compiler.explainUnknown(token, tags.filter(isDeclared), names);
  return declared ?? fail(`There is no tag '${name}'.${nearby || didYouMean(name, names) || expected}`);
}
