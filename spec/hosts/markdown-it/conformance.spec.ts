import { conformanceTests, loadHost } from 'easytag/testing';
import MarkdownIt from 'markdown-it';

/** Reads the kit's templates as blocks. Its paragraphs have no `<p>`, and no space is lost. */
function BlockMarkdown(preset, options) {
  const md = new MarkdownIt(preset, options);
  md.parseInline = (source, env) => md.parse(source.replace(/^ $/gm, '␣'), env);
  md.renderer.rules.paragraph_open = md.renderer.rules.paragraph_close = () => '';
  md.block.ruler.before('paragraph', 'line', (state, line) => {
    Object.assign(state.push('inline', '', 0), {
      content: state.getLines(line, line + 1, state.blkIndent, false).replace('␣', ' '),
      map: [line, (state.line = line + 1)],
      children: [],
    });
    return true;
  });
  return md;
}

const inline = await loadHost('markdown');
const blocks = await loadHost('markdown', async () => ({ default: BlockMarkdown }));
const onOwnLine = (tag) => `\n${tag}\n`;
const { syntax, profile } = blocks;
const alone = {
  ...blocks,
  profile: {
    ...profile,
    spell: (parts) => onOwnLine(profile.spell(parts)),
    gaps: { inlineBlocks: 'Line breaks are not compared.' },
  },
  syntax: {
    ...syntax,
    each: (name, list, body) => onOwnLine(syntax.each(name, list, onOwnLine(body))),
    when: (test, body, otherwise = '') => onOwnLine(syntax.when(test, onOwnLine(body), onOwnLine(otherwise))),
  },
};

describe('conformance on Markdown, with tags within a line', () => {
  for (const { name, run } of conformanceTests(inline)) it(name, run);
});

describe('conformance on Markdown, with each tag alone on its line', () => {
  for (const { name, run } of conformanceTests(alone)) it(name, run);
});
