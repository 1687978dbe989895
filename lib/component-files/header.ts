// The top of a component's file: its description, `types`, `args` and `slots`.
import { NamePattern } from '../markup/unicode-patterns.js';
import { findTypo } from '../compile/typos.js';
import { Lookup } from '../engine/expressions/lookup.js';
import { loneTerm, parseTerm, type Term } from '../engine/expressions/syntax.js';
import { profile } from '../engine/profile.js';
import { withoutLiteral } from '../engine/values/literal.js';
import { TagDefinitionError, TemplateSyntaxError } from '../errors/errors.js';
import type { TemplateSource } from '../errors/source.js';
import type { ArgOptions } from '../tag/declarations.js';
import { argumentField } from '../tag/fields.js';
import { defineParameter } from '../tag/parameters.js';
import { readType, type DeclaredType } from './type.js';

export interface Input {
  readonly name: string;
  /** The template's name for it. */
  readonly variable: string;
  /** The offset of its name. */
  readonly start: number;
  readonly description: string | undefined;
}

export interface Argument extends Input {
  readonly type: DeclaredType | undefined;
  /** What its `?`, its type and its default come to at render. */
  readonly options: ArgOptions;
}

export interface Header {
  readonly description: string | undefined;
  /** The modules that `types` names, each with the offset of its opening quote. */
  readonly types: readonly { readonly specifier: string; readonly start: number }[];
  readonly args: readonly Argument[];
  readonly slots: readonly Input[];
  /** The offset of what follows the declarations and the white space around them. */
  readonly start: number;
}

export const USAGE = {
  args: '{% args name[?][: type][= default], … %}',
  slots: '{% slots name, … %}',
  types: '{% types "./module.ts" %}',
};

