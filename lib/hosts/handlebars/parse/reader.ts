import {
  didYouMean,
  type CompiledTag,
  type Installation,
  type TagDefinition,
  type TagParser,
  type TagToken,
  type TemplateSource,
  type TextRewrite,
} from '../../../adapter.js';
import { usageOf, type TagCompiler } from '../../../contract/internal.js';
import { TemplateSyntaxError } from '../../../index.js';
import type { Environment } from '../internals.js';
import { checkTerms, closingMistake, openingMistake, type Mistake } from './mistakes.js';
import { profile } from '../profile.js';
import { closesItself, isInline, MaskedText, Scanner, type Mustache, type Term } from './scanner.js';

/** All that the reader keeps of a body. Handlebars parses it later. */
export interface BodyText {
  rewrite?: TextRewrite;
}

/** A mustache that Handlebars will parse as a statement. */
export interface Statement {
  readonly mustache: Mustache;
  tag?: CompiledTag<Term, BodyText>;
  isSection?: boolean;
  ifNoData?: string;
}

/** Compiles our tags from a template's text, and masks what Handlebars' grammar has no place for. */
export class TagReader implements TagParser<Mustache, Term, BodyText> {
  /** In template order. */
  readonly statements: Statement[] = [];
  private readonly compiler: TagCompiler<Mustache, Term, BodyText>;
  private readonly tags: Installation['tags'];
  private readonly scanner: Scanner;
  /** The blocks that are open, ours and the host's. */
  private readonly open: Mustache[] = [];
  /** For a tag's opening, its sections that Prettier has written as blocks inside one another. */
  private readonly nestedSections = new Map<Mustache, Mustache[]>();
  private readonly masked: MaskedText;
  private hasAskedHandlebars = false;

  constructor(
    readonly source: TemplateSource,
    installation: Installation,
    private readonly engine: Environment,
  ) {
    this.compiler = installation.compilerFor(this);
    this.tags = installation.tags;
    this.scanner = new Scanner(source);
    this.masked = new MaskedText(source.text);
  }

  get bodyTexts(): string {
    return this.compiler.bodyTexts;
  }

  /** Returns the masked text. */
  read(): string {
    const stray = this.readStatements();
    if (stray) this.checkStray(stray);
    return this.masked.toString();
  }

  /** Compiles a subexpression, if it is one of our tags. */
  readCall(call: Mustache): CompiledTag<Term, BodyText> | undefined {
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

  readBody(names: readonly string[]): { body: BodyText; closer: Mustache | undefined } {
    const opening = this.open.at(-1)!;
    const found = this.readStatements();
    const closer = found && this.undoPrettier(found, opening);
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

  rewriteText(_body: BodyText, rewrite: TextRewrite): BodyText {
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

  /** Prettier rewrites `{{else footer}}…{{/card}}` as `{{else}}{{#footer}}…{{/footer}}{{/card}}`. */
  private undoPrettier(found: Mustache, opening: Mustache): Mustache {
    const nested = this.nestedSections.get(opening) ?? [];
    if (found.sigil === 'else') {
      const { sections } = this.compiler.innermost!;
      const block =
        found.terms.length === 0 &&
        this.scanner.adjacent(({ sigil, name }) => sigil === '#' && sections.has(name));
      if (!block) return found;
      nested.push(block);
      this.nestedSections.set(opening, nested);
      return { ...block, sigil: 'else', start: found.start };
    }
    let closer = found;
    for (const block of nested.reverse()) {
      const next = closer.name === block.name && this.scanner.adjacent(({ sigil }) => sigil === '/');
      if (!next) throw this.endedSection(block);
      closer = next;
    }
    if (closer !== found) this.masked.joinClosers(found.start, closer);
    return { ...closer, start: found.start };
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
    if (mustache.broken || (sigil === '{{' && !this.scanner.skipRaw(mustache))) this.askHandlebars();
    if (sigil === '#' && this.isSection(name)) {
      const error = this.endedSection(mustache);
      if (terms.length > 1) throw error;
      // With no arguments it may be a block over data of that name.
      const place = this.source.place(mustache.start, mustache.end);
      const reason = `${error.reason} For data that may be absent, write {{#./${name}}}.`;
      statement.ifNoData = JSON.stringify({ reason, code: error.code, usage: error.usage, place });
    }
    if (/^(#|\^|else)/.test(sigil)) this.readHostBlock(mustache);
    else if (isInline(mustache) && terms.length > 1 && this.isSection(name)) {
      const reason = `'${name}' is a section. Write {{else ${name} …}}.`;
      throw this.error([reason, 'misplaced-section'], mustache, this.compiler.innermost);
    }
  }

  /** Lets Handlebars throw its own error for what the scanner can't read. */
  private askHandlebars(): void {
    if (!this.hasAskedHandlebars) this.engine.parse(this.masked.toString());
    this.hasAskedHandlebars = true;
  }

  private readTag(definition: TagDefinition, mustache: Mustache): CompiledTag<Term, BodyText> {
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
    const isTaken = this.tags.has(name) || Object.hasOwn(this.engine.helpers, name);
    return !isTaken && this.compiler.innermost?.sections.has(name) === true;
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
    const definition = this.tags.get(name);
    if (sigil === '/' && definition) {
      throw this.error(closingMistake(definition, this.open), mustache, definition);
    }
    if (sigil === '/' && this.isSection(name)) throw this.endedSection(mustache);
    const isAnySection = [...this.tags.values()].some(({ sections }) => sections.has(name));
    if (sigil === 'else' && name !== 'else' && isAnySection) throw this.compiler.explainStray(mustache);
  }

  private endedSection(mustache: Mustache): TemplateSyntaxError {
    return this.compiler.explainUnknown({ ...mustache, name: `end${mustache.name}` }, [])!;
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
