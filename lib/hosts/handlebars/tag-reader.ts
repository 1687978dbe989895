import {
  didYouMean,
  TagCompiler,
  usageOf,
  type CompiledTag,
  type Installation,
  type TagDefinition,
  type TagParser,
  type TagToken,
  type TemplateSource,
  type TextRewrite,
} from '../../adapter.js';
import { TemplateSyntaxError } from '../../index.js';
import type { Environment } from './internals.js';
import { MaskedText } from './masked-text.js';
import { checkTerms, closingMistake, openingMistake, type Mistake } from './misuse.js';
import { profile } from './profile.js';
import { closesItself, isInline, Scanner, type Mustache, type Term } from './scanner.js';

export interface Body {
  rewrite?: TextRewrite;
}

/** A mustache that Handlebars will parse as a statement. */
export interface Statement {
  readonly mustache: Mustache;
  tag?: CompiledTag<Term, Body>;
  isSection?: boolean;
}

/** Compiles our tags from a template's text, and masks what Handlebars' grammar has no place for. */
export class TagReader implements TagParser<Mustache, Term, Body> {
  /** In template order. */
  readonly statements: Statement[] = [];
  private readonly compiler = new TagCompiler(this, profile);
  private readonly scanner: Scanner;
  /** The blocks that are open, ours and the host's. */
  private readonly open: Mustache[] = [];
  private readonly masked: MaskedText;

  constructor(
    readonly source: TemplateSource,
    private readonly tags: Installation['tags'],
    private readonly engine: Environment,
  ) {
    this.scanner = new Scanner(source);
    this.masked = new MaskedText(source.text);
  }

  /** Returns the masked text. */
  read(): string {
    const stray = this.readStatements();
    if (stray) this.checkStray(stray);
    return this.masked.toString();
  }

  /** Compiles a subexpression, if it is one of our tags. */
  readCall(call: Mustache): CompiledTag<Term, Body> | undefined {
    const definition = this.tags.get(call.name);
    if (!definition) return undefined;
    const tag = this.compiler.compile({ ...definition, as: definition.as && {} }, call);
    if (tag.plan.target === undefined) return tag;
    const reason = `'${call.name}' gives its value as a subexpression, so it takes no 'as'.`;
    throw this.error([reason, 'as-not-allowed'], call);
  }

  readArguments(mustache: Mustache): readonly Term[] {
    const { sigil, name, terms, innerEnd, broken } = mustache;
    if (sigil === '/' && !broken) return terms.slice(1);
    checkTerms(this.source, mustache);
    const list = terms.slice(1);
    const isEmptyBlock = isInline(mustache) && this.tags.get(name)?.end;
    return isEmptyBlock && !closesItself(mustache) ? [...list, { text: '/', start: innerEnd }] : list;
  }

  compileExpression(term: Term): Term {
    return term;
  }

  readBody(names: readonly string[]): { body: Body; closer: Mustache | undefined } {
    const closer = this.readStatements();
    const opening = this.open.at(-1)!;
    if (closer?.sigil === 'else') {
      this.checkSection(closer, names);
      this.statements.push({ mustache: closer, isSection: true });
      this.masked.hideSection(closer);
      return { body: {}, closer };
    }
    if (closer && closer.name === this.closingName(opening)) {
      return { body: {}, closer: { ...closer, name: `/${opening.name}` } };
    }
    if (closer && !this.open.some(({ name }) => name === closer.name)) this.checkStray(closer);
    return { body: {}, closer: undefined };
  }

  readRaw(_endName: string, opening: Mustache): { text: string; closer: Mustache } | undefined {
    const closer = this.scanner.skipRaw(opening);
    if (!closer) return undefined;
    this.masked.hideRawBody(opening, closer);
    return { text: this.source.text.slice(opening.end, closer.start), closer };
  }

  rewriteText(_body: Body, rewrite: TextRewrite): Body {
    return { rewrite };
  }

