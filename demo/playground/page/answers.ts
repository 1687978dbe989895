// The tags share their worker and may come from a stranger's link, so the page trusts nothing that it posts.
import { PANES, type Outcome, type Prepared, type Problem } from '../messages.js';

const LONGEST_TEXT = 1_000_000;

export function readPrepared(answer: unknown): Prepared {
  const { respelt, note, vocabulary } = Object(answer);
  // The vocabulary is only ever shown as text, and a malformed one just fails to complete.
  return { respelt: readText(respelt), note: note ? readProblem(note) : undefined, vocabulary };
}

export function readOutcome(answer: unknown): Outcome {
  const { html, problems } = Object(answer);
  if (Array.isArray(problems) && problems.length > 0) {
    return { problems: Array.from(problems.slice(0, 10), readProblem) };
  }
  if (readText(html) !== undefined) return { html };
  const message =
    typeof html === 'string'
      ? 'The output is too long to show.'
      : 'The tags posted a message before the render had ended.';
  return { problems: [{ message }] };
}

function readProblem(answer: unknown): Problem {
  const { message, pane, at, file, usage } = Object(answer);
  const { line, column, length = 0 } = Object(at);
  return {
    message: readText(message) ?? 'The tags failed with no message to show.',
    pane: PANES.find((name) => name === pane),
    at: [line, column, length].every(Number.isInteger) ? { line, column, length } : undefined,
    file: readText(file),
    usage: readText(usage),
  };
}

function readText(value: unknown): string | undefined {
  return typeof value === 'string' && value.length <= LONGEST_TEXT ? value : undefined;
}
