import type { ArgumentGrammar } from '../../compile/split-arguments.js';
import { splitWords } from '../syntax/token.js';
import { compileCondition, isOperator, type OperandSource } from './condition.js';

export const ARGUMENT_GRAMMAR: ArgumentGrammar = {
  operatorWords: new Set(['and', 'or', 'not', 'in', 'is']),
  prefixWords: new Set(['not']),
};

/** Compiles a tag's argument, which is a value with its filters or a condition. */
export function compileArgument(text: string, source: OperandSource, required = false) {
  const words = splitWords(text);
  const isCondition = words.length > 1 && words.some(isOperator);
  return isCondition
    ? compileCondition(words, source)
    : source.compileValue(text, required ? 'required' : 'argument');
}
