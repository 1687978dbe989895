// The compiler goes on after a bad argument, but an engine's parser stops at a block that is out of order.
// To get past that, the marks at fault are blanked out and the engine is asked again. So every error is
// the engine's or the compiler's own, and the tolerant outline only decides what to leave out.
import type { Diagnosis } from '../../compile/diagnosis.js';
import { collectFindings, type Findings } from '../../compile/findings.js';
import type { TemplateError } from '../../errors/errors.js';
import { findTemplateError } from '../../errors/failure.js';
import type { TemplateSource } from '../../errors/source.js';
import type { ArgumentToken } from '../../compile/parser.js';
import { partAt, type Part, type Use } from '../editing/outline.js';
import { findUnmatched } from '../editing/unmatched.js';
import { readHostError } from '../host-errors.js';
import { problemAt, problemOfError, problemOfFault, type Problem, type Problems } from '../problem.js';
import type { TemplateFile } from '../project/template-files.js';
import { blank, type Language } from './language.js';

/** Each costs a compilation of the whole template. */
const MOST_ATTEMPTS = 50;

/** What a block lacks may be the very mark that was left out. */
const LACKS = /^missing-(section|slot|child)$/;

export interface Subject {
  /** The file's whole text, under its path. */
  readonly source: TemplateSource;
  readonly file: TemplateFile;
  /** The text that the engine gets. */
  readonly text: string;
  readonly parts: readonly Part[];
  readonly language: Language;
}

/** Every error in our tags, the host's first, and the compiler's warnings. */
export function findErrors(subject: Subject): Promise<Problems> {
  return new ErrorSearch(subject).run();
}

class ErrorSearch {
  private readonly errors: Problem[] = [];
  private readonly hidden = new Set<Part>();
  private hostHasFailed = false;

  constructor(private readonly subject: Subject) {}

  async run(): Promise<Problems> {
    const { source, file, language } = this.subject;
    const warnings: TemplateError[] = [];
    const inspect: Findings['inspect'] = (tag, given, placed) =>
      warnings.push(...given.flatMap((argument) => bracesInString(tag, argument) ?? []).map(placed));
    for (let attempt = 1, goesOn = true; goesOn; attempt++) {
      const errors: Findings['errors'] = [];
      const failure = await collectFindings({ errors, inspect }, () =>
        language.compile(this.shownText(), file),
      ).catch((thrown: unknown) => ({ thrown }));
      for (const error of errors) this.add(error);
      goesOn = failure !== undefined && (await this.getPast(failure.thrown));
      if (goesOn && attempt === MOST_ATTEMPTS) {
        const message = `Stopped after ${MOST_ATTEMPTS} errors that an engine can't read past. There may be more.`;
        this.errors.push(problemAt(source.name, undefined, { code: 'limit-exceeded', message }));
        break;
      }
    }
    return { errors: this.errors, warnings: warnings.map((warning) => problemOfError(warning, source)) };
  }

  /** Takes note of an error that stopped the engine, and hides its cause. Returns whether there is more to see. */
  private async getPast(thrown: unknown): Promise<boolean> {
    const { source, parts } = this.subject;
    const error = findTemplateError(thrown);
    const problem =
      error?.line === undefined
        ? { ...(await this.problemOfHost(thrown)), ...(error && describe(error)) }
        : problemOfError(error, source);
    const part = problem.mark && partAt(parts, source.offsetOf(problem.line, problem.column));
    const isOurs = error !== undefined && part?.use.ours === true;
    if (isOurs) this.add(error);
    else if (!this.hostHasFailed) this.errors.push(problem);
    if (problem.code === 'limit-exceeded') return false;

    const before = this.hidden.size;
    if (part?.role === 'section' && isOurs) this.hidden.add(part);
    else if (part) this.hide(part.use);
    if (!isOurs) this.hideHost();
    return this.hidden.size > before && parts.some((other) => other.use.ours && !this.hidden.has(other));
  }

  private async problemOfHost(thrown: unknown): Promise<Problem> {
    const { source, parts, language } = this.subject;
    const problem = problemOfFault(await readHostError(thrown, language.host), source);
    const unmatched = !problem.mark && !findTemplateError(thrown) && findUnmatched(parts);
    if (!unmatched) return problem;
    const { part, message } = unmatched;
    return problemAt(source.name, source.place(part.start, part.end), { code: problem.code, message });
  }

  private add(error: TemplateError): void {
    const { source, parts } = this.subject;
    const problem = problemOfError(error, source);
    if (LACKS.test(error.code)) {
      const use = partAt(parts, source.offsetOf(problem.line, problem.column))?.use;
      if ([...this.hidden].some((part) => part.inside === use && part.use.ours)) return;
    }
    this.errors.push(problem);
  }

  private hide(use: Use): void {
    for (const part of use.parts) this.hidden.add(part);
    // One error has been reported for the two blocks that cross.
    for (const other of use.blockedBy) if (other.unclosed) this.hide(other);
  }

  /** Only the host knows which of its own errors follow from the first, so the rest of its marks are left out. */
  private hideHost(): void {
    this.hostHasFailed = true;
    for (const part of this.subject.parts) {
      const isLoad = part.name === 'load' && part.finished;
      if (!part.use.ours && !isLoad) this.hidden.add(part);
    }
  }

  private shownText(): string {
    const { text } = this.subject;
    let shown = '';
    for (const { start, end, use, role } of [...this.hidden].sort((a, b) => a.start - b.start)) {
      // A raw body would be parsed once its tag is gone.
      const to = use.raw && role === 'opening' ? (use.parts[1]?.start ?? text.length) : end;
      const from = Math.max(start, shown.length);
      if (to > from) shown += text.slice(shown.length, from) + blank(text.slice(from, to));
    }
    return shown + text.slice(shown.length);
  }
}

function describe({ code, reason, usage }: TemplateError): Partial<Problem> {
  return { code, message: reason, usage };
}

function bracesInString(tag: string, { text, start }: ArgumentToken): Diagnosis | undefined {
  const braces = /^["']/.test(text) && /\{\{[^{}]+\}\}/.exec(text);
  if (!braces) return undefined;
  const reason = `${braces[0]} is inside quotes, so '${tag}' gets it as it is written. Pass the value with no quotes and no braces.`;
  return {
    reason,
    code: 'braces-in-string',
    mark: { start: start + braces.index, length: braces[0].length },
  };
}
