import type { Carrier } from '../../run/carrier.js';
import { TemplateError } from '../../index.js';
import { compileCondition, tolerant } from '../expressions/condition.js';
import type { Evaluate } from '../expressions/operand.js';
import type { Body } from '../render/body.js';
import type { Scope } from '../render/scope.js';
import { isWaiting, type Eventually } from '../render/waiting.js';
import type { NativeTag } from '../syntax/native-tag.js';
import type { TemplateParser } from '../syntax/parser.js';
import type { SourceToken } from '../syntax/token.js';
import { isTruthy } from '../values/truth.js';

interface Branch {
  /** An `else` has none. */
  readonly test: Evaluate | undefined;
  readonly token: SourceToken;
  readonly body: Body;
}

export const ifTag: NativeTag = {
  usage: '{% if condition %} … [{% elif condition %} …]… [{% else %} …] {% endif %}',
  inner: ['elif', 'else', 'endif'],
  compile(parser, _words, opening) {
    const branches: Branch[] = [];
    let token = opening;
    while (token.name !== 'endif') {
      const test = token.name === 'else' ? parser.checkBare(token) : compileTest(parser, token);
      const [body, closer] = test ? parser.parseBlock('elif', 'else', 'endif') : parser.parseBlock('endif');
      branches.push({ test, token, body });
      token = closer;
    }
    parser.checkBare(token);
    parser.prints(branches.at(-1)!.test ? 'branch or nothing' : 'branch');
    return (scope, carrier) => renderFrom(branches, 0, scope, carrier);
  },
};

function compileTest(parser: TemplateParser, token: SourceToken): Evaluate {
  try {
    token.checkTypos();
    const words = token.splitContents().slice(1);
    const test = compileCondition(words, parser);
    return words.length === 1 && words[0]!.includes(':') ? tolerant(test, ['variable-not-found']) : test;
  } catch (error) {
    throw error instanceof TemplateError ? error.locate(token.place) : error;
  }
}

function renderFrom(
  branches: readonly Branch[],
  from: number,
  scope: Scope,
  carrier: Carrier,
): Eventually<string> {
  for (let index = from; index < branches.length; index++) {
    const { test, token, body } = branches[index]!;
    let value: unknown;
    try {
      value = test === undefined || test(scope, carrier);
    } catch (error) {
      throw scope.run.failureAt(token, error);
    }
    if (isWaiting(value)) return renderLater(value, branches, index, scope, carrier);
    if (isTruthy(value)) return body.render(scope, carrier);
  }
  return '';
}

function renderLater(
  test: Promise<unknown>,
  branches: readonly Branch[],
  index: number,
  scope: Scope,
  carrier: Carrier,
) {
  const { token, body } = branches[index]!;
  return test.then(
    (value) =>
      isTruthy(value) ? body.render(scope, carrier) : renderFrom(branches, index + 1, scope, carrier),
    (error) => Promise.reject(scope.run.failureAt(token, error)),
  );
}