const SPACE = /\s*/y;
const COMMENT = /\{#([^]*?)#\}|\{%\s*comment(?:\s[^%]*)?%\}([^]*?)\{%\s*endcomment\s*%\}/y;
const OPENING = /\{%\s*(args|slots|types(?=\s+["']))(?![^\s%])/y;
const NOTE = /\/\*(\*(?!\/))?([^]*?)\*\//y;
/** The built-in engine can't look up a name that starts with an underscore. */
const NAME = new NamePattern(String.raw`[\p{L}][\p{L}\p{M}\p{N}_]*(?:-[\p{L}\p{M}\p{N}_]+)*`, 'y');
const SPECIFIER = /(["'])(.+?)\1/y;
const SEPARATOR = /\s*,|(?=\s|%\}|$)/y;

export function readHeader(source: TemplateSource): Header {
  return new HeaderReader(source).read();
}

class HeaderReader {
  private readonly types: Header['types'][number][] = [];
  private readonly args: Argument[] = [];
  private readonly slots: Input[] = [];
  private readonly variables = new Set<string>();
  private firstOptional: string | undefined;
  private index = 0;
  /** The declaration that is being read. */
  private tag = { name: 'args' as keyof typeof USAGE, start: 0 };

  constructor(private readonly source: TemplateSource) {}

  read(): Header {
    let description: string | undefined;
    for (let found; (found = this.take(COMMENT) ?? this.take(OPENING));) {
      if (found[0].endsWith('}')) description ??= prose(found[1] ?? found[2]!);
      else this.readTag(found[1] as keyof typeof USAGE, found.index);
    }
    const { types, args, slots, index } = this;
    return { description, types, args, slots, start: index };
  }

  private readTag(name: keyof typeof USAGE, start: number): void {
    this.tag = { name, start };
    for (;;) {
      let description: string | undefined;
      for (let note; (note = this.take(NOTE));) {
        if (note[1]) description = prose(note[2]!.replace(/^[ \t]*\*/gm, ''));
      }
      if (this.take(/%\}/y)) {
        if (description === undefined) return;
        throw this.fail('A description stands before the name that it describes.', this.index - 2, 2);
      }
      if (this.index === this.source.text.length) {
        throw this.fail(`'${name}' is never closed. Add '%}'.`, start, 2);
      }
      if (name === 'types') this.readSpecifier();
      else if (name === 'args') this.readArgument(this.readInput(description));
      else this.readSlot(this.readInput(description));
      if (!this.takeHere(SEPARATOR)) throw this.unexpected();
    }
  }

  private readSpecifier(): void {
    const found = this.take(SPECIFIER);
    if (!found) throw this.unexpected("'types' takes a module's path, in quotes.");
    this.types.push({ specifier: found[2]!, start: found.index });
  }

  private readInput(description: string | undefined): Input {
    const { 0: name, index: start } = this.take(NAME) ?? { 0: undefined, index: 0 };
    if (name === undefined) {
      throw this.unexpected(`'${this.tag.name}' takes names that start with a letter, with no quotes.`);
    }
    const variable = argumentField(name).field;
    if (this.variables.has(variable)) throw this.fail(`'${name}' is declared twice.`, start, name.length);
    this.variables.add(variable);
    return { name, variable, start, description };
  }

  private readSlot(slot: Input): void {
    this.slots.push(slot);
    if (!this.takeHere(/\s*[?:=]/y)) return;
    const reason = `A slot has no default and no type. Write its fallback where it is printed: {{ ${slot.variable}|default:"…" }}.`;
    throw this.fail(reason, this.index - 1);
  }

  private readArgument(input: Input): void {
    const { name, start } = input;
    const options: ArgOptions = this.takeHere(/\s*\?/y) ? { optional: true } : {};
    let type: DeclaredType | undefined;
    if (this.takeHere(/\s*:/y)) {
      const read = readType(this.source.text, this.index, (reason, at) => this.fail(reason, at));
      type = read.type;
      Object.assign(options, read.checks);
      this.index = type.start + type.text.length;
    }
    if (this.takeHere(/\s*=\s*/y)) options.default = this.readDefault(name);
    if (!type && options.default === false) options.flag = true;

    const fail = (reason: string) => this.fail(reason, start, this.index - start);
    let parameter;
    try {
      parameter = defineParameter('', { name, ...options }, {});
    } catch (error) {
      throw error instanceof TagDefinitionError ? fail(error.message.replace(" of ''", '')) : error;
    }
    if (parameter.required && this.firstOptional) {
      throw fail(`'${name}' is required, so it belongs before '${this.firstOptional}', which is optional.`);
    }
    if (!parameter.required && !options.flag) this.firstOptional ??= name;
    this.args.push({ ...input, type, options });
  }

  private readDefault(name: string): unknown {
    const start = this.index;
    const rule = `The default of '${name}' must be a string in quotes, a number, true, false, null, or a list or an object of those.`;
    let term: Term;
    try {
      term = parseTerm(this.source.text, start);
    } catch (error) {
      if (!(error instanceof TemplateSyntaxError)) throw error;
      throw this.fail('[{'.includes(this.source.text[start]!) ? error.reason : rule, start);
    }
    this.index = term.end;
    return constantOf(term, (part) => this.fail(rule, part.start, part.end - part.start));
  }

  private unexpected(
    reason = `'${this.tag.name}' can't read this. Write a comma or a space between names.`,
  ): Error {
    return this.fail(reason, this.index);
  }

  private fail(reason: string, at: number, length = 1): Error {
    const { source, tag } = this;
    const typo = source.text[at] && findTypo(source.text, at);
    return new TemplateSyntaxError(typo ? typo.reason : reason, {
      code: typo ? typo.code : 'bad-declaration',
      place: source.place(at, at + length),
      usage: USAGE[tag.name],
    });
  }

  private take(pattern: RegExp | NamePattern): RegExpExecArray | null {
    this.takeHere(SPACE);
    return this.takeHere(pattern);
  }

  private takeHere(pattern: RegExp | NamePattern): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    const found = pattern.exec(this.source.text);
    if (found) this.index = pattern.lastIndex;
    return found;
  }
}

function constantOf(term: Term, fail: (term: Term) => Error): unknown {
  if (term.kind === 'index') throw fail(term);
  if (term.kind === 'operand') {
    const { operand } = term;
    if (!(operand instanceof Lookup)) return withoutLiteral(operand);
    if (Object.hasOwn(profile.constants, operand.text)) return profile.constants[operand.text];
    throw fail(term);
  }
  const values = term.items.map((item) => {
    const inner = loneTerm(item);
    if (!inner) throw fail(term);
    return constantOf(inner, fail);
  });
  return term.kind === 'list'
    ? values
    : Object.fromEntries(term.keys.map((key, index) => [key, values[index]]));
}

/** A comment's text without its indentation. One that instructs a tool, as `@data` does, describes nothing. */
function prose(comment: string): string | undefined {
  const text = comment
    .split(/\r\n?|\n/)
    .map((line) => line.trim())
    .join('\n')
    .trim();
  return /^(@|prettier-ignore|$)/.test(text) ? undefined : text;
}
