import { TemplateSyntaxError } from '../../index.js';

const ADVICE: [RegExp, string][] = [
  [/^\(/, ' There are no brackets, to group or to call. A filter takes its argument after a colon.'],
  [/^\s*\[/, ' A key in brackets follows a variable at once: list[0]'],
  [/^:\s/, ' No space may follow the colon.'],
  [/^!(?!=)/, " Write 'not' and a space."],
  [/^\s*[-+*/%]\s/, ' There is no arithmetic. See the filter add and the tag widthratio.'],
  [/^[=!<>]/, ' An operator stands between spaces, in a tag.'],
  [/^:?["']/, ' Is a quote missing?'],
];

/** Refuses an expression from `index` on, with advice for what other languages would have there. */
export function unreadable(text: string, index: number, usual = ''): never {
  const rest = text.slice(index, index + 60);
  const advice = ADVICE.find(([pattern]) => pattern.test(rest))?.[1] ?? usual;
  const where = index > 0 ? ` after '${text.slice(Math.max(0, index - 60), index)}'` : '';
  throw new TemplateSyntaxError(`Can't read '${rest}'${where}.${advice}`, { code: 'bad-expression' });
}
