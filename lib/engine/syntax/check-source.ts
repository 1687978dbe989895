import { TemplateSource } from '../../errors/source.js';
import { TemplateSyntaxError } from '../../index.js';
import { pastLimit, type Limits } from '../limits.js';
import { Lexer } from './lexer.js';

// Read as UTF-8, a UTF-16 file has a broken byte-order mark, and a NUL beside each delimiter.
const UTF_16 = /^(\ufffd\ufffd|\xff\xfe|\xfe\xff).?\0|\{\0[{%]\0/s;

/** Refuses a template that is too large or in the wrong encoding, before compiling it takes any memory. */
export function checkSource(source: TemplateSource, limits: Limits): void {
  const { text } = source;
  if (text.length > limits.templateSize) {
    // To find the lines of all of it would take memory too.
    const place = new TemplateSource(text.slice(0, 200), source.name).place(0, 1);
    throw new TemplateSyntaxError(...pastLimit(limits, 'templateSize')).locate(place);
  }
  if (text.includes('\0') && UTF_16.test(text)) {
    const reason = 'This template is UTF-16. Save it as UTF-8.';
    throw new TemplateSyntaxError(reason, { code: 'bad-encoding', place: source.place(0, 1) });
  }
  if (text.length <= limits.codeSize) return;
  const lexer = new Lexer(source);
  for (let size = 0, token; (token = lexer.next());) {
    if (token.type !== 'text' && (size += token.end - token.start) > limits.codeSize) {
      throw new TemplateSyntaxError(...pastLimit(limits, 'codeSize')).locate(token.place);
    }
  }
}
