import { checkListSize } from '../values/limits.js';
import { wrappingFilter, type Filters } from './define.js';

export const lineFilters: Filters = {
  linebreaks: wrappingFilter((html) => {
    const paragraphs = html.replace(/\r\n?/g, '\n').split(/\n{2,}/);
    return `<p>${paragraphs.map(breakLines).join('</p>\n\n<p>')}</p>`;
  }),
  linebreaksbr: wrappingFilter(breakLines),
  linenumbers: wrappingFilter((html) => {
    const lines = html.split('\n');
    checkListSize(lines.length);
    const width = `${lines.length}`.length;
    return lines.map((line, index) => `${String(index + 1).padStart(width, '0')}. ${line}`).join('\n');
  }),
};

function breakLines(html: string): string {
  return html.replace(/\r\n?|\n/g, '<br>');
}
