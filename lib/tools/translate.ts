import { wordsOf } from '../compile/bind.js';
import { splitArguments } from '../compile/split-arguments.js';
import { ARGUMENT_GRAMMAR } from '../engine/expressions/argument.js';
import { TemplateSyntaxError } from '../errors/errors.js';
import { TemplateSource } from '../errors/source.js';
import type { ArgumentToken } from '../compile/parser.js';
import type { Feature, TagParts } from '../compile/profile.js';
import type { SectionDefinition, TagDefinition } from '../tag/definition.js';
import type { TestHost } from '../contract/driver.js';

export interface Translation {
  readonly source: string;
  /** What the template asks of a host. */
  readonly needs: ReadonlySet<Feature>;
  /** Where the tag that was written `{%! … %}` has ended up. */
  readonly marked: { line: number; column: number } | undefined;
}

/** A stretch of a translation: the template's own text, or the host's spelling of a tag. */
export interface Piece {
  readonly text: string;
  readonly isText: boolean;
  /** Where it starts in the template. */
  readonly from: number;
}

/** Rewrites a value before it is spelt. `hint` is the name that it is given to, and `offset` that of its tag. */
type Rewrite = (value: string, hint: string, offset: number) => string;

const TAG = /\{\{\s*(.*?)\s*\}\}|\{%(!?)\s*([^\s%]+)(.*?)%\}/gs;
const FILTERED = /^(.+)\|(\w+)(?::(.+))?$/s;
const MARK = '\u0001';
/** Stands around the number of a text. The host's `syntax` wraps bodies, and a number comes through that whole. */
const TEXT = '\u0002';

/**
 * Spells a template for a host. It is written in the built-in syntax, with `{{ }}`, `for`, `if`, `elif`, `else`,
 * `include`, `{% set name = value %}` and the given tags, and with names, literals and filters as values.
 */
export function translate(template: string, host: TestHost, tags: readonly TagDefinition[]): Translation {
  const translator = new Translator(template, host, tags);
  const text = translator
    .translate()
    .map((piece) => piece.text)
    .join('');
  const at = text.indexOf(MARK);
  const source = text.replace(MARK, '');
  const place = at < 0 ? undefined : new TemplateSource(source).place(at, at);
  return { source, needs: translator.needs, marked: place && { line: place.line, column: place.column } };
}

/** The same in pieces, in which text and tags take turns. */
export function translatePieces(
  template: string,
  host: TestHost,
  tags: readonly TagDefinition[],
  rewrite: Rewrite,
): Piece[] {
  return new Translator(template, host, tags, rewrite).translate();
}

class Translator {
  readonly needs = new Set<Feature>();
  private readonly pieces = new RegExp(TAG);
  private readonly texts: Piece[] = [];
  /** Where the latest tag starts. */
  private offset = 0;
  /** Our blocks that are open inside the innermost `for` or `if`. */
  private open: TagDefinition[] = [];

  constructor(
    private readonly template: string,
    private readonly host: TestHost,
    private readonly tags: readonly TagDefinition[],
    private readonly rewrite: Rewrite = (value) => value,
  ) {}

  translate(): Piece[] {
    let from = 0;
    const parts = this.readUntil([]).text.split(TEXT).slice(1, -1);
    return parts.map((part, index) => {
      const piece = index % 2 === 0 ? this.texts[Number(part)]! : { text: part, isText: false, from };
      from = piece.from + piece.text.length;
      return piece;
    });
  }

  private text(from: number, to?: number): string {
    return TEXT + (this.texts.push({ text: this.template.slice(from, to), isText: true, from }) - 1) + TEXT;
  }

  private readUntil(closers: readonly string[]): { text: string; closer: string; rest: string } {
    const opened = this.offset;
    const outer = this.open;
    this.open = [];
    let text = '';
    for (;;) {
      const from = this.pieces.lastIndex;
      const piece = this.pieces.exec(this.template);
      text += this.text(from, piece?.index);
      this.offset = piece?.index ?? opened;
      const [, printed, mark, name = '', rest = ''] = piece ?? [];
      if (!piece || (closers.includes(name) && !this.open.at(-1)?.sections.has(name))) {
        if (!piece && closers.length > 0) throw this.fail(`The template lacks its {% ${closers.at(-1)} %}.`);
        this.open = outer;
        return { text, closer: name, rest: rest.trim() };
      }
      if (printed !== undefined) text += this.host.syntax.print(this.expression(printed));
      else {
        text += (this.hostTag(name, rest.trim()) ?? this.ourTag(name, rest)).replace(
          /\S/,
          mark ? `${MARK}$&` : '$&',
        );
      }
    }
  }

