// The block rule for a stand-in that is alone on its line.
import type { BlockState, MarkdownIt, Token } from '../../markdown-it/internals.js';
import { UNREAD } from '../../markdown-it/shared/inline-rules.js';
import { addLineRule, blocksOf, HtmlBlocks, isCode, isUnderline } from '../../markdown-it/shared/lines.js';
import { Markdown } from '../../markdown-it/shared/markdown.js';
import { STAND_IN_START, type Body, type StandIns } from '../../markdown-it/shared/stand-ins.js';
import { CLOSE, OPEN } from '../../markdown-it/shared/tokens.js';
import type { OutputStandIn } from './page.js';

const amended = /* @__PURE__ */ new WeakSet<MarkdownIt>();

export function addOutputRule(md: MarkdownIt): void {
  if (amended.has(md)) return;
  amended.add(md);
  const { standIns } = Markdown.of(md);
  const htmlBlocks = new WeakMap<BlockState, HtmlBlocks>();
  const htmlOf = (state: BlockState) => {
    const isBlock = (line: number) => blocksAt(state, line, standIns).some(({ kind }) => kind === 'block');
    return htmlBlocks.get(state) ?? htmlBlocks.set(state, new HtmlBlocks(state, isBlock)).get(state)!;
  };

  addLineRule(md, 'easytag_output', (state, line, endLine, silent) => {
    if (standIns.isEmpty) return false;
    const tags = blocksAt(state, line, standIns);
    if (tags.length === 0) return !silent && htmlOf(state).readToTag(line, endLine);
    if (isCode(state, line) || (tags[0]!.kind === 'bare' && isUnderline(state, line + 1, endLine))) {
      return false;
    }
    if (silent) return true;
    for (const tag of tags) pushTag(state, line, tag, tag === tags.at(-1));
    state.line = line + 1;
    return true;
  });
}

/** The tags that fill a line, if they are blocks. A loop may have put several there. */
function blocksAt(state: BlockState, line: number, standIns: StandIns): OutputStandIn[] {
  const start = state.bMarks[line]! + state.tShift[line]!;
  if (!state.src.startsWith(STAND_IN_START, start)) return [];
  const pieces = standIns.split(state.src.slice(start, state.eMarks[line]));
  if (pieces.some((piece) => typeof piece === 'string' && piece.trim())) return [];
  const tags = pieces.filter((piece) => typeof piece !== 'string') as OutputStandIn[];
  const areBlocks =
    tags.some(({ kind }) => kind === 'block') || (tags.length === 1 && tags[0]!.kind === 'bare');
  return areBlocks ? tags : [];
}

function pushTag(state: BlockState, line: number, tag: OutputStandIn, endsLine: boolean): void {
  const { bodies } = tag;
  const own = { meta: tag, block: endsLine, info: bodies.length > 0 ? '' : UNREAD };
  for (const body of bodies.length > 0 ? bodies : [undefined]) {
    Object.assign(state.push(OPEN, '', 1), own, { map: [line, line + 1] });
    if (body) pushBody(state, line, body);
    Object.assign(state.push(CLOSE, '', -1), own);
  }
}

function pushBody(state: BlockState, line: number, { markdown, isBlock }: Body): void {
  const map: Token['map'] = [line, line + 1];
  if (!isBlock) {
    return void Object.assign(state.push('inline', '', 0), { content: markdown, children: [], map });
  }
  for (const token of blocksOf(markdown, state.md, state.env)) {
    token.level += state.level;
    token.map &&= [...map];
    state.tokens.push(token);
  }
}
