import { splitArguments } from '../compile/split-arguments.js';
import { TemplateSource } from '../errors/source.js';
import type { ArgumentToken } from '../compile/parser.js';
import type { Feature, TagParts } from '../compile/profile.js';
import type { TagDefinition } from '../tag/definition.js';
import type { TestHost } from '../contract/driver.js';

export interface Translation {
  readonly source: string;
  /** What the template asks of a host. */
  readonly needs: ReadonlySet<Feature>;
  /** Where the tag that was written `{%! … %}` has ended up. */
  readonly marked: { line: number; column: number } | undefined;
}

const PIECE = /\{\{\s*(.*?)\s*\}\}|\{%(!?)\s*([^\s%]+)(.*?)%\}/gs;
const FILTERED = /^(.+)\|(\w+)(?::(.+))?$/s;
const GRAMMAR = { operatorWords: new Set<string>() };
const MARK = '\u0001';

/**
 * Spells a template for a host. It is written in the built-in syntax, with `{{ }}`, `for`, `if`, `else`,
 * `include`, `{% set name = value %}` and the given tags, and with names, literals and filters as values.
 */
export function translate(template: string, host: TestHost, tags: readonly TagDefinition[]): Translation {
  const translator = new Translator(template, host, tags);
  const text = translator.readUntil([]).text;
  const at = text.indexOf(MARK);
  const source = text.replace(MARK, '');
  const place = at < 0 ? undefined : new TemplateSource(source).place(at, at);
  return { source, needs: translator.needs, marked: place && { line: place.line, column: place.column } };
}

class Translator {
  readonly needs = new Set<Feature>();
  private readonly pieces = new RegExp(PIECE);
  /** Our blocks that are open inside the innermost `for` or `if`. */
  private open: TagDefinition[] = [];

  constructor(
    private readonly template: string,
    private readonly host: TestHost,
    private readonly tags: readonly TagDefinition[],
  ) {}

  readUntil(closers: readonly string[]): { text: string; closer?: string } {
    const outer = this.open;
    this.open = [];
    let text = '';
    for (;;) {
      const from = this.pieces.lastIndex;
      const piece = this.pieces.exec(this.template);
      text += this.template.slice(from, piece?.index);
      const [, printed, mark, name = '', rest = ''] = piece ?? [];
      if (!piece || (closers.includes(name) && !this.open.at(-1)?.sections.has(name))) {
        if (!piece && closers.length > 0) throw new Error(`The template lacks its {% ${closers.at(-1)} %}.`);
        this.open = outer;
        return { text, closer: name };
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
      const [variable, list] = rest.split(' in ');
      return syntax.each(variable!, this.expression(list!), this.readUntil(['endfor']).text);
    }
    if (name === 'if') {
      const { text, closer } = this.readUntil(['else', 'endif']);
      return syntax.when(
        this.expression(rest),
        text,
        closer === 'else' ? this.readUntil(['endif']).text : undefined,
      );
    }
    if (name !== 'set') return undefined;
    const [variable, value] = rest.split(' = ');
    if (!syntax.assign) throw new Error(`${this.host.profile.name} has no assignment of its own.`);
    return syntax.assign(variable!, this.expression(value!));
  }

  private ourTag(name: string, rest: string): string {
    const { spell } = this.host.profile;
    const isSection = this.open.at(-1)?.sections.has(name);
    const definition = isSection ? undefined : this.tags.find((tag) => tag.name === name);
    const closed = this.tags.find(({ end }) => end?.name === name);
    if (!definition && !isSection && (closed || name.startsWith('end'))) {
      this.open.pop();
      return spell({
        role: 'close',
        name: closed?.name ?? name.slice(3),
        endName: name,
        raw: closed?.end?.raw,
      });
    }

    const closesItself = rest.trimEnd().endsWith('/');
    const parts = { name, ...this.argumentsOf(closesItself ? rest.trimEnd().slice(0, -1) : rest) };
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
    return this.template.slice(from, from + length);
  }

  private argumentsOf(text: string): Pick<TagParts, 'positional' | 'keywords' | 'target'> {
    const range = { start: 0, argumentsStart: 0, argumentsEnd: text.length };
    const tokens = splitArguments(new TemplateSource(text), range, GRAMMAR, new Set());
    const target = tokens.at(-2)?.text === 'as' ? tokens.splice(-2)[1]!.text : undefined;
    const isKeyword = ({ key, spread }: ArgumentToken) => key !== undefined || spread;
    const positional = tokens.filter((token) => !isKeyword(token)).map(({ text }) => this.expression(text));
    const keywords = tokens.filter(isKeyword).map(({ key, text }) => {
      if (key?.includes('-') ?? true) this.needs.add(key ? 'hyphenatedKeys' : 'spread');
      return (key ? `${key}=` : '...') + this.expression(text);
    });
    if (/\S\s*\n\s*\S/.test(text)) {
      this.needs.add('multiline');
      const onOwnLine = (argument: string) => `\n  ${argument}`;
      return { positional: positional.map(onOwnLine), keywords: keywords.map(onOwnLine), target };
    }
    return { positional, keywords, target };
  }

  private expression(text: string): string {
    const filtered = /^("[^"]*"|'[^']*')$/.test(text) ? null : FILTERED.exec(text);
    if (!filtered) return text;
    return this.host.syntax.filter(this.expression(filtered[1]!), filtered[2]!, filtered[3]);
  }
}