  private hostTag(name: string, rest: string): string | undefined {
    const { syntax } = this.host;
    if (name === 'include') return syntax.include(rest.slice(1, -1));
    if (name === 'for') {
      const [variable, list] = rest.split(/\s+in\s+(.*)/s);
      return syntax.each(variable!, this.expression(list!, 'list'), this.readUntil(['endfor']).text);
    }
    if (name === 'if') return this.condition(rest);
    if (name !== 'set') return undefined;
    const [variable, value] = rest.split(' = ');
    if (!syntax.assign) throw this.fail(`${this.host.profile.name} has no assignment of its own.`);
    return syntax.assign(variable!, this.expression(value!));
  }

  private condition(test: string): string {
    const isNegated = /^not\s/.test(test);
    const value = this.expression(isNegated ? test.slice(4).trim() : test);
    const nothing = this.text(this.offset, this.offset);
    const { text, closer, rest } = this.readUntil(['elif', 'else', 'endif']);
    let otherwise = closer === 'else' ? this.readUntil(['endif']).text : undefined;
    if (closer === 'elif') otherwise = this.text(this.offset, this.offset) + this.condition(rest) + nothing;
    const { when } = this.host.syntax;
    return isNegated ? when(value, otherwise ?? nothing, text) : when(value, text, otherwise);
  }

  private ourTag(name: string, rest: string): string {
    const { spell } = this.host.profile;
    const section = this.open.at(-1)?.sections.get(name);
    const definition = section ? undefined : this.tags.find((tag) => tag.name === name);
    const closed = this.tags.find(({ end }) => end?.name === name);
    if (!definition && !section && (closed || name.startsWith('end'))) {
      this.open.pop();
      return spell({
        role: 'close',
        name: closed?.name ?? name.slice(3),
        endName: name,
        raw: closed?.end?.raw,
      });
    }

    const closesItself = rest.trimEnd().endsWith('/');
    const parts = {
      name,
      ...this.argumentsOf(closesItself ? rest.trimEnd().slice(0, -1) : rest, section ?? definition?.opening),
    };
    if (!definition) {
      if (name === 'else' && rest.trim()) this.needs.add('elseArguments');
      const inSections = this.open.length > 0 || this.tags.some(({ sections }) => sections.has(name));
      return spell({ ...parts, role: inSections ? 'section' : 'inline' });
    }
    const { end } = definition;
    if (closesItself) this.needs.add('selfClosing');
    const role = closesItself ? 'empty' : end ? 'open' : 'inline';
    const opening = spell({ ...parts, role, endName: end?.name, raw: end?.raw });
    if (role !== 'open') return opening;
    this.open.push(definition);
    return end!.raw ? opening + this.rawBody(end!.name) : opening;
  }

  private rawBody(endName: string): string {
    const from = this.pieces.lastIndex;
    const length = this.template.slice(from).search(new RegExp(`\\{%\\s*${endName}\\s*%\\}|$`));
    this.pieces.lastIndex += length;
    return this.text(from, from + length);
  }

  private argumentsOf(
    text: string,
    section: SectionDefinition | undefined,
  ): Pick<TagParts, 'positional' | 'keywords' | 'target'> {
    const range = { start: 0, argumentsStart: 0, argumentsEnd: text.length };
    const tokens = splitArguments(
      new TemplateSource(text),
      range,
      ARGUMENT_GRAMMAR,
      section ? wordsOf(section) : new Set(),
    );
    const target = tokens.at(-2)?.text === 'as' ? tokens.splice(-2)[1]!.text : undefined;
    const isKeyword = ({ key, spread }: ArgumentToken) => key !== undefined || spread;
    const positional = tokens.filter((token) => !isKeyword(token)).map(({ text }) => this.expression(text));
    const keywords = tokens.filter(isKeyword).map(({ key, text }) => {
      if (key?.includes('-') ?? true) this.needs.add(key ? 'hyphenatedKeys' : 'spread');
      return (key ? `${key}=` : '...') + this.expression(text, key);
    });
    if (/\S\s*\n\s*\S/.test(text)) {
      this.needs.add('multiline');
      const onOwnLine = (argument: string) => `\n  ${argument}`;
      return { positional: positional.map(onOwnLine), keywords: keywords.map(onOwnLine), target };
    }
    return { positional, keywords, target };
  }

  private expression(text: string, hint = ''): string {
    return this.withFilters(this.rewrite(text, hint, this.offset));
  }

  private withFilters(text: string): string {
    const filtered = /^("[^"]*"|'[^']*'|\[.*\]|\{.*\})$/s.test(text) ? null : FILTERED.exec(text);
    if (!filtered) return text;
    return this.host.syntax.filter(this.withFilters(filtered[1]!), filtered[2]!, filtered[3]);
  }

  private fail(reason: string): Error {
    const place = new TemplateSource(this.template).place(this.offset, this.offset + 2);
    return new TemplateSyntaxError(reason, { place });
  }
}