  /** Reads up to an `else` or a closing mustache, and returns that. */
  private readStatements(): Mustache | undefined {
    for (let mustache; (mustache = this.scanner.next());) {
      if (mustache.sigil === '/' || mustache.sigil === 'else') return mustache;
      this.readStatement(mustache);
    }
    return undefined;
  }

  private readStatement(mustache: Mustache): void {
    const statement: Statement = { mustache };
    this.statements.push(statement);
    const { sigil, name, terms } = mustache;
    const isCall = isInline(mustache) || ['#', '{{', '^', 'else'].includes(sigil);
    const definition = this.tags.get(name);
    if (definition && isCall && !this.open.some(({ blockParams }) => blockParams.includes(name))) {
      statement.tag = this.readTag(definition, mustache);
      return;
    }
    // Handlebars has the error for this one.
    if (mustache.broken) this.engine.parse(this.masked.toString());
    if (sigil === '{{') this.scanner.skipRaw(mustache);
    else if (/^(#|\^|else)/.test(sigil)) this.readHostBlock(mustache);
    else if (isInline(mustache) && terms.length > 1 && this.isSection(name)) {
      const reason = `'${name}' is a section. Write {{else ${name} …}}.`;
      throw this.error([reason, 'misplaced-section'], mustache, this.compiler.innermost);
    }
  }

  private readTag(definition: TagDefinition, mustache: Mustache): CompiledTag<Term, Body> {
    const mistake = openingMistake(definition, mustache);
    if (mistake) throw this.error(mistake, mustache, definition);
    if (closesItself(mustache) && !isInline(mustache)) this.masked.hideSigil(mustache);
    this.masked.hideArguments(mustache);
    this.open.push(mustache);
    const end = definition.end && { ...definition.end, name: `/${mustache.name}` };
    const tag = this.compiler.compile({ ...definition, end }, mustache);
    this.open.pop();
    return tag;
  }

  private readHostBlock(opening: Mustache): void {
    this.open.push(opening);
    let closer = this.readStatements();
    while (closer?.sigil === 'else' && closer.terms.length === 0) closer = this.readStatements();
    if (closer?.sigil === 'else') {
      if (this.isSection(closer.name)) this.checkStray(closer);
      // The chained block ends with this one's closing mustache. The block parameters end here.
      this.open[this.open.length - 1] = { ...opening, blockParams: [] };
      this.readStatement(closer);
    } else if (closer && closer.name !== this.closingName(opening)) this.checkStray(closer);
    this.open.pop();
  }

  /** A block that is chained to another with `else` closes with that one. */
  private closingName(opening: Mustache): string | undefined {
    return opening.sigil === 'else'
      ? this.open.findLast(({ sigil }) => sigil !== 'else')?.name
      : opening.name;
  }

  private isSection(name: string): boolean {
    return this.compiler.innermost?.sections.has(name) === true && !Object.hasOwn(this.engine.helpers, name);
  }

  private checkSection(mustache: Mustache, names: readonly string[]): void {
    const { name } = mustache;
    if (names.includes(name)) return;
    this.checkStray(mustache);
    const definition = this.compiler.innermost!;
    const reason = `'${definition.name}' has no section '${name}'.${didYouMean(name, definition.sections.keys())}`;
    throw this.error([reason, 'unknown-tag'], mustache, definition);
  }

  /** Throws if a mustache that closes or continues no block has to do with our tags. */
  private checkStray(mustache: Mustache): void {
    const { name, sigil } = mustache;
    const tags = [...this.tags.values()];
    const definition = this.tags.get(name);
    if (sigil === '/' && definition) {
      throw this.error(closingMistake(definition, this.open), mustache, definition);
    }
    if (sigil === 'else' && name !== 'else' && tags.some(({ sections }) => sections.has(name))) {
      throw this.compiler.explainUnknown(mustache, tags);
    }
  }

  private error([reason, code]: Mistake, at: TagToken, definition?: TagDefinition): Error {
    const place = this.source.place(at.start, at.end);
    return new TemplateSyntaxError(reason, {
      code,
      place,
      usage: definition && usageOf(definition, profile),
    });
  }
}
