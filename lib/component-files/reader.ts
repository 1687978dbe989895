// What a component's template says about its inputs. Other templates can't be compiled until this is known.
import { splitArguments } from '../compile/split-arguments.js';
import { readOperand } from '../engine/expressions/operand.js';
import { profile } from '../engine/profile.js';
import { Lexer } from '../engine/syntax/lexer.js';
import type { SourceToken } from '../engine/syntax/token.js';
import { Literal } from '../engine/values/literal.js';
import { TemplateSyntaxError } from '../errors/errors.js';
import type { TemplateSource } from '../errors/source.js';
import type { ArgumentToken } from '../compile/parser.js';
import type { ArgDeclaration } from '../tag/declarations.js';
import { argumentField } from '../tag/fields.js';

export interface Input extends ArgDeclaration {
  /** The template's name for it. */
  variable: string;
}

export interface ComponentFile {
  readonly source: TemplateSource;
  readonly args: Input[];
  readonly slots: Input[];
  readonly usesBody: boolean;
  readonly usesAttributes: boolean;
  /** The offset of what follows the declarations and the white space around them. */
  readonly start: number;
}

const USAGE = { args: '{% args name name=default … %}', slots: '{% slots name … %}' };
/** The built-in engine can't look up a name that starts with an underscore. */
const NAME = /^\p{L}[\p{L}\p{M}\p{N}_]*(-[\p{L}\p{M}\p{N}_]+)*$/u;
/** A string, or a word with the sign before it and the `=` after it. */
const WORD = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(?:\|\s*|\.)?[\p{L}\p{M}\p{N}_$-]+(?:\s*=(?!=))?/gsu;

export function readComponentFile(source: TemplateSource): ComponentFile {
  const lexer = new Lexer(source);
  const inputs = { args: [] as Input[], slots: [] as Input[] };
  let token;
  while ((token = nextToken(lexer))) {
    if (token.name === 'args' || token.name === 'slots') declare(token, token.name, inputs);
    else if (token.type !== 'text' || token.contents.trim()) break;
  }
  const start = token ? token.start + source.text.slice(token.start, token.end).search(/\S/) : Infinity;

  const words = new Set<string>();
  for (; token; token = nextToken(lexer)) {
    if (token.name === 'verbatim') lexer.readRaw(token, ['endverbatim', ...token.splitContents().slice(1)]);
    else if (token.type !== 'text' && token.name !== 'block' && token.name !== 'endblock') {
      for (const [word] of token.contents.slice(token.name.length).matchAll(WORD)) words.add(word);
    }
  }
  const uses = (name: string) =>
    words.has(name) && ![...inputs.args, ...inputs.slots].some(({ variable }) => variable === name);
  return { source, ...inputs, usesBody: uses('body'), usesAttributes: uses('attributes'), start };
}

/** The next token that is no comment. One that is never closed is left for the parser to report. */
function nextToken(lexer: Lexer): SourceToken | undefined {
  for (let token; (token = lexer.next());) {
    const isComment =
      token.type === 'comment' || (token.name === 'comment' && lexer.readRaw(token, ['endcomment']));
    if (!isComment) return token;
  }
  return undefined;
}

function declare(token: SourceToken, tag: 'args' | 'slots', inputs: Record<typeof tag, Input[]>): void {
  const { source, start, end } = token;
  const range = {
    start,
    argumentsStart: source.text.indexOf(tag, start) + tag.length,
    argumentsEnd: end - 2,
  };
  for (const given of splitArguments(source, range, { operatorWords: new Set() }, new Set())) {
    const fail = (reason: string) => {
      const place = source.place(start, given.start + given.text.length, given.keyStart);
      return new TemplateSyntaxError(reason, { code: 'bad-declaration', place, usage: USAGE[tag] });
    };
    const name = given.key ?? given.text;
    if (given.spread || !NAME.test(name)) {
      throw fail(`'${tag}' takes names that start with a letter, with no quotes.`);
    }
    const input: Input = { name, variable: argumentField(name).field };
    if ([...inputs.args, ...inputs.slots].some(({ variable }) => variable === input.variable)) {
      throw fail(`'${name}' is declared twice.`);
    }
    const optional = inputs[tag].find((earlier) => 'default' in earlier);
    if (given.key === undefined) {
      if (optional) {
        throw fail(`'${name}' is required, so it belongs before '${optional.name}', which has a default.`);
      }
    } else if (tag === 'slots') {
      throw fail(
        `A slot has no default. Write its fallback where it is printed: {{ ${input.variable}|default:"…" }}.`,
      );
    } else if ((input.default = literalOf(given)) === undefined) {
      throw fail(`The default of '${name}' must be a string in quotes, a number, True, False or None.`);
    }
    inputs[tag].push(input);
  }
}

function literalOf({ text }: ArgumentToken): unknown {
  if (Object.hasOwn(profile.constants, text)) return profile.constants[text];
  const [operand, end] = (!text.startsWith('_') && readOperand(text, 0)) || [];
  if (end !== text.length) return undefined;
  return Literal.is(operand) ? operand.html : typeof operand === 'object' ? undefined : operand;
}
