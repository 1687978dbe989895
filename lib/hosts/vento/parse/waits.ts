// Edits generated code so that the carrier gets across each wait, and into each template that is run.
import jsTokens from 'js-tokens';
import { waitForTag } from '../../../contract/javascript/code.js';
import { RUN_CALL } from '../internals.js';

/** A token that is no space and no comment. */
interface Token {
  readonly type: string;
  readonly value: string;
  /** What is written for it, with the space before it. */
  text: string;
  /** For an opening bracket or the head of a template literal, the index of the token that closes it. */
  closer?: number;
}

const isDot = (token: Token | undefined) => token?.value === '.' || token?.value === '?.';

/** `await x` becomes `await __tags.resuming(__scope, x)`, and `__env.run(` becomes `__tags.include(__scope, `. */
export function carryAcrossWaits(code: string): string {
  // Most code has no wait but those of our tags, and to tokenize it would double the time of a compilation.
  const parts = code.split(waitForTag('__html'));
  if (!parts.some((part) => part.includes('await') || part.includes(RUN_CALL))) {
    return parts.join(waitForTag('__tags.resuming(__scope, __html)'));
  }
  const tokens = tokenize(code);
  const valueAt = (index: number) => tokens[index]?.value ?? '';
  tokens.forEach((token, i) => {
    if (isDot(tokens[i - 1]) || valueAt(i - 1) === 'for') return;
    if (token.value === '__env' && `__env${valueAt(i + 1)}${valueAt(i + 2)}${valueAt(i + 3)}` === RUN_CALL) {
      token.text = `${token.text.slice(0, -token.value.length)}__tags`;
      tokens[i + 2]!.text = 'include';
      tokens[i + 3]!.text += '__scope, ';
    }
    const last = token.value === 'await' && lastOfOperand(tokens, i + 1);
    if (!last) return;
    // Outside an async function, `await (x)` is a call and no syntax error. It must stay one.
    const isCall = valueAt(i + 1) === '(';
    token.text += `${isCall ? ' (' : ' '}__tags.resuming(__scope, `;
    last.text += isCall ? '))' : ')';
  });
  return tokens.map(({ text }) => text).join('');
}

function tokenize(code: string): Token[] {
  const tokens: Token[] = [];
  const open: Token[] = [];
  let space = '';
  for (const { type, value } of jsTokens(code)) {
    if (/Space|Terminator|Comment/.test(type)) {
      space += value;
      continue;
    }
    const token = { type, value, text: space + value };
    if (type === 'TemplateHead' || /^[([{]$/.test(value)) open.push(token);
    else if (type === 'TemplateTail' || /^[)\]}]$/.test(value)) {
      Object.assign(open.pop() ?? {}, { closer: tokens.length });
    }
    tokens.push(token);
    space = '';
  }
  return [...tokens, { type: 'End', value: '', text: space }];
}

/** The last token of a value with its properties and calls. Any other operand has none, and stays as it is. */
function lastOfOperand(tokens: readonly Token[], from: number): Token | undefined {
  let at = from;
  while (/^(await|new)$/.test(tokens[at]!.value)) at++;
  const { type, value, closer } = tokens[at]!;
  const isValue =
    /Name|Literal|NoSubstitution/.test(type) && !/^(async|class|function|typeof|void)$/.test(value);
  if (!isValue && closer === undefined) return undefined;
  for (at = closer ?? at; ;) {
    const next = tokens[at + 1];
    // After a `{`, the word `await` was the name of a method.
    if (!next || /^(\{|\+\+|--)$/.test(next.value)) return undefined;
    if (next.closer !== undefined) at = next.closer;
    else if (isDot(next) || isDot(tokens[at]) || next.type === 'NoSubstitutionTemplate') at++;
    // A `{{> … }}` may leave a bracket open.
    else return /^[([]$/.test(next.value) ? undefined : tokens[at];
  }
}
