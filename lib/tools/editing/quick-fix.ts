import { nearest } from '../../errors/nearest.js';
import { partAt, type Part } from './outline.js';

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

interface Edit {
  readonly from: number;
  readonly to: number;
  readonly text: string;
}

/** A problem, with the offsets of what it underlines. */
interface Marked {
  readonly code: string;
  readonly message: string;
  readonly from: number;
  readonly to: number;
}

/** The change that a problem's message suggests, if it is clear where it goes. */
export function fixFor(problem: Marked, text: string, parts: readonly Part[]): Fix | undefined {
  const { code, message, from, to } = problem;
  const part = partAt(parts, from);
  const meant = /Did you mean '(.*)'\?/.exec(message)?.[1];
  if (meant !== undefined) return respelling(problem, meant, text, part);
  if (code === 'braces-in-argument') {
    return {
      title: 'Remove the braces',
      edits: [{ from, to, text: text.slice(from, to).replace(/^\{\{-?\s*|\s*-?\}\}$/g, '') }],
    };
  }
  if (code === 'braces-in-string' && /^(["'])\1$/.test(text[from - 1]! + text[to])) {
    const edit = { from: from - 1, to: to + 1, text: text.slice(from + 2, to - 2).trim() };
    return { title: 'Remove the quotes and the braces', edits: [edit] };
  }
  if (code === 'odd-space') return { title: 'Write an ordinary space', edits: [{ from, to, text: ' ' }] };
  if (code === 'curly-quote' && part) {
    const pair = /^[“”„«]([^“”«»]*)[“”»]|^[‘’‚](.*?)[‘’]/.exec(text.slice(from, part.argumentsEnd));
    const edit = pair && { from, to: from + pair[0].length, text: `"${pair[1] ?? pair[2]}"` };
    return edit ? { title: 'Write straight quotes', edits: [edit] } : undefined;
  }
  return undefined;
}

function respelling(
  { code, from, to }: Marked,
  meant: string,
  text: string,
  part: Part | undefined,
): Fix | undefined {
  const title = `Change to '${meant}'`;
  if (part && code === 'unknown-tag') {
    const rename = ({ nameStart, name }: Part, to: string) => ({
      from: nameStart,
      to: nameStart + name.length,
      text: to,
    });
    const edits = [rename(part, part.sigil.endsWith('/') ? meant.replace(/^end/, '') : meant)];
    // The end tag has the same slip, as a rule.
    const end = part.role === 'opening' ? part.use.parts.find(({ role }) => role === 'end') : undefined;
    if (end?.name === `end${part.name}`) edits.push(rename(end, part.use.tag?.end?.name ?? `end${meant}`));
    else if (end?.name === part.name) edits.push(rename(end, meant));
    return { title, edits };
  }
  const marked = text.slice(from, to);
  // A template's name, a block's or a choice may be more than one word.
  const isWhole = ['template-not-found', 'unknown-block', 'bad-argument'].includes(code);
  const candidates = [...marked.matchAll(isWhole ? /[^"']+/g : /[\p{L}\p{N}_$-]+/gu)];
  const wrong = candidates.findLast(([word]) => nearest(word, [meant]) !== undefined);
  return (
    wrong && {
      title,
      edits: [{ from: from + wrong.index, to: from + wrong.index + wrong[0].length, text: meant }],
    }
  );
}
