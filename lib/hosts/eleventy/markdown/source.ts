// What the text of a Markdown page says about the tags in it.
import { TemplateSource, type Place } from '../../../adapter.js';

const TAG = /\{%-?\s*([\w-]+)((?:(?!\{%)[^])*?)%\}/g;
/** The blocks of Liquid and Nunjucks that print their bodies as they are. */
const TRANSPARENT = ['for', 'if', 'unless', 'case', 'tablerow', 'asyncEach', 'asyncAll', 'ifAsync', 'switch'];
const UNREAD = ['raw', 'verbatim', 'comment'];
/** The markers of lists and quotations, and then any tags, such as a loop's. */
const LINE_START = /^([ \t>]*(?:(?:[-*+]|\d+[.)])[ \t][ \t>]*)*)(?:\{%(?:(?!%\}).)*%\}[ \t]*)*$/;

export class MarkdownSource {
  private readonly source: TemplateSource;
  private captured: Set<number> | undefined;

  constructor(
    text: string,
    private readonly path: string | undefined,
    private readonly tags: ReadonlyMap<string, unknown>,
  ) {
    this.source = new TemplateSource(text);
  }

  /** Whether a tag stands in this text, and not in an include. The Render plugin's templates have no path. */
  holds({ templateName, line, column, excerpt }: Place): boolean {
    if (this.path !== 'md' && templateName !== this.path) return false;
    const offset = this.source.offsetOf(line, column);
    return this.source.place(offset, offset).excerpt === excerpt;
  }

  /** Whether the engine may filter or compare the tag's output: in a `capture`, a macro or a paired shortcode. */
  isCaptured({ line, column }: Place): boolean {
    return (this.captured ??= this.findCaptured()).has(this.source.offsetOf(line, column));
  }

  private findCaptured(): Set<number> {
    const found = [...this.source.text.matchAll(TAG)];
    const names = new Set(found.map(([, name]) => name));
    const captured = new Set<number>();
    const open: string[] = [];
    for (const { 1: name = '', 2: rest = '', index } of found) {
      if (name === `end${open.at(-1)}`) open.pop();
      else if (UNREAD.includes(open.at(-1)!)) continue;
      else if (this.tags.has(name)) {
        if (open.length > 0) captured.add(index);
      } else if (
        names.has(`end${name}`) &&
        !TRANSPARENT.includes(name) &&
        !(name === 'set' && rest.includes('='))
      ) {
        open.push(name);
      }
    }
    return captured;
  }
}

/** The markers and indentation before a tag, or `undefined` if there is text before it on its line. */
export function markersBefore({ column, excerpt, excerptColumn }: Place): string | undefined {
  return LINE_START.exec(excerpt.slice(0, column - excerptColumn))?.[1];
}

export function startsWithBreak(source: string): boolean {
  return /^[ \t]*[\r\n]/.test(source);
}

/** A body's lines without the `>` that `markers` has, and without `width` of indentation: by default its first line's. */
export function withoutMarkers(body: string, markers: string, width?: number): string {
  const quotes = new RegExp(`\\n(?:[ \\t]*> ?){0,${markers.split('>').length - 1}}`, 'g');
  const text = body.replace(quotes, '\n');
  const margin = width ?? /^([ \t]*)\S/m.exec(text)?.[1]!.length ?? 0;
  return text.replace(new RegExp(`\\n[ \\t]{0,${margin}}`, 'g'), '\n');
}
