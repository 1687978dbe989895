import { checkSize } from '../values/limits.js';
import { wrappingFilter, type Filters } from './define.js';

export const lineFilters: Filters = {
  linebreaks: wrappingFilter((html, maxOutput) => {
    const paragraphs = html.replace(/\r\n?/g, '\n').split(/\n{2,}/);
    checkSize(paragraphs.length * '<p></p>'.length, maxOutput);
    return `<p>${paragraphs.map((paragraph) => breakLines(paragraph, maxOutput)).join('</p>\n\n<p>')}</p>`;
  }),
  linebreaksbr: wrappingFilter(breakLines),
  linenumbers: wrappingFilter((html, maxOutput) => {
    const lines = html.split('\n');
    const width = `${lines.length}`.length;
    checkSize(html.length + lines.length * (width + 2), maxOutput);
    return lines.map((line, index) => `${`${index + 1}`.padStart(width, '0')}. ${line}`).join('\n');
  }),
};

function breakLines(html: string, maxOutput: number): string {
  const broken = html.replace(/\r\n?|\n/g, '<br>');
  checkSize(broken.length, maxOutput);
  return broken;
}
